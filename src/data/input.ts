import { closeSync, openSync, readSync } from "node:fs";
import { TemplateError } from "../../runtime/errors.ts";
import { statOf } from "../source/root.ts";

/** The bytes of a data file. */
export interface Input {
  /** As errors show it. */
  readonly name: string;
  /** Small enough that its records are kept as a list. */
  readonly small: boolean;
  /** The first bytes, which give the encoding and the format away. */
  readonly head: Uint8Array;
  /** From the start. A large pipe can be read only once. */
  chunks(): Iterable<Uint8Array>;
}

export interface DataOptions {
  /** A name from `FORMATS`. By default the file's ending tells, or else its contents. */
  readonly format?: string | undefined;
  /** Of a file that is not UTF-8 and has no byte-order mark. */
  readonly encoding?: string | undefined;
  readonly separator?: string | undefined;
  /** Of a workbook: a sheet's name, a named range or an address. By default, the first visible sheet. */
  readonly range?: string | undefined;
  /** The line that names the columns, from 1. */
  readonly headerRow?: number | undefined;
  /** Lines that are not part of the table. */
  readonly skipRows?: readonly number[] | undefined;
  /** How the user writes a setting, for hints: `--separator ";"` or `separator=";"`. */
  spell(setting: Setting, value: string): string;
  warn(warning: TemplateError): void;
}

export type Setting = "format" | "encoding" | "separator" | "range" | "headerRow" | "skipRows";

/** `2` or `2,40`. Undefined where the text is not that. */
export function lineNumbers(text: string): number[] | undefined {
  return /^[1-9]\d*(\s*,\s*[1-9]\d*)*$/.test(text) ? text.split(",").map(Number) : undefined;
}

const CHUNK_SIZE = 1 << 16;
const SMALL_SIZE = 1 << 20;

export function dataError(file: string, line: number, reason: string, hint?: string): TemplateError {
  return new TemplateError("bad-data", reason, hint).at({ file, line, column: 1 });
}

export function wholeOf(input: Input): Buffer {
  return Buffer.concat([...input.chunks()]);
}

export function bytesInput(name: string, bytes: Uint8Array): Input {
  return { name, small: true, head: bytes.subarray(0, CHUNK_SIZE), chunks: () => [bytes] };
}

/** A file, a named pipe, or standard input for `-`. */
export function openInput(path: string): Input {
  const name = path === "-" ? "(standard input)" : path;
  const source = readChunks(path, name);
  const start: Uint8Array[] = [];
  for (let size = 0; size <= SMALL_SIZE; ) {
    const step = source.next();
    if (step.done) return bytesInput(name, Buffer.concat(start));
    start.push(step.value);
    size += step.value.length;
  }
  const head = start[0] as Uint8Array;
  if (path !== "-" && statOf(path)?.isFile()) {
    source.return();
    return { name, small: false, head, chunks: () => readChunks(path, name) };
  }
  return {
    name,
    small: false,
    head,
    *chunks(): Iterable<Uint8Array> {
      if (start.length === 0) {
        const reason = `the template reads the records of ${name} twice, and so large a pipe is not kept`;
        throw new TemplateError("bad-data", reason, "save the data as a file");
      }
      yield* start.splice(0);
      yield* source;
    },
  };
}

/** Each chunk but the last is full, however a pipe delivers its bytes. */
function* readChunks(path: string, name: string): Generator<Uint8Array, void> {
  let descriptor = 0;
  try {
    if (path !== "-") descriptor = openSync(path, "r");
    for (let filled = CHUNK_SIZE; filled === CHUNK_SIZE; ) {
      const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
      filled = fill(descriptor, chunk);
      if (filled > 0) yield chunk.subarray(0, filled);
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = { ENOENT: "there is no such file", EISDIR: "it is a folder" }[code ?? ""] ?? code;
    throw new TemplateError("not-found", `cannot read the data file "${name}": ${cause}`);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

function fill(descriptor: number, chunk: Buffer): number {
  let filled = 0;
  while (filled < chunk.length) {
    try {
      const count = readSync(descriptor, chunk, filled, chunk.length - filled, null);
      if (count === 0) break;
      filled += count;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") break;
      if (code !== "EAGAIN") throw error;
      // A pipe that does not block has nothing yet.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
  return filled;
}
