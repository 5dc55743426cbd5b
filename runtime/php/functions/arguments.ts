import { entriesOf, isArray, isStream, type Key, listOf, type PhpArray } from "../../collections.ts";
import { fail } from "../../errors.ts";
import { Raw } from "../../raw.ts";
import { toText } from "../../text.ts";
import { describeType, parseNumeric, toBool } from "../numbers.ts";

// How PHP coerces the arguments of its own functions outside strict mode. Null is the type's empty value.

function refuse(wanted: string, value: unknown): never {
  const given = typeof value === "string" ? `"${value.slice(0, 40)}"` : describeType(value);
  return fail("type", `the function needs ${wanted}, not ${typeof value === "number" ? toText(value) : given}`);
}

export function isNull(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

export function stringArg(value: unknown): string {
  if (typeof value === "string") return value;
  return typeof value === "object" && isArray(value) ? refuse("a string", value) : toText(value);
}

export function floatArg(value: unknown): number {
  if (typeof value === "number") return value;
  if (typeof value === "string" || value instanceof Raw) {
    return parseNumeric(value.toString()) ?? refuse("a number", value.toString());
  }
  return typeof value === "object" && value !== null ? refuse("a number", value) : Number(value ?? 0);
}

export function intArg(value: unknown): number {
  const number = floatArg(value);
  return Math.abs(number) <= 2 ** 63 ? Math.trunc(number) + 0 : refuse("an integer", number);
}

/** For a `?int` parameter. */
export function optionalIntArg(value: unknown): number | undefined {
  return isNull(value) ? undefined : intArg(value);
}

export function boolArg(value: unknown): boolean {
  if (typeof value === "object" && value !== null && !(value instanceof Raw)) refuse("a boolean", value);
  return toBool(value);
}

/** A stream counts as a list, and is read to its end. */
export function arrayArg(value: unknown): PhpArray {
  if (isArray(value)) return value;
  return isStream(value) ? listOf(value) : refuse("an array", value);
}

/** The values of an array argument. They may be the caller's own list. */
export function valuesArg(value: unknown): readonly unknown[] {
  return listOf(arrayArg(value));
}

export function entriesArg(value: unknown): [Key, unknown][] {
  return entriesOf(arrayArg(value));
}

/** PHP's `ValueError`. */
export function badValue(reason: string): never {
  return fail("bad-argument", reason);
}
