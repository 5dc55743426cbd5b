// PHP's strings are bytes. A "binary" here is a string with one character for each UTF-8 byte, so ASCII text is its own.

const NOT_ASCII = /[^\0-\x7f]/;
const CHUNK = 8192;

let encoder: InstanceType<typeof TextEncoder> | undefined;
let decoder: InstanceType<typeof TextDecoder> | undefined;

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

export function utf8(text: string): Uint8Array {
  encoder ??= new TextEncoder();
  return encoder.encode(text);
}

export function toBinary(text: string): string {
  if (isAscii(text)) return text;
  const bytes = utf8(text);
  let binary = "";
  for (let start = 0; start < bytes.length; start += CHUNK) {
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + CHUNK));
  }
  return binary;
}

/** Bytes that are not UTF-8, such as half a character, become U+FFFD, as they do in a browser. */
export function fromBinary(binary: string): string {
  if (isAscii(binary)) return binary;
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return decoder.decode(bytes);
}

export function byteLength(text: string): number {
  let length = text.length;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x80) continue;
    length += code < 0x800 ? 1 : 2;
    if (code >> 10 === 0x36 && text.charCodeAt(index + 1) >> 10 === 0x37) index++;
  }
  return length;
}

/** Two lower-case digits. */
export function hexByte(byte: number): string {
  return byte.toString(16).padStart(2, "0");
}

/** Which bytes a list such as `"a..z_"` names. */
export function byteSet(list: string): Uint8Array {
  const binary = toBinary(list);
  const set = new Uint8Array(256);
  for (let index = 0; index < binary.length; index++) {
    const first = binary.charCodeAt(index);
    if (binary.startsWith("..", index + 1) && binary.charCodeAt(index + 3) >= first) {
      index += 3;
      set.fill(1, first, binary.charCodeAt(index) + 1);
    } else set[first] = 1;
  }
  return set;
}
