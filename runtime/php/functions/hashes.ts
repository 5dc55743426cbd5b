import { stringArg } from "./arguments.ts";
import { hexByte, utf8 } from "./bytes.ts";

// Written out because the platform's digests are asynchronous, and lack MD5.

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** The message in whole blocks of 64 bytes, closed by a 1 bit and its length in bits. */
function paddedBlocks(text: unknown, littleEndian: boolean): DataView {
  const bytes = utf8(stringArg(text));
  const padded = new Uint8Array(Math.ceil((bytes.length + 9) / 64) * 64);
  padded.set(bytes);
  padded[bytes.length] = 0x80;
  const view = new DataView(padded.buffer);
  view.setBigUint64(padded.length - 8, BigInt(bytes.length * 8), littleEndian);
  return view;
}

function digest(state: Int32Array, littleEndian: boolean): string {
  const view = new DataView(new ArrayBuffer(state.byteLength));
  for (const [index, word] of state.entries()) view.setInt32(index * 4, word, littleEndian);
  return Array.from(new Uint8Array(view.buffer), hexByte).join("");
}

function addInto(state: Int32Array, words: readonly number[]): void {
  for (const [index, word] of words.entries()) state[index] = (state[index] ?? 0) + word;
}

const MD5_SHIFTS: readonly number[] = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];
let md5Sines: Int32Array | undefined;

/** RFC 1321. */
export function md5(text: unknown): string {
  md5Sines ??= Int32Array.from({ length: 64 }, (_, step) => Math.abs(Math.sin(step + 1)) * 2 ** 32);
  const blocks = paddedBlocks(text, true);
  const state = Int32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476);
  for (let start = 0; start < blocks.byteLength; start += 64) {
    let [a = 0, b = 0, c = 0, d = 0] = state;
    for (let step = 0; step < 64; step++) {
      const round = step >> 4;
      const mixed =
        round === 0 ? d ^ (b & (c ^ d)) : round === 1 ? c ^ (d & (b ^ c)) : round === 2 ? b ^ c ^ d : c ^ (b | ~d);
      const index = (round === 0 ? step : round === 1 ? 5 * step + 1 : round === 2 ? 3 * step + 5 : 7 * step) & 15;
      const sum = (a + mixed + (md5Sines[step] ?? 0) + blocks.getInt32(start + index * 4, true)) | 0;
      [a, d, c, b] = [d, c, b, (b + rotate(sum, MD5_SHIFTS[round * 4 + (step & 3)] ?? 0)) | 0];
    }
    addInto(state, [a, b, c, d]);
  }
  return digest(state, true);
}

/** The function and the constant of one of SHA-1's steps, added. */
function sha1Mix(step: number, b: number, c: number, d: number): number {
  if (step < 20) return (d ^ (b & (c ^ d))) + 0x5a827999;
  if (step >= 40 && step < 60) return ((b & c) | (d & (b | c))) + 0x8f1bbcdc;
  return (b ^ c ^ d) + (step < 40 ? 0x6ed9eba1 : 0xca62c1d6);
}

/** RFC 3174. */
export function sha1(text: unknown): string {
  const blocks = paddedBlocks(text, false);
  const state = Int32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0);
  const schedule = new Int32Array(80);
  const at = (step: number): number => schedule[step] ?? 0;
  for (let start = 0; start < blocks.byteLength; start += 64) {
    let [a = 0, b = 0, c = 0, d = 0, e = 0] = state;
    for (let step = 0; step < 80; step++) {
      schedule[step] =
        step < 16
          ? blocks.getInt32(start + step * 4)
          : rotate(at(step - 3) ^ at(step - 8) ^ at(step - 14) ^ at(step - 16), 1);
      [a, b, c, d, e] = [(rotate(a, 5) + sha1Mix(step, b, c, d) + e + at(step)) | 0, a, rotate(b, 30), c, d];
    }
    addInto(state, [a, b, c, d, e]);
  }
  return digest(state, false);
}

export function crc32(text: unknown): number {
  let crc = -1;
  for (const byte of utf8(stringArg(text))) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}
