import { thaw } from "../cache/entry.ts";
import type { CacheRequest, Region } from "../cache/region.ts";
import { entriesOf } from "../collections.ts";
import { fail } from "../errors.ts";
import { callMethod, hasMethod } from "../member.ts";
import { is_object } from "../php/functions/index.ts";
import { toInt } from "../php/numbers.ts";

/** An object may name its own key with `cacheKey()`. One that shows nothing of itself would share one entry with all its kind. */
function keyOf(value: unknown): unknown {
  if (hasMethod(value, "cacheKey")) return callMethod(value, "cacheKey", []);
  if (Array.isArray(value)) return value.map(keyOf);
  if (is_object(value) && !(value instanceof Date) && entriesOf(value).length === 0)
    fail("bad-data", "an object without public properties cannot be a cache key", "give it a cacheKey() method");
  return value;
}

/** `block` tells the cache tags of one compiled template apart. */
export function cacheRequest(
  template: string,
  block: string,
  keys: readonly unknown[],
  ...ttl: unknown[]
): CacheRequest {
  const parts = keys.map(keyOf);
  return { key: ["ezc", template, block, ...parts], lifetime: ttl.length > 0 ? Math.max(0, toInt(ttl[0])) : undefined };
}

/** The values of the `{return}` that ended the block when it was cached. They are saved with its last hole. */
export function cachedReturn({ entry }: Region, block: string): unknown {
  const last = entry?.parts.findLast((part) => typeof part !== "string");
  if (!last?.fragment.startsWith("return")) return undefined;
  const [owner, values] = thaw(last.saved) as unknown[];
  return owner === block ? values : undefined;
}
