import { LRUCache } from "lru-cache";
import { FRONT_ENDS } from "../dialects/all.ts";
import { type EngineOptions, Loader } from "./loader.ts";
import { rootsOf } from "./options.ts";

const loaders = new LRUCache<string, Loader>({ max: 64 });

/**
 * One loader for all instances of a drop-in class that have the same options, so that a new instance per request
 * compiles nothing. Functions in the options count by their place alone, and the loader keeps the first that it was
 * given: pass each instance's own `plugins`, `cache` and `context` with every render.
 */
export function sharedLoader(options: EngineOptions): Loader {
  const key = keyOf(options);
  let loader = loaders.get(key);
  if (!loader) {
    const { cache: _cache, context: _context, ...shared } = options;
    loader = new Loader({ ...shared, root: rootsOf(options) }, FRONT_ENDS);
    loaders.set(key, loader);
  }
  return loader;
}

/** Runs for every instance, so it resolves no path: the working folder stands for what relative roots mean. */
function keyOf(options: EngineOptions): string {
  let key = process.cwd();
  for (const name of Object.keys(options) as (keyof EngineOptions)[]) {
    const value: unknown = options[name];
    if (value === undefined || name === "cache" || name === "context") continue;
    key += `\0${name}\0${typeof value === "object" ? JSON.stringify(value, byPlace) : byPlace(name, value)}`;
  }
  return key;
}

function byPlace(_name: string, value: unknown): unknown {
  return typeof value === "function" ? `f${value.length}` : value;
}
