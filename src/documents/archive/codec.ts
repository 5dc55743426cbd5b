/** Raw deflate and its checksum. */
export interface Codec {
  /** The result ends on a byte boundary and is not final, so that results can be joined. */
  deflate(bytes: Uint8Array): Uint8Array;
  /** Gives no more than `size` bytes, or throws. */
  inflate(bytes: Uint8Array, size: number): Uint8Array;
  crc(bytes: Uint8Array): number;
}

/** An empty final block, which ends a run of `deflate` results. */
export const END_OF_STREAM: Uint8Array = Uint8Array.of(3, 0);

/** On a document's repetitive XML, higher levels take over twice the time to save a few percent. */
export const LEVEL = 2;

export const CRC_POLYNOMIAL = 0xedb88320;

const SYNC_FLUSH = 2;
/** For a small part, setting up zlib's usual tables takes longer than the work. */
const SMALL_TABLES = { windowBits: 12, memLevel: 5, chunkSize: 2048 };

const zlib = (): typeof import("node:zlib") => process.getBuiltinModule("node:zlib");

export const nodeCodec: Codec = {
  deflate: (bytes) =>
    zlib().deflateRawSync(bytes, { level: LEVEL, finishFlush: SYNC_FLUSH, ...(bytes.length < 16_384 && SMALL_TABLES) }),
  inflate: (bytes, size) =>
    zlib().inflateRawSync(bytes, { maxOutputLength: size + 1, chunkSize: Math.max(size + 1, 64) }),
  crc: (bytes) => zlib().crc32(bytes),
};

/** The product of two polynomials modulo the checksum's, in its reflected bit order. */
function multiply(left: number, right: number): number {
  let [product, shifted] = [0, right];
  for (let bit = 31; bit >= 0; bit--) {
    if ((left >>> bit) & 1) product ^= shifted;
    shifted = (shifted >>> 1) ^ (shifted & 1 ? CRC_POLYNOMIAL : 0);
  }
  return product;
}

/** The checksum of two runs of bytes, from those of each and the length of the second. */
export function joinCrcs(first: number, second: number, length: number): number {
  let [shifted, power] = [first, 1 << 23];
  for (let rest = length; rest > 0 && shifted !== 0; rest >>>= 1) {
    if (rest & 1) shifted = multiply(power, shifted);
    power = multiply(power, power);
  }
  return (shifted ^ second) >>> 0;
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}
