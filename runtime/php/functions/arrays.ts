import { type Key, keysOf, type PhpArray } from "../../collections.ts";
import { hasMember } from "../../member.ts";
import { unwrap } from "../../raw.ts";
import { multiply } from "../arithmetic.ts";
import { toKey } from "../array.ts";
import { equals, identical } from "../compare.ts";
import { toFloat } from "../numbers.ts";
import { arrayArg, boolArg, entriesArg, valuesArg } from "./arguments.ts";

// Questions about arrays. No array has a position of its own, so `current` is `reset` and `key` is `array_key_first`.

function keysArg(value: unknown): readonly Key[] {
  const array: PhpArray = arrayArg(value);
  return keysOf(array) ?? valuesArg(array).map((_, index) => index);
}

function matcher(sought: unknown, strict: unknown): (value: unknown) => boolean {
  const same = boolArg(strict) ? identical : equals;
  return (value: unknown): boolean => same(sought, value);
}

export function array_keys(array: unknown, ...filter: unknown[]): readonly Key[] {
  if (filter.length === 0) return keysArg(array);
  const matches = matcher(filter[0], filter[1]);
  return entriesArg(array).flatMap(([key, value]) => (matches(value) ? [key] : []));
}

export function array_values(array: unknown): readonly unknown[] {
  return valuesArg(array);
}

export function in_array(needle: unknown, haystack: unknown, strict: unknown = false): boolean {
  return valuesArg(haystack).some(matcher(needle, strict));
}

export function array_search(needle: unknown, haystack: unknown, strict: unknown = false): Key | false {
  const matches = matcher(needle, strict);
  return entriesArg(haystack).find(([, value]) => matches(value))?.[0] ?? false;
}

export function array_key_exists(key: unknown, array: unknown): boolean {
  return hasMember(arrayArg(array), toKey(key));
}

export function array_key_first(array: unknown): Key | null {
  return keysArg(array)[0] ?? null;
}

export function array_key_last(array: unknown): Key | null {
  return keysArg(array).at(-1) ?? null;
}

export function array_is_list(array: unknown): boolean {
  return keysArg(array).every((key, index) => key === index);
}

export function reset(array: unknown): unknown {
  const values = valuesArg(array);
  return values.length > 0 && values[0];
}

export function end(array: unknown): unknown {
  const values = valuesArg(array);
  return values.length > 0 && values.at(-1);
}

/** Arrays and objects inside are skipped. */
function numbersIn(array: unknown): number[] {
  return valuesArg(array)
    .filter((value) => typeof unwrap(value) !== "object" || value === null)
    .map(toFloat);
}

export function array_sum(array: unknown): number {
  return numbersIn(array).reduce((sum, number) => sum + number, 0);
}

export function array_product(array: unknown): number {
  return numbersIn(array).reduce(multiply, 1);
}
