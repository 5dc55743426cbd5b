import { entriesOf, isArray } from "../collections.ts";
import { fail } from "../errors.ts";
import { checkOutput } from "../limits.ts";
import { hasMember } from "../member.ts";
import { toText } from "../text.ts";
import { fromEntries } from "./array.ts";
import { toInt, toNumber } from "./numbers.ts";

/** `+`, which on two arrays is their union. */
export function add(left: unknown, right: unknown): unknown {
  if (typeof left === "number" && typeof right === "number") return left + right;
  if (!isArray(left) || !isArray(right)) return toNumber(left) + toNumber(right);
  return fromEntries([...entriesOf(left), ...entriesOf(right).filter(([key]) => !hasMember(left, key))]);
}

export function subtract(left: unknown, right: unknown): number {
  return toNumber(left) - toNumber(right);
}

/** Only PHP's floats have a negative zero, which prints as "-0". */
function withoutIntegerSign(zero: number, left: unknown, right: unknown): number {
  return Number.isInteger(toNumber(left)) && Number.isInteger(toNumber(right)) ? 0 : zero;
}

export function multiply(left: unknown, right: unknown): number {
  const product = toNumber(left) * toNumber(right);
  return product === 0 ? withoutIntegerSign(product, left, right) : product;
}

export function divide(left: unknown, right: unknown): number {
  const dividend = toNumber(left);
  const divisor = toNumber(right);
  const quotient = divisor === 0 ? fail("arithmetic", "division by zero") : dividend / divisor;
  return quotient === 0 ? withoutIntegerSign(quotient, left, right) : quotient;
}

export function modulo(left: unknown, right: unknown): number {
  return (toInt(toNumber(left)) % (toInt(toNumber(right)) || fail("arithmetic", "modulo by zero"))) + 0;
}

export function power(base: unknown, exponent: unknown): number {
  return toNumber(base) ** toNumber(exponent);
}

export function negate(value: unknown): number {
  return 0 - toNumber(value);
}

/** The `.` operator, over any number of operands. */
export function concat(...parts: unknown[]): string {
  let text = "";
  for (const part of parts) text += toText(part);
  return checkOutput(text);
}
