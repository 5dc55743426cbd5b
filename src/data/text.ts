import { isAscii, isUtf8 } from "node:buffer";
import { TemplateError } from "../../runtime/errors.ts";
import { loadIconv, markedEncoding, withoutMark } from "../source/decode.ts";
import { readsAsWestern } from "./code-page.ts";
import type { DataOptions, Input } from "./input.ts";

/** Text that ends at a line's end, or at the file's. */
export interface Piece {
  readonly text: string;
  /** Of its first character. */
  readonly line: number;
}

export const LINE_END = /\r\n?|\n/g;

export function countLines(text: string): number {
  return text.match(LINE_END)?.length ?? 0;
}

export function textOf(input: Input, options: DataOptions): string {
  return Array.from(piecesOf(input, options), ({ text }) => text).join("");
}

/** Decodes as it reads. A mark wins, then UTF-8, then `options.encoding`, then Windows-1252 where the text bears it out. */
export function* piecesOf(input: Input, options: DataOptions): Generator<Piece, void> {
  const decode = lineDecoder(input.name, options);
  let line = 1;
  let first = true;
  for (const bytes of wholeLines(narrowed(input, options.encoding))) {
    const text = decode(first ? withoutUtf8Mark(bytes) : bytes, line);
    first = false;
    yield { text, line };
    line += countLines(text);
  }
}

function withoutUtf8Mark(bytes: Buffer): Buffer {
  return markedEncoding(bytes) === "utf-8" ? bytes.subarray(3) : bytes;
}

/** The first characters, roughly: enough to tell formats apart. */
export function glimpse({ head }: Input): string {
  const marked = markedEncoding(head) ?? "utf-8";
  const bytes = Buffer.from(head);
  return marked === "utf-8" ? withoutMark(bytes.toString()) : loadIconv().decode(bytes, marked);
}

/** Turns UTF-16 and UTF-32 into UTF-8, so that in all that follows a line end is one byte that no character holds. */
function* narrowed(input: Input, encoding: string | undefined): Iterable<Uint8Array> {
  if (encoding !== undefined && !loadIconv().encodingExists(encoding)) {
    throw new TemplateError("bad-option", `unknown encoding "${encoding}"`);
  }
  const chosen = markedEncoding(input.head) ?? encoding ?? "";
  if (!/^(utf-?(16|32)|ucs)/i.test(chosen)) return yield* input.chunks();
  const decoder = loadIconv().getDecoder(chosen);
  let held = "";
  for (const chunk of input.chunks()) {
    const text = held + decoder.write(Buffer.from(chunk));
    held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    yield Buffer.from(text.slice(0, text.length - held.length));
  }
  yield Buffer.from(held + (decoder.end() ?? ""));
}

function* wholeLines(chunks: Iterable<Uint8Array>): Iterable<Buffer> {
  let held: Uint8Array[] = [];
  for (const chunk of chunks) {
    // A CR in the last place may be half of a CRLF.
    const end = Math.max(chunk.lastIndexOf(10), chunk.subarray(0, -1).lastIndexOf(13)) + 1;
    if (end > 0) {
      yield Buffer.concat([...held, chunk.subarray(0, end)]);
      held = [];
    }
    if (end < chunk.length) held.push(chunk.subarray(end));
  }
  if (held.length > 0) yield Buffer.concat(held);
}

function isMostlyUtf8(lossy: string): boolean {
  return (lossy.match(/[^\0-\x7f\uFFFD]/g)?.length ?? 0) >= lossy.split("\uFFFD").length - 1;
}

/** The first bytes beyond ASCII settle the encoding for the rest of the file. */
function lineDecoder(file: string, { encoding, spell, warn }: DataOptions): (bytes: Buffer, line: number) => string {
  let settled: string | undefined;
  return (bytes, line) => {
    if (isAscii(bytes)) return bytes.toString("latin1");
    if ((settled ?? "utf-8") === "utf-8" && isUtf8(bytes)) {
      settled = "utf-8";
      return bytes.toString();
    }
    const lossy = bytes.toString();
    const fault = (reason: string, hint: string): TemplateError => {
      const before = lossy.slice(0, Math.max(0, lossy.indexOf("\uFFFD")));
      const column = (before.split(LINE_END).at(-1)?.length ?? 0) + 1;
      return new TemplateError("encoding", reason, hint).at({ file, line: line + countLines(before), column });
    };
    const strayByte = (): TemplateError =>
      fault("this character is not UTF-8, though the rest of the file is", "type it again, and save the file as UTF-8");
    const named = encoding !== undefined && !/^utf/i.test(encoding);
    if (settled === "utf-8" || (encoding !== undefined && !named)) throw strayByte();
    const text = loadIconv().decode(bytes, encoding ?? "windows-1252");
    if (!named) {
      const hint = `name its encoding, such as ${spell("encoding", "windows-1250")}, or save it as UTF-8`;
      if (isMostlyUtf8(lossy)) throw strayByte();
      if (!readsAsWestern(text)) throw fault("the file is neither UTF-8 nor Windows-1252", hint);
      if (!settled) warn(fault("the file is not UTF-8, and is read as Windows-1252", `if that is wrong, ${hint}`));
    }
    settled = encoding ?? "windows-1252";
    return text;
  };
}
