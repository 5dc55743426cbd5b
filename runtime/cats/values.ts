import { compareText } from "../php/compare.ts";
import { parseNumeric } from "../php/numbers.ts";
import { toText } from "../text.ts";

/** A value as queries see it: a number, or text without letter case. */
export type Comparable = number | string;

export function foldedText(value: unknown): string {
  return (value instanceof Date ? (value.toJSON() ?? "") : toText(value)).toLowerCase();
}

export function comparable(value: unknown): Comparable {
  if (typeof value === "number" && !Number.isNaN(value)) return value;
  const text = foldedText(value);
  return parseNumeric(text) ?? text;
}

/** A total order: empty values, then numbers, then text. */
export function compareValues(left: Comparable, right: Comparable): number {
  if (left === right) return 0;
  if (left === "" || right === "") return left === "" ? -1 : 1;
  if (typeof left === "number") return typeof right === "number" && left > right ? 1 : -1;
  return typeof right === "number" ? 1 : compareText(left, right);
}

/** SQL's `like`, by character. Only the last `%` is ever returned to, so no pattern takes more than quadratic time. */
export function isLike(value: string, pattern: string): boolean {
  const [text, wanted] = [[...value], [...pattern]];
  let [at, next, afterWildcard, resumeAt] = [0, 0, -1, 0];
  while (at < text.length) {
    const escaped = wanted[next] === "\\" && next + 1 < wanted.length ? 1 : 0;
    if (wanted[next] === "%") [afterWildcard, resumeAt] = [++next, at];
    else if (wanted[next] === "_" || wanted[next + escaped] === text[at]) [at, next] = [at + 1, next + 1 + escaped];
    else if (afterWildcard < 0) return false;
    else [at, next] = [++resumeAt, afterWildcard];
  }
  return wanted.slice(next).every((character) => character === "%");
}
