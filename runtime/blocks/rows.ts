import { isArray, isStream } from "../collections.ts";
import { fail } from "../errors.ts";
import { member } from "../member.ts";
import { describeType } from "../php/numbers.ts";
import { Raw } from "../raw.ts";

// How a tree of data fills nested blocks.

/** The repetitions that a value asks of a block: a list of rows, one row, `true` for a row that sets nothing, or none. */
export function rowsOf(value: unknown, block: string): Iterable<unknown> {
  if (Array.isArray(value)) {
    for (const row of value) if (!isRow(row)) notRows(row, block);
    return value;
  }
  if (value === undefined || value === null || value === false) return [];
  if (value === true) return [{}];
  if (isStream(value)) return checkedRows(value, block);
  return isRow(value) ? [value] : notRows(value, block);
}

function isRow(value: unknown): boolean {
  return typeof value === "object" && value !== null && !(value instanceof Raw);
}

function* checkedRows(rows: Iterable<unknown>, block: string): Iterable<unknown> {
  for (const row of rows) yield isRow(row) ? row : notRows(row, block);
}

function notRows(value: unknown, block: string): never {
  const hint = "give a list of objects, one object, true or false";
  return fail("bad-data", `the block "${block}" cannot take ${describeType(value)} as a row`, hint);
}

/** What a row's entry gives a placeholder: null is set and empty, while rows and records do not set it. */
export function cell(value: unknown): unknown {
  return typeof value === "object" ? objectCell(value) : value;
}

function objectCell(value: object | null): unknown {
  if (value === null) return "";
  return isArray(value) || isStream(value) ? undefined : value;
}

/** The value from the first of `rows` that sets the placeholder. */
export function inherited(name: string, ...rows: unknown[]): unknown {
  for (const row of rows) {
    const value = cell(member(row, name));
    if (value !== undefined) return value;
  }
  return undefined;
}

/** As `inherited`, where `a.b` is also the entry `b` of the entry `a`. */
export function dotted(name: string, ...rows: unknown[]): unknown {
  for (const row of rows) {
    let container = row;
    for (let start = 0; container !== undefined; ) {
      const value = cell(member(container, name.slice(start)));
      if (value !== undefined) return value;
      const dot = name.indexOf(".", start);
      container = dot < 0 ? undefined : member(container, name.slice(start, dot));
      start = dot + 1;
    }
  }
  return undefined;
}
