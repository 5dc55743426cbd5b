import type { Key, PhpArray } from "../../collections.ts";
import { toText } from "../../text.ts";
import { fromEntries } from "../array.ts";
import { compare, compareText } from "../compare.ts";
import { toFloat } from "../numbers.ts";
import { entriesArg, intArg } from "./arguments.ts";
import { strtolower } from "./case.ts";
import { strnatcasecmp, strnatcmp } from "./string-order.ts";

// PHP sorts its argument and returns true. These return a sorted copy. Equal values keep their order.

const SORT_NUMERIC = 1;
const SORT_STRING = 2;
const SORT_NATURAL = 6;
const SORT_FLAG_CASE = 8;

type Order = (left: unknown, right: unknown) => number;

function orderOf(flags: unknown): Order {
  const ignoresCase = (intArg(flags) & SORT_FLAG_CASE) !== 0;
  switch (intArg(flags) & ~SORT_FLAG_CASE) {
    case SORT_NUMERIC:
      return (left, right) => toFloat(left) - toFloat(right);
    case SORT_STRING: {
      const text = (value: unknown): string => (ignoresCase ? strtolower(toText(value)) : toText(value));
      return (left, right) => compareText(text(left), text(right));
    }
    case SORT_NATURAL:
      return (left, right) => (ignoresCase ? strnatcasecmp : strnatcmp)(toText(left), toText(right));
    default:
      return compare;
  }
}

function sorted(array: unknown, flags: unknown, by: "key" | "value", direction: 1 | -1): [Key, unknown][] {
  const order = orderOf(flags);
  const side = by === "key" ? 0 : 1;
  return entriesArg(array).sort((left, right) => direction * order(left[side], right[side]));
}

export function sort(array: unknown, flags?: unknown): unknown[] {
  return sorted(array, flags, "value", 1).map(([, value]) => value);
}

export function rsort(array: unknown, flags?: unknown): unknown[] {
  return sorted(array, flags, "value", -1).map(([, value]) => value);
}

export function asort(array: unknown, flags?: unknown): PhpArray {
  return fromEntries(sorted(array, flags, "value", 1));
}

export function arsort(array: unknown, flags?: unknown): PhpArray {
  return fromEntries(sorted(array, flags, "value", -1));
}

export function ksort(array: unknown, flags?: unknown): PhpArray {
  return fromEntries(sorted(array, flags, "key", 1));
}

export function krsort(array: unknown, flags?: unknown): PhpArray {
  return fromEntries(sorted(array, flags, "key", -1));
}

export function natsort(array: unknown): PhpArray {
  return asort(array, SORT_NATURAL);
}

export function natcasesort(array: unknown): PhpArray {
  return asort(array, SORT_NATURAL | SORT_FLAG_CASE);
}

export function array_unique(array: unknown, flags: unknown = SORT_STRING): PhpArray {
  const entries = entriesArg(array);
  if (intArg(flags) === SORT_STRING) {
    const seen = new Set<string>();
    return fromEntries(entries.filter(([, value]) => seen.size < seen.add(toText(value)).size));
  }
  const order = orderOf(flags);
  const inOrder = entries.toSorted((left, right) => order(left[1], right[1]));
  const repeats = new Set(inOrder.filter(([, value], at) => at > 0 && order(inOrder[at - 1]?.[1], value) === 0));
  return fromEntries(entries.filter((entry) => !repeats.has(entry)));
}
