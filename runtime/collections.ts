import { fail } from "./errors.ts";
import { grantForRecord } from "./limits.ts";
import { Raw } from "./raw.ts";
import { perRender } from "./render.ts";

export type Key = string | number;

/** What serves as a PHP array. All three are read-only here: they may be the caller's. */
export type PhpArray = readonly unknown[] | ReadonlyMap<Key, unknown> | Readonly<Record<string, unknown>>;

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  // Asking for the prototype's prototype also accepts objects from another realm.
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isArray(value: unknown): value is PhpArray {
  return Array.isArray(value) || value instanceof Map || isPlainObject(value);
}

/** An iterable that is not a PHP array, such as a generator or a `Set`: a list that may be readable only once. */
export function isStream(value: unknown): value is Iterable<unknown> {
  return isObject(value) && Symbol.iterator in value && !Array.isArray(value) && !(value instanceof Map);
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !(value instanceof Raw);
}

/** PHP stores the key `"7"` as the integer 7. */
export function normalKey(key: string): Key {
  const first = key.charCodeAt(0);
  return first <= 57 && first >= 45 && /^(0|-?[1-9]\d{0,14})$/.test(key) ? Number(key) : key;
}

/** What a loop visits. A stream is not read ahead; a scalar has no values. */
export function valuesOf(collection: unknown): Iterable<unknown> {
  if (Array.isArray(collection)) return collection;
  if (collection instanceof Map) return [...collection.values()];
  if (isStream(collection)) return granting(collection);
  return isObject(collection) ? Object.values(refuseAsync(collection)) : [];
}

/** Either would pass for an object with no keys, and give an empty page. */
export function refuseAsync<Value>(value: Value): Value {
  if (value instanceof Promise || (value as Partial<AsyncIterable<unknown>> | undefined)?.[Symbol.asyncIterator])
    fail("bad-data", "rendering cannot wait for data", "await it first");
  return value;
}

const spentStreams = (): Set<unknown> => new Set();

function* granting(records: Iterable<unknown>): Iterable<unknown> {
  const spent = perRender(spentStreams);
  if (spent.has(records)) fail("bad-data", "an iterator can be read only once", "pass an array");
  let isEmpty = true;
  for (const record of records) {
    if (isEmpty && "next" in records) spent.add(records);
    isEmpty = false;
    grantForRecord();
    yield record;
  }
}

/** The keys that go with `valuesOf`, or undefined where they are 0, 1, 2 and so on. */
export function keysOf(collection: unknown): readonly Key[] | undefined {
  if (Array.isArray(collection) || !isObject(collection) || isStream(collection)) return undefined;
  const keys: Key[] = collection instanceof Map ? [...collection.keys()] : Object.keys(collection);
  return keys.map((key) => (typeof key === "string" ? normalKey(key) : key));
}

/** The values as an array, which may be the caller's own. Reads a stream to its end. */
export function listOf(collection: unknown): readonly unknown[] {
  const values = valuesOf(collection);
  return Array.isArray(values) ? values : [...values];
}

export function entriesOf(collection: unknown): [Key, unknown][] {
  const keys = keysOf(collection);
  return listOf(collection).map((value, index) => [keys?.[index] ?? index, value]);
}

/** Turns a stream into a list, so that it can be counted and then looped over. Anything else passes unchanged. */
export function settled(collection: unknown): unknown {
  return isStream(collection) ? listOf(collection) : collection;
}

/** The number of values. Reads a stream to its end: call `settled` first to keep them. */
export function sizeOf(collection: unknown): number {
  return collection instanceof Map ? collection.size : listOf(collection).length;
}
