import { isArray, sizeOf } from "../collections.ts";
import { fail } from "../errors.ts";
import { Raw } from "../raw.ts";

// PHP 8's conversions to boolean and number. A safe integer counts as PHP's int, any other number as its float.

const NUMERIC_PREFIX = /^[ \t\n\r\v\f]*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/;
const NUMERIC = /^[ \t\n\r\v\f]*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[ \t\n\r\v\f]*$/;

export function toBool(value: unknown): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "string") return value !== "" && value !== "0";
  if (typeof value === "number") return value !== 0;
  if (typeof value !== "object" || value === null) return Boolean(value);
  if (value instanceof Raw) return toBool(value.toString());
  return !isArray(value) || sizeOf(value) > 0;
}

/** The number that the whole string spells, or undefined. */
export function parseNumeric(text: string): number | undefined {
  return text.charCodeAt(0) <= 57 && NUMERIC.test(text) ? Number(text) : undefined;
}

export function isNumeric(value: unknown): boolean {
  if (typeof value === "number" || typeof value === "bigint") return true;
  return (typeof value === "string" || value instanceof Raw) && parseNumeric(value.toString()) !== undefined;
}

/** The `(float)` cast, which never fails. */
export function toFloat(value: unknown): number {
  if (typeof value === "number") return value;
  if (typeof value === "string" || value instanceof Raw) return Number(NUMERIC_PREFIX.exec(value.toString())?.[0] ?? 0);
  return typeof value === "bigint" ? Number(value) : Number(toBool(value));
}

/** The `(int)` cast, which never fails. */
export function toInt(value: unknown): number {
  const number = toFloat(value);
  return Number.isFinite(number) ? Math.trunc(number) + 0 : 0;
}

/** An operand of arithmetic: an array, an object or a string that does not start with a number is refused. */
export function toNumber(value: unknown): number {
  if (typeof value === "number") return value;
  if (typeof value === "string" || value instanceof Raw) {
    const text = value.toString();
    return Number(NUMERIC_PREFIX.exec(text)?.[0] ?? fail("type", `"${text.slice(0, 40)}" is not a number`));
  }
  if (typeof value === "object" && value !== null) fail("type", `cannot calculate with ${describeType(value)}`);
  return toFloat(value);
}

/** For messages: "an array", "a string". */
export function describeType(value: unknown): string {
  if (value === null || value === undefined) return "null";
  if (value instanceof Raw) return "a string";
  if (typeof value === "object") return isArray(value) ? "an array" : "an object";
  return `a ${typeof value}`;
}
