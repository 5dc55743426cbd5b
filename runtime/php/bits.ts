import { fail } from "../errors.ts";
import { toInt, toNumber } from "./numbers.ts";

// JavaScript's bitwise operators stop at 32 bits; PHP's have 64.
const toBits = (value: unknown): bigint => BigInt(toInt(toNumber(value)));

export function bitAnd(left: unknown, right: unknown): number {
  return Number(toBits(left) & toBits(right));
}

export function bitOr(left: unknown, right: unknown): number {
  return Number(toBits(left) | toBits(right));
}

export function bitXor(left: unknown, right: unknown): number {
  return Number(toBits(left) ^ toBits(right));
}

function distanceOf(value: unknown): bigint {
  const distance = toBits(value);
  if (distance < 0n) fail("arithmetic", "cannot shift by a negative number");
  return distance > 64n ? 64n : distance;
}

export function shiftLeft(value: unknown, distance: unknown): number {
  return Number(BigInt.asIntN(64, toBits(value) << distanceOf(distance)));
}

export function shiftRight(value: unknown, distance: unknown): number {
  return Number(toBits(value) >> distanceOf(distance));
}

export function bitNot(value: unknown): number {
  return Number(~toBits(value));
}
