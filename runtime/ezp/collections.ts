import { entriesOf, isArray, type PhpArray, settled, sizeOf } from "../collections.ts";
import { spend } from "../limits.ts";
import { member } from "../member.ts";
import { concat } from "../php/arithmetic.ts";
import { fromEntries } from "../php/array.ts";
import { equals } from "../php/compare.ts";
import { byteLength } from "../php/functions/bytes.ts";
import {
  array_diff,
  array_merge,
  array_reverse,
  array_slice,
  explode,
  in_array,
  mb_substr,
  str_repeat,
} from "../php/functions/index.ts";
import { toInt } from "../php/numbers.ts";
import { unwrap } from "../raw.ts";
import { toText } from "../text.ts";
import { attributeNames, isObject } from "./attributes.ts";
import { charactersOf } from "./text.ts";

// The operators that take a string or an array. Any other input gives null.

function either(input: unknown, ofText: (text: string) => unknown, ofArray: (array: PhpArray) => unknown): unknown {
  const value = settled(unwrap(input));
  if (typeof value === "string") return ofText(value);
  return isArray(value) ? ofArray(value) : null;
}

export function count(input: unknown): number {
  const value = settled(unwrap(input));
  if (typeof value === "string") return byteLength(value);
  return isObject(value) ? attributeNames(value).length : sizeOf(value);
}

export function append(input: unknown, ...items: unknown[]): unknown {
  return either(
    input,
    (text) => concat(text, ...items),
    (array) => array_merge(array, items),
  );
}

export function prepend(input: unknown, ...items: unknown[]): unknown {
  return either(
    input,
    (text) => concat(...items, text),
    (array) => array_merge(items, array),
  );
}

export function contains(input: unknown, wanted: unknown): boolean {
  return (
    either(
      input,
      (text) => text.includes(toText(wanted)),
      (array) => in_array(wanted, array),
    ) === true
  );
}

/** Arrays agree where they hold the same values, in any order and number. */
export function compare(input: unknown, other: unknown): unknown {
  const within = (part: unknown, whole: unknown): boolean => sizeOf(array_diff(part, whole)) === 0;
  return either(
    input,
    (text) => text === toText(other),
    (array) => isArray(other) && within(array, other) && within(other, array),
  );
}

/** By key, so that a hash neither begins nor ends with anything. */
function holdsAt(array: PhpArray, start: number, items: readonly unknown[]): boolean {
  return start >= 0 && items.every((item, index) => equals(member(array, start + index), item));
}

export function beginsWith(input: unknown, ...items: unknown[]): unknown {
  const start = (): string => toText(items[0]);
  return either(
    input,
    (text) => start() !== "" && text.startsWith(start()),
    (array) => holdsAt(array, 0, items),
  );
}

export function endsWith(input: unknown, ...items: unknown[]): unknown {
  return either(
    input,
    (text) => text.endsWith(toText(items[0])),
    (array) => holdsAt(array, sizeOf(array) - items.length, items),
  );
}

export function extract(input: unknown, offset: unknown, length?: unknown): unknown {
  const size = length === false ? undefined : length;
  return either(
    input,
    (text) => mb_substr(text, offset, size),
    (array) => array_slice(array, offset, size),
  );
}

export function extractLeft(input: unknown, length: unknown): unknown {
  return extract(input, 0, length);
}

export function extractRight(input: unknown, length: unknown): unknown {
  return extract(input, 0 - toInt(length));
}

/** What comes before `offset`, then `items`, then what comes from `offset + length` on. */
export function replace(input: unknown, offset: unknown, length: unknown, ...items: unknown[]): unknown {
  const [start, end] = [toInt(offset), toInt(offset) + toInt(length)];
  return either(
    input,
    (text) => concat(mb_substr(text, 0, start), ...items, mb_substr(text, end)),
    (array) => array_merge(array_slice(array, 0, start), items, array_slice(array, end)),
  );
}

export function insert(input: unknown, offset: unknown, ...items: unknown[]): unknown {
  return replace(input, offset, 0, ...(typeof unwrap(input) === "string" ? items.slice(0, 1) : items));
}

export function remove(input: unknown, offset: unknown, length?: unknown): unknown {
  return replace(input, offset, toInt(length) || 1);
}

export function repeat(input: unknown, times: unknown): unknown {
  const length = Math.max(0, toInt(times));
  const repeatArray = (array: PhpArray): unknown => {
    const entries = entriesOf(array);
    const keyed = entries.map(([key, item]) => [typeof key === "number" ? undefined : key, item] as const);
    spend(length * entries.length);
    const cycle = <Item>(items: readonly Item[]): Item[] =>
      Array.from({ length: length * items.length }, (_, index) => items[index % items.length] as Item);
    return Array.isArray(array) ? cycle(array) : fromEntries(cycle(keyed));
  };
  return either(input, (text) => str_repeat(text, length), repeatArray);
}

export function reverse(input: unknown): unknown {
  return either(
    input,
    (text) => charactersOf(text).reverse().join(""),
    (array) => array_reverse(array),
  );
}

/** A string is cut at each separator, an array in two at an offset. */
export function split(input: unknown, at: unknown): unknown {
  return either(
    input,
    (text) => explode(at, text),
    (array) => [array_slice(array, 0, at), array_slice(array, at)],
  );
}
