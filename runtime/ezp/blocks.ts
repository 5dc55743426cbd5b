import type { CacheRequest } from "../cache/region.ts";
import { isArray, listOf } from "../collections.ts";
import { spend } from "../limits.ts";
import { member } from "../member.ts";
import { withElement } from "../php/array.ts";
import { equals } from "../php/compare.ts";
import { toInt } from "../php/numbers.ts";
import { perRender } from "../render.ts";
import { toText } from "../text.ts";
import { attributePath } from "./attributes.ts";

/** `{case in=… key=…}`. Only a list of keys leads into the items; the compiled mode ignores a single one. */
export function isAmong(match: unknown, items: unknown, key: unknown): boolean {
  const path = isArray(key) ? listOf(key) : [];
  return isArray(items) && listOf(items).some((item) => equals(attributePath(item, path), match));
}

/** `{append-block}` leaves a variable alone that holds anything but an array. */
export function appendBlock(list: unknown, text: unknown): unknown {
  return list === undefined || list === null || isArray(list) ? withElement(list, undefined, text) : list;
}

const placesRun = (): Set<string> => new Set();

/** `{run-once}` */
export function isFirstRun(place: string): boolean {
  const places = perRender(placesRun);
  return places.size < places.add(place).size;
}

interface RunningSequence {
  readonly values: unknown;
  readonly iteration: number;
}

const sequences = (): Map<string, RunningSequence> => new Map();

/** `{sequence}`: with `values` it starts, and without it steps. Its name is the same in every namespace. */
export function stepSequence(name: unknown, values: unknown): { item: unknown; iteration: number } {
  const running = perRender(sequences).get(toText(name));
  const next =
    values === undefined && running ? { ...running, iteration: running.iteration + 1 } : { values, iteration: 0 };
  perRender(sequences).set(toText(name), next);
  return { item: member(next.values, next.iteration % listOf(next.values).length) ?? null, iteration: next.iteration };
}

function keyText(key: unknown): unknown {
  spend(1);
  return isArray(key) ? listOf(key).map(keyText) : toText(key);
}

/** `{cache-block}`. An expiry of 0 means never. */
export function cacheRequest(place: string, keys: unknown, subtree: unknown, expiry: unknown): CacheRequest {
  const seconds = toInt(expiry);
  return { key: ["ezp", keyText(subtree), place, keyText(keys)], lifetime: seconds > 0 ? seconds : undefined };
}
