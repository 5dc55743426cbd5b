import { isArray, type Key } from "../collections.ts";
import { fail } from "../errors.ts";
import { callMethod, hasMember, hasMethod, member } from "../member.ts";
import { date } from "../php/functions/date.ts";
import { describeType } from "../php/numbers.ts";
import { Raw } from "../raw.ts";

// Reading the value that a tag names.

const NOERR_HINT = "add `noerr` to the tag if it may be missing";

/** A key of the data: undefined where there is none, so that its tags stay as text. */
export function given(data: unknown, name: string): unknown {
  return hasMember(data, name) ? (member(data, name) ?? null) : undefined;
}

/** What an automatic field names. Null counts as missing. */
export function variable(variables: unknown, name: string): unknown {
  return member(variables, name) ?? fail("undefined", `the variable "${name}" is not set`, NOERR_HINT);
}

export function item(container: unknown, name: string): unknown {
  if (hasMember(container, name)) return member(container, name);
  const reason = isScalar(container)
    ? `cannot read "${name}" of ${describeType(container)}`
    : `the data has no item "${name}" here`;
  return fail("undefined", reason, NOERR_HINT);
}

export function isScalar(value: unknown): boolean {
  return typeof value !== "object" || value === null || value instanceof Raw || value instanceof Date;
}

/** A record that is a single value has the columns `key` and `val`. */
export function column(record: unknown, name: string, key?: Key): unknown {
  if (!isScalar(record)) return item(record, name);
  if (name === "val" || name === "key") return name === "val" ? record : key;
  return fail("undefined", `this record is a single value, so it has no column "${name}"`, "read it with `.val`");
}

export function optionalColumn(record: unknown, name: string, key?: Key): unknown {
  if (!isScalar(record)) return member(record, name);
  return name === "val" ? record : name === "key" ? key : undefined;
}

/** The record as a tag without a column sees it. */
export function wholeRecord(record: unknown, key: Key): unknown {
  return isScalar(record) ? { key, val: record } : record;
}

/** A tag calls a method by naming it. */
export function called(value: unknown, owner: unknown): unknown {
  return typeof value === "function" ? Reflect.apply(value, owner, []) : value;
}

/** `[x.method(a,b)]` */
export function methodResult(object: unknown, name: string, args: readonly string[], lenient: boolean): unknown {
  return lenient && !hasMethod(object, name) ? "" : callMethod(object, name, args);
}

/** A date prints in ISO 8601. Given the value's `owner`, it also does what `called` does. */
export function printable(value: unknown, owner?: unknown): unknown {
  if (typeof value === "string" || typeof value === "number") return value;
  const result = owner === undefined ? value : called(value, owner);
  return result instanceof Date ? date("c", result) : result;
}

/** What `ope=list` joins. */
export function isList(value: unknown): boolean {
  return isArray(value) || value instanceof Set;
}
