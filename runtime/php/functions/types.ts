import { isArray, isStream, listOf, sizeOf } from "../../collections.ts";
import { descend } from "../../limits.ts";
import { unwrap } from "../../raw.ts";
import { toText } from "../../text.ts";
import { isNumeric, toBool, toFloat, toInt } from "../numbers.ts";
import { arrayArg, badValue, intArg, isNull } from "./arguments.ts";

export function is_null(value: unknown): boolean {
  return isNull(value);
}

export function is_bool(value: unknown): boolean {
  return typeof value === "boolean";
}

export function is_int(value: unknown): boolean {
  return Number.isSafeInteger(value) || typeof value === "bigint";
}

export function is_float(value: unknown): boolean {
  return typeof value === "number" && !Number.isSafeInteger(value);
}

export function is_numeric(value: unknown): boolean {
  return isNumeric(value);
}

export function is_string(value: unknown): boolean {
  return typeof unwrap(value) === "string";
}

export function is_array(value: unknown): boolean {
  return isArray(value);
}

export function is_iterable(value: unknown): boolean {
  return isArray(value) || isStream(value);
}

export function is_object(value: unknown): boolean {
  return gettype(value) === "object";
}

export function is_scalar(value: unknown): boolean {
  return !isNull(value) && !isArray(value) && !is_object(value);
}

export function gettype(value: unknown): string {
  if (isNull(value)) return "NULL";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "number" || typeof value === "bigint") return is_int(value) ? "integer" : "double";
  return is_string(value) ? "string" : isArray(value) ? "array" : "object";
}

const PREFIXES: Readonly<Record<number, RegExp>> = { 2: /^0b/i, 8: /^0o/i, 16: /^0x/i };

export function intval(value: unknown, base: unknown = 10): number {
  const given = intArg(base);
  if (given === 10 || !is_string(value)) return toInt(value);
  const [, sign, digits = ""] = /^\s*([-+]?)(\w*)/.exec(toText(value)) ?? [];
  const radix = given || (/^0x/i.test(digits) ? 16 : /^0b/i.test(digits) ? 2 : digits[0] === "0" ? 8 : 10);
  const number = Number.parseInt(sign + digits.replace(PREFIXES[radix] ?? "", ""), radix) || 0;
  return Math.min(Math.max(number, -(2 ** 63)), 2 ** 63);
}

export function floatval(value: unknown): number {
  return toFloat(value);
}

export function strval(value: unknown): string {
  return toText(value);
}

export function boolval(value: unknown): boolean {
  return toBool(value);
}

function countDeeply(array: unknown): number {
  return listOf(array).reduce<number>((total, item) => total + 1 + (isArray(item) ? countDeeply(descend(item)) : 0), 0);
}

export function count(value: unknown, mode: unknown = 0): number {
  if (mode === 0 && Array.isArray(value)) return value.length;
  const depth = intArg(mode);
  if (depth !== 0 && depth !== 1) badValue("the mode of count() is COUNT_NORMAL or COUNT_RECURSIVE");
  return depth === 1 ? countDeeply(arrayArg(value)) : sizeOf(arrayArg(value));
}

type CharacterTest = (value: unknown) => boolean;

/** An integer from -128 to 255 stands for that character. */
function allOf(pattern: RegExp): CharacterTest {
  return (value: unknown): boolean => {
    if (typeof value !== "number") return is_string(value) && pattern.test(toText(value));
    return is_int(value) && pattern.test(value >= -128 && value < 256 ? String.fromCharCode(value & 255) : `${value}`);
  };
}

export const ctype_digit: CharacterTest = /* @__PURE__ */ allOf(/^\d+$/);
export const ctype_xdigit: CharacterTest = /* @__PURE__ */ allOf(/^[\da-f]+$/i);
export const ctype_alpha: CharacterTest = /* @__PURE__ */ allOf(/^[a-z]+$/i);
export const ctype_alnum: CharacterTest = /* @__PURE__ */ allOf(/^[a-z\d]+$/i);
export const ctype_lower: CharacterTest = /* @__PURE__ */ allOf(/^[a-z]+$/);
export const ctype_upper: CharacterTest = /* @__PURE__ */ allOf(/^[A-Z]+$/);
export const ctype_space: CharacterTest = /* @__PURE__ */ allOf(/^[ \t-\r]+$/);
