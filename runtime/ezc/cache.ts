import { thaw } from "../cache/entry.ts";
import type { CacheRequest, Region } from "../cache/region.ts";
import { callMethod, hasMethod } from "../member.ts";
import { toInt } from "../php/numbers.ts";

/** `block` tells the cache tags of one compiled template apart. An object may name its own key with `cacheKey()`. */
export function cacheRequest(
  template: string,
  block: string,
  keys: readonly unknown[],
  ...ttl: unknown[]
): CacheRequest {
  const parts = keys.map((key) => (hasMethod(key, "cacheKey") ? callMethod(key, "cacheKey", []) : key));
  return { key: ["ezc", template, block, ...parts], lifetime: ttl.length > 0 ? Math.max(0, toInt(ttl[0])) : undefined };
}

/** The values of the `{return}` that ended the block when it was cached. They are saved with its last hole. */
export function cachedReturn({ entry }: Region, block: string): unknown {
  const last = entry?.parts.findLast((part) => typeof part !== "string");
  if (!last?.fragment.startsWith("return")) return undefined;
  const [owner, values] = thaw(last.saved) as unknown[];
  return owner === block ? values : undefined;
}
