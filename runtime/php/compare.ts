import { entriesOf, isArray, sizeOf } from "../collections.ts";
import { descend } from "../limits.ts";
import { hasMember, member } from "../member.ts";
import { Raw } from "../raw.ts";
import { toText } from "../text.ts";
import { parseNumeric, toBool } from "./numbers.ts";

function plain(value: unknown): unknown {
  if (value instanceof Raw) return value.toString();
  return typeof value === "bigint" ? Number(value) : (value ?? null);
}

function compareNumbers(left: number, right: number): number {
  return left === right ? 0 : left < right ? -1 : 1;
}

/** By code point, which is the order of UTF-8 bytes. */
export function compareText(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    if (left.charCodeAt(index) === right.charCodeAt(index)) continue;
    return compareNumbers(left.codePointAt(index) ?? 0, right.codePointAt(index) ?? 0);
  }
  return compareNumbers(left.length, right.length);
}

function compareScalars(left: string | number, right: string | number): number {
  const leftNumber = typeof left === "number" ? left : parseNumeric(left);
  const rightNumber = typeof right === "number" || leftNumber === undefined ? right : parseNumeric(right);
  if (leftNumber === undefined || typeof rightNumber !== "number") return compareText(toText(left), toText(right));
  // Long digit strings, such as ids, may differ only in digits that a double has lost.
  if (
    leftNumber === rightNumber &&
    Math.abs(leftNumber) > Number.MAX_SAFE_INTEGER &&
    /^\d+ \d+$/.test(`${left} ${right}`)
  ) {
    return Math.sign(Number(BigInt(left) - BigInt(right)));
  }
  return compareNumbers(leftNumber, rightNumber);
}

function compareEntries(left: unknown, right: unknown): number {
  const bySize = compareNumbers(sizeOf(left), sizeOf(right));
  if (bySize !== 0) return bySize;
  for (const [key, value] of entriesOf(left)) {
    const order = hasMember(right, key) ? compare(descend(value), member(right, key)) : 1;
    if (order !== 0) return order;
  }
  return 0;
}

function objectAsScalar(object: object, other: string | number): string | number | undefined {
  if (isArray(object)) return undefined;
  if (typeof other === "number") return 1;
  return object instanceof Date || (object.toString === Object.prototype.toString && !("__toString" in object))
    ? undefined
    : toText(object);
}

/** PHP 8's `<=>`. Values that have no order give 1, whichever comes first. */
export function compare(first: unknown, second: unknown): number {
  const left = plain(first);
  const right = plain(second);
  if (left === null && typeof right === "string") return right === "" ? 0 : -1;
  if (right === null && typeof left === "string") return left === "" ? 0 : 1;
  if (left === null || right === null || typeof left === "boolean" || typeof right === "boolean") {
    return Number(toBool(left)) - Number(toBool(right));
  }
  const leftIsScalar = typeof left === "string" || typeof left === "number";
  const rightIsScalar = typeof right === "string" || typeof right === "number";
  if (leftIsScalar && rightIsScalar) return compareScalars(left, right);
  if (leftIsScalar) return -compare(right, left) + 0;
  if (rightIsScalar) {
    const scalar = objectAsScalar(left as object, right);
    return scalar === undefined ? 1 : compareScalars(scalar, right);
  }
  if (left instanceof Date && right instanceof Date) return compareNumbers(left.getTime(), right.getTime());
  return left === right ? 0 : compareEntries(left, right);
}

/** `==` */
export function equals(left: unknown, right: unknown): boolean {
  if (typeof left === "number" && typeof right === "number") return left === right;
  if (typeof left === "string" && typeof right === "string") {
    if (left === right) return true;
    if (left.charCodeAt(0) > 57 || right.charCodeAt(0) > 57) return false;
  }
  return compare(left, right) === 0;
}

/** `===` */
export function identical(first: unknown, second: unknown): boolean {
  if (first === second) return true;
  if (!isArray(first) || !isArray(second)) return plain(first) === plain(second);
  const left = entriesOf(first);
  const right = entriesOf(second);
  return (
    left.length === right.length &&
    left.every(([key, value], index) => key === right[index]?.[0] && identical(descend(value), right[index]?.[1]))
  );
}

export function less(left: unknown, right: unknown): boolean {
  return typeof left === "number" && typeof right === "number" ? left < right : compare(left, right) < 0;
}

export function lessOrEqual(left: unknown, right: unknown): boolean {
  return typeof left === "number" && typeof right === "number" ? left <= right : compare(left, right) <= 0;
}

export function greater(left: unknown, right: unknown): boolean {
  return less(right, left);
}

export function greaterOrEqual(left: unknown, right: unknown): boolean {
  return lessOrEqual(right, left);
}
