import { createHash } from "node:crypto";
import { posix } from "node:path";
import type { Address } from "../address.ts";
import { urlOf } from "../address.ts";
import type { Parameters } from "../parameters.ts";

const LONGEST_LABEL = 80;

/** A limit without its offset, where that is 0. */
const normal = (name: string, value: string): string =>
  name === "limit" ? value.replace(/\s/g, "").replace(/^0+,/, "") : value;

/** One address for each page: without `debug` or parameters that change nothing, and with the rest in order. */
export function canonical({ folder, query, configuration }: Parameters): Address {
  const stored = (name: string): string => normal(name, configuration.get("defaults")?.get(name)?.value ?? "null");
  const pairs = Array.from(query, ([name, value]): [string, string] => [name, normal(name, value)]);
  const kept = pairs.filter(([name, value]) => name !== "debug" && value !== stored(name));
  return { name: folder, isPage: true, query: new Map(kept.sort(([left], [right]) => (left < right ? -1 : 1))) };
}

export function targetOf({ name, query }: Address): string {
  return urlOf(name, true) + (query.size > 0 ? `?${new URLSearchParams([...query])}` : "");
}

/**
 * `blog/index.html`, or `blog/index-limit-5-5.html` beside it, so that a script's relative addresses still hold.
 * Where the label alone could stand for two queries, even on a disk that ignores case, a digest follows it.
 */
export function fileNameOf({ name, query }: Address): string {
  if (query.size === 0) return posix.join(name, "index.html");
  const words = [...query].flat().join("-").toLowerCase();
  const label = words
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^-|-$/g, "")
    .slice(0, LONGEST_LABEL);
  const isPlain = ([key, value]: [string, string]): boolean =>
    /^[a-z]+$/.test(key) && (key === "limit" ? /^(\d+,)?\d+$|^null$/ : /^[a-z0-9]+$/).test(value);
  const isExact = words.length <= LONGEST_LABEL && [...query].every(isPlain);
  const digest = isExact
    ? ""
    : `.${createHash("sha1")
        .update(JSON.stringify([...query]))
        .digest("hex")
        .slice(0, 10)}`;
  return posix.join(name, `index-${label}${digest}.html`);
}
