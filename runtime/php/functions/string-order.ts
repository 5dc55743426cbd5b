import { chargeLongList } from "../../split.ts";
import { badValue, intArg, stringArg } from "./arguments.ts";
import { toBinary } from "./bytes.ts";
import { strtolower, strtoupper } from "./case.ts";

/** The difference of the first bytes that differ; where one string starts the other, -1 or 1. */
function compareBytes(first: string, second: string, length: unknown): number {
  const most = intArg(length);
  if (most < 0) badValue("the length to compare cannot be negative");
  const left = toBinary(first).slice(0, most);
  const right = toBinary(second).slice(0, most);
  for (let index = 0; index < left.length && index < right.length; index++) {
    if (left[index] !== right[index]) return left.charCodeAt(index) - right.charCodeAt(index);
  }
  return Math.sign(left.length - right.length);
}

export function strncmp(left: unknown, right: unknown, length: unknown): number {
  return compareBytes(stringArg(left), stringArg(right), length);
}

export function strncasecmp(left: unknown, right: unknown, length: unknown): number {
  return compareBytes(strtolower(left), strtolower(right), length);
}

export function strcmp(left: unknown, right: unknown): number {
  return strncmp(left, right, Number.MAX_SAFE_INTEGER);
}

export function strcasecmp(left: unknown, right: unknown): number {
  return strncasecmp(left, right, Number.MAX_SAFE_INTEGER);
}

/** Runs of digits and single other bytes. Leading zeros and blanks do not count, but trailing blanks do. */
function naturalTokens(text: string): string[] {
  chargeLongList(text.length);
  return toBinary(text.replace(/^0+(?=\d)/, "")).match(/\d+|[^ \t-\r]|[ \t-\r]$/g) ?? [];
}

export function strnatcmp(first: unknown, second: unknown): number {
  const left = naturalTokens(stringArg(first));
  const right = naturalTokens(stringArg(second));
  for (const [index, token] of left.entries()) {
    const other = right[index];
    if (other === undefined) return 1;
    if (token === other) continue;
    // Digits that start with a zero are a fraction, and compare from the left.
    const bySize = /^[1-9]/.test(token) && /^[1-9]/.test(other) ? Math.sign(token.length - other.length) : 0;
    return bySize || (token < other ? -1 : 1);
  }
  return Math.sign(left.length - right.length);
}

export function strnatcasecmp(left: unknown, right: unknown): number {
  return strnatcmp(strtoupper(left), strtoupper(right));
}
