import { entriesOf, isPlainObject, isStream, type Key, listOf } from "../collections.ts";
import { Raw } from "../raw.ts";
import type { CacheStore } from "./store.ts";

/** A place in cached output that is rendered anew each time. */
export interface Hole {
  readonly template: string;
  readonly fragment: string;
  /** Values fixed when the output was cached, in the form that `freeze` gives. */
  readonly saved: unknown;
}

export interface CacheEntry {
  /** Milliseconds since the epoch. */
  readonly created: number;
  readonly expires: number | null;
  /** The stamps of the templates that it was rendered from, by name. */
  readonly stamps: readonly (readonly [string, string])[];
  readonly parts: readonly (string | Hole)[];
}

const FORMAT = 1;

export function writeEntry(store: CacheStore, key: string, entry: CacheEntry): void {
  store.set(key, JSON.stringify({ format: FORMAT, ...entry }));
}

/** Undefined where the entry is absent or damaged. */
export function readEntry(store: CacheStore, key: string): CacheEntry | undefined {
  const text = store.get(key);
  if (text === undefined) return undefined;
  try {
    const entry: CacheEntry & { format: unknown } = JSON.parse(text);
    const sound =
      entry.format === FORMAT &&
      typeof entry.created === "number" &&
      entry.stamps.every(Array.isArray) &&
      entry.parts.every((part) => typeof part === "string" || typeof part.fragment === "string");
    return sound ? entry : undefined;
  } catch {
    return undefined;
  }
}

/** A template value as JSON that `thaw` restores. An instance keeps its properties and loses its methods. */
export function freeze(value: unknown): unknown {
  if (typeof value === "bigint") return { bigint: `${value}` };
  if (typeof value === "number" && !Number.isFinite(value)) return { number: `${value}` };
  if (typeof value !== "object" || value === null) return typeof value === "function" ? null : (value ?? null);
  if (value instanceof Raw) return { raw: value.toString() };
  if (value instanceof Date) return { date: value.getTime() };
  if (Array.isArray(value) || isStream(value)) return listOf(value).map(freeze);
  const entries = entriesOf(value).map(([key, item]) => [key, freeze(item)]);
  return value instanceof Map ? { map: entries } : { object: entries };
}

export function thaw(frozen: unknown): unknown {
  if (Array.isArray(frozen)) return frozen.map(thaw);
  if (!isPlainObject(frozen)) return frozen;
  if ("bigint" in frozen) return BigInt(String(frozen.bigint));
  if ("number" in frozen) return Number(frozen.number);
  if ("raw" in frozen) return new Raw(String(frozen.raw));
  if ("date" in frozen) return new Date(Number(frozen.date));
  const entries = ((frozen.map ?? frozen.object) as [Key, unknown][]).map(([key, item]) => [key, thaw(item)] as const);
  return "map" in frozen ? new Map(entries) : Object.fromEntries(entries);
}
