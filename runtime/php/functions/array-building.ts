import { type Key, normalKey, type PhpArray } from "../../collections.ts";
import { spend } from "../../limits.ts";
import { hasMember, member } from "../../member.ts";
import { unwrap } from "../../raw.ts";
import { LONG_LIST } from "../../split.ts";
import { toText } from "../../text.ts";
import { fromEntries, toKey } from "../array.ts";
import { toBool } from "../numbers.ts";
import { arrayArg, badValue, boolArg, entriesArg, intArg, isNull, valuesArg } from "./arguments.ts";
import { strtolower, strtoupper } from "./case.ts";
import { sliceBounds } from "./strings.ts";

// New arrays from old ones, which are never changed.

type Entry = readonly [Key | undefined, unknown];

/** Integer keys start again from 0; string keys stay. */
function renumbered(entries: readonly Entry[]): PhpArray {
  spend(entries.length >> 4);
  return fromEntries(entries.map(([key, value]) => [typeof key === "string" ? key : undefined, value]));
}

export function array_merge(...arrays: unknown[]): PhpArray {
  if (!arrays.every(Array.isArray)) return renumbered(arrays.flatMap(entriesArg));
  const size = arrays.reduce((sum, list) => sum + list.length, 0);
  // Copying is cheap, but a list that keeps doubling must meet the limit before it fills the heap.
  spend(size > LONG_LIST ? size : size >> 4);
  return ([] as unknown[]).concat(...arrays);
}

export function array_replace(...arrays: unknown[]): PhpArray {
  return fromEntries(arrays.flatMap(entriesArg));
}

export function array_slice(array: unknown, offset: unknown, length?: unknown, keepKeys: unknown = false): PhpArray {
  if (Array.isArray(array) && !boolArg(keepKeys)) return array.slice(...sliceBounds(array.length, offset, length));
  const entries = entriesArg(array);
  return (boolArg(keepKeys) ? fromEntries : renumbered)(entries.slice(...sliceBounds(entries.length, offset, length)));
}

export function array_reverse(array: unknown, keepKeys: unknown = false): PhpArray {
  return (boolArg(keepKeys) ? fromEntries : renumbered)(entriesArg(array).reverse());
}

export function array_chunk(array: unknown, length: unknown, keepKeys: unknown = false): PhpArray[] {
  const entries = entriesArg(array);
  const size = intArg(length);
  if (size < 1) badValue("the length of a chunk must be greater than 0");
  return Array.from({ length: Math.ceil(entries.length / size) }, (_, index) => {
    const chunk = entries.slice(index * size, (index + 1) * size);
    return boolArg(keepKeys) ? fromEntries(chunk) : chunk.map(([, value]) => value);
  });
}

export function array_pad(array: unknown, length: unknown, value: unknown): PhpArray {
  const entries: Entry[] = entriesArg(array);
  const size = intArg(length);
  if (Math.abs(size) <= entries.length) return fromEntries(entries);
  spend(Math.abs(size));
  const padding = new Array<Entry>(Math.abs(size) - entries.length).fill([undefined, value]);
  return renumbered(size < 0 ? padding.concat(entries) : entries.concat(padding));
}

export function array_fill(start: unknown, count: unknown, value: unknown): PhpArray {
  const first = intArg(start);
  const length = intArg(count);
  if (length < 0) badValue("array_fill() cannot make a negative number of values");
  spend(length);
  return fromEntries(Array.from({ length }, (_, index) => [first + index, value]));
}

export function array_fill_keys(keys: unknown, value: unknown): PhpArray {
  return fromEntries(valuesArg(keys).map((key) => [toText(key), value]));
}

export function array_combine(keys: unknown, values: unknown): PhpArray {
  const names = valuesArg(keys);
  const items = valuesArg(values);
  if (names.length !== items.length) badValue("array_combine() needs as many values as keys");
  return fromEntries(names.map((key, index) => [toText(key), items[index]]));
}

function canBeKey(value: unknown): boolean {
  return typeof unwrap(value) === "string" || Number.isInteger(value);
}

export function array_flip(array: unknown): PhpArray {
  return fromEntries(entriesArg(array).flatMap(([key, value]) => (canBeKey(value) ? [[value, key] as const] : [])));
}

export function array_count_values(array: unknown): PhpArray {
  const counts = new Map<Key, number>();
  for (const key of valuesArg(array).filter(canBeKey).map(toKey)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return fromEntries(counts);
}

export function array_change_key_case(array: unknown, upper: unknown = 0): PhpArray {
  const change = intArg(upper) ? strtoupper : strtolower;
  return fromEntries(entriesArg(array).map(([key, value]) => [normalKey(change(key)), value]));
}

export function array_column(array: unknown, column: unknown, index?: unknown): PhpArray {
  const valueKey = isNull(column) ? undefined : toKey(column);
  const indexKey = isNull(index) ? undefined : toKey(index);
  const rows = valuesArg(array).filter((row) => valueKey === undefined || hasMember(row, valueKey));
  return fromEntries(
    rows.map((row) => [
      indexKey === undefined ? undefined : member(row, indexKey),
      valueKey === undefined ? row : member(row, valueKey),
    ]),
  );
}

/** Without a callback: keeps the values that are true. */
export function array_filter(array: unknown): PhpArray {
  return fromEntries(entriesArg(array).filter(([, value]) => toBool(value)));
}

const textsOf = (array: unknown): Set<string> => new Set(valuesArg(array).map(toText));

export function array_diff(array: unknown, ...others: unknown[]): PhpArray {
  const sets = others.map(textsOf);
  return fromEntries(entriesArg(array).filter(([, value]) => !sets.some((set) => set.has(toText(value)))));
}

export function array_intersect(array: unknown, ...others: unknown[]): PhpArray {
  const sets = others.map(textsOf);
  return fromEntries(entriesArg(array).filter(([, value]) => sets.every((set) => set.has(toText(value)))));
}

export function array_diff_key(array: unknown, ...others: unknown[]): PhpArray {
  const arrays = others.map(arrayArg);
  return fromEntries(entriesArg(array).filter(([key]) => !arrays.some((other) => hasMember(other, key))));
}

export function array_intersect_key(array: unknown, ...others: unknown[]): PhpArray {
  const arrays = others.map(arrayArg);
  return fromEntries(entriesArg(array).filter(([key]) => arrays.every((other) => hasMember(other, key))));
}

function holds(array: unknown, [key, value]: readonly [Key, unknown]): boolean {
  return hasMember(array, key) && toText(member(array, key)) === toText(value);
}

export function array_diff_assoc(array: unknown, ...others: unknown[]): PhpArray {
  const arrays = others.map(arrayArg);
  return fromEntries(entriesArg(array).filter((entry) => !arrays.some((other) => holds(other, entry))));
}

export function array_intersect_assoc(array: unknown, ...others: unknown[]): PhpArray {
  const arrays = others.map(arrayArg);
  return fromEntries(entriesArg(array).filter((entry) => arrays.every((other) => holds(other, entry))));
}
