import { badValue, intArg, stringArg } from "./arguments.ts";

/** Characters that are not digits of the base, and so also a prefix such as `0x`, are ignored. */
function readDigits(value: unknown, radix: number): bigint {
  let number = 0n;
  for (const character of stringArg(value)) {
    const digit = Number.parseInt(character, radix);
    if (digit >= 0 && number < 2n ** 1024n) number = number * BigInt(radix) + BigInt(digit);
  }
  return number;
}

/** A negative number gives its 64-bit two's complement. */
function writeDigits(value: unknown, radix: number): string {
  return BigInt.asUintN(64, BigInt(intArg(value))).toString(radix);
}

export function bindec(digits: unknown): number {
  return Number(readDigits(digits, 2));
}

export function decbin(value: unknown): string {
  return writeDigits(value, 2);
}

export function octdec(digits: unknown): number {
  return Number(readDigits(digits, 8));
}

export function decoct(value: unknown): string {
  return writeDigits(value, 8);
}

export function hexdec(digits: unknown): number {
  return Number(readDigits(digits, 16));
}

export function dechex(value: unknown): string {
  return writeDigits(value, 16);
}

function baseArg(value: unknown): number {
  const base = intArg(value);
  return base >= 2 && base <= 36 ? base : badValue("a base is from 2 to 36");
}

export function base_convert(digits: unknown, from: unknown, to: unknown): string {
  return readDigits(digits, baseArg(from)).toString(baseArg(to));
}
