import { isArray, listOf, settled } from "../../collections.ts";
import { checkLength, spend } from "../../limits.ts";
import { chargeLongList, splitText } from "../../split.ts";
import { toText } from "../../text.ts";
import { badValue, intArg, isNull, optionalIntArg, stringArg, valuesArg } from "./arguments.ts";
import { byteLength, fromBinary, isAscii, toBinary } from "./bytes.ts";

const STR_PAD_LEFT = 0;
const STR_PAD_RIGHT = 1;
const STR_PAD_BOTH = 2;

export function strlen(text: unknown): number {
  return byteLength(stringArg(text));
}

/** The start and end that PHP's offset and length select, where each may count from the end. */
export function sliceBounds(size: number, offset: unknown, length: unknown): [number, number] {
  const from = intArg(offset);
  const count = optionalIntArg(length) ?? size;
  const start = from < 0 ? Math.max(size + from, 0) : Math.min(from, size);
  return [start, count < 0 ? Math.max(size + count, start) : Math.min(start + count, size)];
}

export function substr(value: unknown, offset: unknown, length?: unknown): string {
  const text = stringArg(value);
  const binary = toBinary(text);
  const [start, end] = sliceBounds(binary.length, offset, length);
  return binary.length === text.length ? text.slice(start, end) : fromBinary(binary.slice(start, end));
}

export function substr_replace(text: unknown, replacement: unknown, offset: unknown, length?: unknown): string {
  const binary = toBinary(stringArg(text));
  const [start, end] = sliceBounds(binary.length, offset, length);
  return fromBinary(binary.slice(0, start) + toBinary(stringArg(replacement)) + binary.slice(end));
}

export function str_repeat(value: unknown, times: unknown): string {
  const text = stringArg(value);
  const count = intArg(times);
  if (count < 0) badValue("str_repeat() cannot repeat a negative number of times");
  checkLength(text.length * count);
  return text === "" ? "" : text.repeat(count);
}

export function str_pad(value: unknown, length: unknown, pad: unknown = " ", side: unknown = STR_PAD_RIGHT): string {
  const text = stringArg(value);
  const missing = intArg(length) - byteLength(text);
  const filler = toBinary(stringArg(pad));
  const mode = intArg(side);
  if (missing <= 0) return text;
  if (filler === "") badValue("str_pad() needs something to pad with");
  if (mode < STR_PAD_LEFT || mode > STR_PAD_BOTH) badValue("str_pad() pads on the left, the right or both sides");
  checkLength(text.length + missing);
  const left = mode === STR_PAD_LEFT ? missing : mode === STR_PAD_BOTH ? missing >> 1 : 0;
  return fromBinary("".padEnd(left, filler)) + text + fromBinary("".padEnd(missing - left, filler));
}

export function strrev(text: unknown): string {
  return fromBinary(
    splitText(toBinary(stringArg(text)), "")
      .reverse()
      .join(""),
  );
}

function chunks(binary: string, length: unknown): string[] {
  const size = intArg(length);
  if (size < 1) badValue("the length of a piece must be greater than 0");
  spend(binary.length / size / 16);
  chargeLongList(binary.length / size);
  const pieces: string[] = [];
  for (let start = 0; start < binary.length; start += size) pieces.push(binary.slice(start, start + size));
  return pieces;
}

export function str_split(text: unknown, length: unknown = 1): string[] {
  return chunks(toBinary(stringArg(text)), length).map(fromBinary);
}

export function chunk_split(text: unknown, length: unknown = 76, separator: unknown = "\r\n"): string {
  const end = toBinary(stringArg(separator));
  return fromBinary(implode(end, chunks(toBinary(stringArg(text)), length)) + end);
}

export function ord(value: unknown): number {
  const text = stringArg(value).slice(0, 2);
  return (isAscii(text) ? text : toBinary(text)).charCodeAt(0) || 0;
}

export function chr(code: unknown): string {
  return fromBinary(String.fromCharCode(intArg(code) & 255));
}

export function implode(separator: unknown, array?: unknown): string {
  const items = isNull(array) ? settled(separator) : valuesArg(array);
  const glue = isNull(array) ? "" : stringArg(separator);
  const texts = (isArray(items) ? listOf(items) : valuesArg(items)).map(toText);
  checkLength(texts.reduce((length, text) => length + text.length + glue.length, -glue.length));
  return texts.join(glue);
}

export function explode(separator: unknown, text: unknown, limit: unknown = Number.MAX_SAFE_INTEGER): string[] {
  const glue = stringArg(separator) || badValue("explode() needs a separator");
  const whole = stringArg(text);
  const most = intArg(limit) || 1;
  const parts = splitText(whole, glue, most > 0 ? most : undefined);
  spend(parts.length >> 4);
  if (most < 0) return parts.slice(0, most);
  if (parts.length < most) return parts;
  const lastStart = parts.slice(0, -1).reduce((length, part) => length + part.length + glue.length, 0);
  return parts.with(-1, whole.slice(lastStart));
}
