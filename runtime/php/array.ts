import { entriesOf, isArray, type Key, normalKey, type PhpArray } from "../collections.ts";
import { fail } from "../errors.ts";
import { spend } from "../limits.ts";
import { hasMember, member } from "../member.ts";
import { Raw, unwrap } from "../raw.ts";
import { describeType, toInt } from "./numbers.ts";

// PHP's ordered arrays, as values: a change gives a new array. Those built here are lists or `Map`s.

/** The key that PHP stores for a value. */
export function toKey(value: unknown): Key {
  if (typeof value === "string" || value instanceof Raw) return normalKey(value.toString());
  if (value === null || value === undefined) return "";
  return typeof value === "object" ? fail("type", `${describeType(value)} cannot be a key`) : toInt(value);
}

/** `$container[$key]` with any value as the key. A string gives the character at that offset. */
export function element(container: unknown, key: unknown): unknown {
  if (typeof key === "number" && Array.isArray(container)) return container[Math.trunc(key)];
  if (typeof container !== "string" && (typeof container !== "object" || container === null)) return undefined;
  const stored = toKey(key);
  if (typeof container === "string" || container instanceof Raw) {
    return typeof stored === "number" ? (`${container}`.at(stored) ?? "") : undefined;
  }
  return member(container, stored);
}

/** `$container[$key]` as `isset` reads it: a string has nothing past its end. */
export function elementIfSet(container: unknown, key: unknown): unknown {
  const value = element(container, key);
  return value === "" && typeof unwrap(container) === "string" ? undefined : value;
}

/** An entry whose key is undefined takes the next integer, as in `[1, "a" => 2, 3]`. */
export function fromEntries(entries: Iterable<readonly [unknown, unknown]>): PhpArray {
  const map = new Map<Key, unknown>();
  let next = 0;
  let isList = true;
  for (const [given, value] of entries) {
    const key = given === undefined ? next : toKey(given);
    isList &&= key === map.size || map.has(key);
    map.set(key, value);
    if (typeof key === "number" && key >= next) next = key + 1;
  }
  return isList ? [...map.values()] : map;
}

/** The `(array)` cast. */
export function toArray(value: unknown): PhpArray {
  if (isArray(value)) return value;
  if (value === null || value === undefined) return [];
  return typeof value === "object" && !(value instanceof Raw) ? fromEntries(entriesOf(value)) : [value];
}

/** A copy with `key` set; an undefined key appends. Null and false count as an empty array. */
export function withElement(container: unknown, key: unknown, value: unknown): PhpArray {
  const array = container === false ? [] : (container ?? []);
  if (typeof array !== "object" || array instanceof Raw) fail("type", `cannot use ${describeType(array)} as an array`);
  if (Array.isArray(array)) {
    const index = key === undefined ? array.length : toKey(key);
    if (index === array.length) return array.concat([value]);
    if (typeof index === "number" && index >= 0 && index < array.length) return array.with(index, value);
  }
  const entries: [unknown, unknown][] = entriesOf(array);
  spend(entries.length >> 8);
  entries.push([key, value]);
  return fromEntries(entries);
}

/** `$container[a][b] = $value`, as a copy. An undefined key stands for `[]`. */
export function withPath(container: unknown, keys: readonly unknown[], value: unknown): unknown {
  if (keys.length === 0) return value;
  const [key, ...rest] = keys;
  const inner = key === undefined || rest.length === 0 ? undefined : member(container, toKey(key));
  return withElement(container, key, withPath(inner, rest, value));
}

/** `unset($container[a][b])`, as a copy. */
export function withoutPath(container: unknown, keys: readonly unknown[]): unknown {
  const key = toKey(keys[0]);
  if (!isArray(container) || !hasMember(container, key)) return container;
  if (keys.length > 1) return withElement(container, key, withoutPath(member(container, key), keys.slice(1)));
  return fromEntries(entriesOf(container).filter(([other]) => other !== key));
}
