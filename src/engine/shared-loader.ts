import { LRUCache } from "lru-cache";
import { type EngineOptions, Loader } from "./loader.ts";
import { rootsOf } from "./options.ts";

const loaders = new LRUCache<string, Loader>({ max: 64 });

/**
 * One loader for all instances of a drop-in class that have the same options, so that a new instance per request
 * compiles nothing. Functions in the options count by their place alone, and the loader keeps the first that it was
 * given: pass each instance's own `plugins`, `cache` and `context` with every render.
 */
export function sharedLoader({ cache: _cache, context: _context, ...options }: EngineOptions): Loader {
  const settled = { ...options, root: rootsOf(options) };
  const key = JSON.stringify(settled, (_, value: unknown) =>
    typeof value === "function" ? `f${value.length}` : value,
  );
  const loader = loaders.get(key) ?? new Loader(settled);
  loaders.set(key, loader);
  return loader;
}
