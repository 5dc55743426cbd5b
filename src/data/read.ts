import { formatOf, type Reader } from "./formats.ts";
import type { DataOptions, Input } from "./input.ts";

/** What a data file holds. The records of a large table are a stream, which reads the file anew for each loop. */
export async function readData(input: Input, options: DataOptions): Promise<unknown> {
  const format = formatOf(input, options);
  return readWith("isWorkbook" in format ? (await import("./workbook.ts")).workbook : format, input, options);
}

export function readWith(format: Reader, input: Input, options: DataOptions): unknown {
  if ("value" in format) return format.value(input, options);
  const records = (): Iterator<unknown> => format.records(input, options)[Symbol.iterator]();
  return input.small ? [...format.records(input, options)] : new RecordStream(records);
}

/** A class, because a plain object would count as a PHP array. */
export class RecordStream implements Iterable<unknown> {
  readonly #open: () => Iterator<unknown>;

  constructor(open: () => Iterator<unknown>) {
    this.#open = open;
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.#open();
  }
}
