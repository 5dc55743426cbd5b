import { isAscii, isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type Iconv from "iconv-lite";
import { TemplateError } from "../../runtime/errors.ts";
import { errorAt } from "./diagnostics.ts";
import { Source } from "./source.ts";

const BYTE_ORDER_MARKS: readonly (readonly [string, readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** Loaded on first use: its tables are large, and most files are UTF-8. */
export function loadIconv(): typeof Iconv {
  return createRequire(import.meta.url)("iconv-lite");
}

/** The encoding that the first bytes give away: a byte-order mark, or the zero bytes of unmarked UTF-16. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  if (marked) return marked[0];
  const head = bytes.subarray(0, 256);
  const zeros = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (!head.includes(0) || head.length % 2) return undefined;
  if (zeros(1) > head.length / 4 && zeros(0) === 0) return "utf-16le";
  return zeros(0) > head.length / 4 && zeros(1) === 0 ? "utf-16be" : undefined;
}

/**
 * The text of a file as people save it. `encoding` is for files that are neither marked nor UTF-8, so that a project
 * may mix them. A code page is never guessed.
 */
export function decode(bytes: Uint8Array, name: string, encoding?: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const chosen = markedEncoding(bytes) ?? encoding ?? "utf-8";
  const isWide = /^(utf-?(16|32)|ucs)/i.test(chosen);
  if (/^utf-?8$/i.test(chosen) || (!isWide && !isAscii(buffer) && isUtf8(buffer))) {
    if (!isUtf8(buffer)) throw notUtf8(buffer, name);
    return withoutMark(buffer.toString("utf8"));
  }
  const iconv = loadIconv();
  if (!iconv.encodingExists(chosen)) throw new TemplateError("bad-option", `unknown encoding "${chosen}"`);
  return iconv.decode(buffer, chosen);
}

export function withoutMark(text: string): string {
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
}

function notUtf8(buffer: Buffer, name: string): TemplateError {
  const lossy = buffer.toString("utf8");
  const again = Buffer.from(lossy);
  let offset = buffer.findIndex((byte, index) => byte !== again[index]);
  if (offset < 0) offset = buffer.length;
  while (offset > 0 && ((again[offset] ?? 0) & 0xc0) === 0x80) offset--;
  return errorAt(
    new Source(name, lossy).span(buffer.toString("utf8", 0, offset).length),
    "encoding",
    `the byte 0x${buffer.toString("hex", offset, offset + 1).toUpperCase()} is not UTF-8`,
    'name the file\'s encoding: --encoding windows-1252, or the option `encoding: "windows-1252"`',
  );
}
