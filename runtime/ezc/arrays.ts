import type { PhpArray } from "../collections.ts";
import { listOf, sizeOf } from "../collections.ts";
import { spend } from "../limits.ts";
import { add } from "../php/arithmetic.ts";
import { element, fromEntries, toKey, withElement } from "../php/array.ts";
import { equals } from "../php/compare.ts";
import { arrayArg, entriesArg, stringArg, valuesArg } from "../php/functions/arguments.ts";
import { array_merge, array_slice, implode } from "../php/functions/index.ts";
import { toFloat } from "../php/numbers.ts";
import { property } from "./properties.ts";

export function join(array: unknown, separator: unknown): string {
  return implode(stringArg(separator), arrayArg(array));
}

/** What precedes `index`, then `items`, then what follows `index + length`. */
export function arraySplice(array: unknown, index: unknown, length: unknown, items: readonly unknown[]): PhpArray {
  const whole = arrayArg(array);
  return array_merge(array_slice(whole, 0, index), items, array_slice(whole, add(index, length)));
}

export function arraySwap(array: unknown, first: unknown, second: unknown): PhpArray {
  const half = withElement(array, toKey(first), element(array, second));
  return withElement(half, toKey(second), element(array, first));
}

export function arrayFindReplace(array: unknown, wanted: unknown, replacement: unknown): PhpArray {
  return fromEntries(entriesArg(array).map(([key, value]) => [key, equals(value, wanted) ? replacement : value]));
}

export function arrayRepeat(array: unknown, times: unknown): PhpArray {
  const count = Math.ceil(toFloat(times));
  if (!(count > 0)) return [];
  const whole = arrayArg(array);
  spend(count * Math.max(1, sizeOf(whole)));
  const entries = entriesArg(whole).map(([key, value]) => [typeof key === "number" ? undefined : key, value] as const);
  return fromEntries(Array.from({ length: count }, () => entries).flat());
}

/** The named properties of every object, in one list. */
export function extractProperties(objects: unknown, names: unknown): unknown[] {
  const [all, wanted] = [listOf(objects), valuesArg(names).map(stringArg)];
  spend(all.length * wanted.length);
  return all.flatMap((object) => wanted.map((name) => property(object, name)));
}
