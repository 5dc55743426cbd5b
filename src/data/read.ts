import { isPlainObject } from "../../runtime/collections.ts";
import { formatOf } from "./formats.ts";
import { type DataOptions, dataError, type Input } from "./input.ts";

/** What a data file holds. The records of a large table are a stream, which reads the file anew for each loop. */
export function readData(input: Input, options: DataOptions): unknown {
  const format = formatOf(input, options);
  if ("value" in format) return format.value(input, options);
  const records = (): Iterator<unknown> => format.records(input, options)[Symbol.iterator]();
  return input.small ? [...format.records(input, options)] : new RecordStream(records);
}

/** A class, because a plain object would count as a PHP array. */
class RecordStream implements Iterable<unknown> {
  readonly #open: () => Iterator<unknown>;

  constructor(open: () => Iterator<unknown>) {
    this.#open = open;
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.#open();
  }
}

/** The records of a file: its list, or the list that its object holds, or else that object alone. */
export function readTable(input: Input, options: DataOptions): unknown[] {
  const data = readData(input, options);
  if (Array.isArray(data) || data instanceof RecordStream) return [...data];
  if (!isPlainObject(data)) throw dataError(input.name, 1, "the file holds one value, not a list of records");
  const lists = Object.keys(data).filter((key) => Array.isArray(data[key]) && data[key].every(isRow));
  const key = lists.includes("records") ? "records" : lists[0];
  if (key === undefined) return [data];
  if (key === "records" || lists.length === 1) return data[key] as unknown[];
  const reason = `the file holds several lists: ${lists.join(", ")}`;
  throw dataError(input.name, 1, reason, 'name the one to show "records"');
}

const isRow = (value: unknown): boolean => typeof value === "object" && value !== null;
