import { fail } from "../../errors.ts";
import { power } from "../arithmetic.ts";
import { compare } from "../compare.ts";
import { badValue, floatArg, intArg, valuesArg } from "./arguments.ts";

type OfOneNumber = (value: unknown) => number;

function ofFloat(calculate: (value: number) => number): OfOneNumber {
  return (value: unknown): number => calculate(floatArg(value));
}

export const abs: OfOneNumber = /* @__PURE__ */ ofFloat(Math.abs);
export const ceil: OfOneNumber = /* @__PURE__ */ ofFloat(Math.ceil);
export const floor: OfOneNumber = /* @__PURE__ */ ofFloat(Math.floor);
export const sqrt: OfOneNumber = /* @__PURE__ */ ofFloat(Math.sqrt);
export const exp: OfOneNumber = /* @__PURE__ */ ofFloat(Math.exp);
export const log10: OfOneNumber = /* @__PURE__ */ ofFloat(Math.log10);
export const sin: OfOneNumber = /* @__PURE__ */ ofFloat(Math.sin);
export const cos: OfOneNumber = /* @__PURE__ */ ofFloat(Math.cos);
export const tan: OfOneNumber = /* @__PURE__ */ ofFloat(Math.tan);
export const asin: OfOneNumber = /* @__PURE__ */ ofFloat(Math.asin);
export const acos: OfOneNumber = /* @__PURE__ */ ofFloat(Math.acos);
export const atan: OfOneNumber = /* @__PURE__ */ ofFloat(Math.atan);
export const sinh: OfOneNumber = /* @__PURE__ */ ofFloat(Math.sinh);
export const cosh: OfOneNumber = /* @__PURE__ */ ofFloat(Math.cosh);
export const tanh: OfOneNumber = /* @__PURE__ */ ofFloat(Math.tanh);
export const asinh: OfOneNumber = /* @__PURE__ */ ofFloat(Math.asinh);
export const acosh: OfOneNumber = /* @__PURE__ */ ofFloat(Math.acosh);
export const atanh: OfOneNumber = /* @__PURE__ */ ofFloat(Math.atanh);
export const expm1: OfOneNumber = /* @__PURE__ */ ofFloat(Math.expm1);
export const log1p: OfOneNumber = /* @__PURE__ */ ofFloat(Math.log1p);
export const deg2rad: OfOneNumber = /* @__PURE__ */ ofFloat((degrees) => (degrees / 180) * Math.PI);
export const rad2deg: OfOneNumber = /* @__PURE__ */ ofFloat((radians) => (radians / Math.PI) * 180);

export function pi(): number {
  return Math.PI;
}

export function pow(base: unknown, exponent: unknown): number {
  return power(base, exponent);
}

export function log(value: unknown, base: unknown = Math.E): number {
  const number = floatArg(value);
  const radix = floatArg(base);
  if (radix <= 0) badValue("the base of a logarithm must be greater than 0");
  if (radix === 2 || radix === 10) return radix === 2 ? Math.log2(number) : Math.log10(number);
  return radix === 1 ? Number.NaN : Math.log(number) / Math.log(radix);
}

export function atan2(y: unknown, x: unknown): number {
  return Math.atan2(floatArg(y), floatArg(x));
}

export function hypot(x: unknown, y: unknown): number {
  return Math.hypot(floatArg(x), floatArg(y));
}

export function fmod(dividend: unknown, divisor: unknown): number {
  return floatArg(dividend) % floatArg(divisor);
}

export function intdiv(dividend: unknown, divisor: unknown): number {
  return Math.trunc(intArg(dividend) / (intArg(divisor) || fail("arithmetic", "division by zero"))) + 0;
}

export function is_nan(value: unknown): boolean {
  return Number.isNaN(floatArg(value));
}

export function is_finite(value: unknown): boolean {
  return Number.isFinite(floatArg(value));
}

export function is_infinite(value: unknown): boolean {
  return Math.abs(floatArg(value)) === Number.POSITIVE_INFINITY;
}

function candidates(args: readonly unknown[]): readonly unknown[] {
  const values = args.length === 1 ? valuesArg(args[0]) : args;
  return values.length > 0 ? values : badValue("an empty array has no least or greatest value");
}

export function max(...args: unknown[]): unknown {
  return candidates(args).reduce((best, value) => (compare(value, best) > 0 ? value : best));
}

export function min(...args: unknown[]): unknown {
  return candidates(args).reduce((best, value) => (compare(value, best) < 0 ? value : best));
}

/** Also serves as `rand`. */
export function mt_rand(least: unknown = 0, most: unknown = 2 ** 31 - 1): number {
  const low = Math.min(intArg(least), intArg(most));
  return low + Math.floor(Math.random() * (Math.abs(intArg(most) - intArg(least)) + 1));
}
