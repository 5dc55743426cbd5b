import { isPlainObject } from "../../runtime/collections.ts";
import { formatOf } from "./formats.ts";
import { type DataOptions, dataError, type Input } from "./input.ts";
import { RecordStream, readWith } from "./read.ts";
import { workbook } from "./workbook.ts";

/** The records of a file: its list, or the list that its object holds, or else that object alone. */
export function readTable(input: Input, options: DataOptions): unknown[] {
  const format = formatOf(input, options);
  const data = readWith("isWorkbook" in format ? workbook : format, input, options);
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
