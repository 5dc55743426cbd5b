import { findTemplate, renderFragment, renderTime } from "../environment.ts";
import { fail } from "../errors.ts";
import { member } from "../member.ts";
import { currentRender, perRender, setting } from "../render.ts";
import type { Fragment, TemplateSettings } from "../template.ts";
import { type CacheEntry, freeze, type Hole, readEntry, thaw, writeEntry } from "./entry.ts";
import { type CacheStore, defaultStore } from "./store.ts";

// Output caching for every dialect. While a region is recorded, a hole prints a mark in place of its output; the marks
// are filled when the outermost region is replayed. So regions nest in any way and their holes stay live.

export interface CacheRequest {
  /** Names the entry. `clearCache` matches on these parts, so put the general ones first. */
  readonly key: readonly unknown[];
  /** Seconds. Absent or negative: no end. */
  readonly lifetime?: number | undefined;
  /** Seconds after which a stored entry is a miss, whatever lifetime it was stored with. Absent or negative: no end. */
  readonly maxAge?: number | undefined;
}

export interface Region {
  readonly request: CacheRequest | undefined;
  /** Undefined until the region's body has run, unless the store had it. */
  entry: CacheEntry | undefined;
}

interface Recorder {
  /** Unpredictable, so that no data can pose as a hole. Digits survive changes of letter case and escaping. */
  readonly mark: string;
  readonly holes: Hole[];
  /** For each region being recorded, outermost first, the stamps of its templates by name. */
  readonly open: Map<string, string>[];
}

const newRecorder = (): Recorder => ({
  mark: `\u{F8FF}${crypto.getRandomValues(new Uint32Array(3)).join("")}\u{F8FF}`,
  holes: [],
  open: [],
});

const activeStore = (): CacheStore => setting("cache") ?? defaultStore();
const storeKey = (request: CacheRequest): string => JSON.stringify(freeze(request.key));

function settingsOf(template: string): TemplateSettings | undefined {
  const { settings } = currentRender();
  return template === settings.name ? settings : findTemplate(template)?.settings;
}

/** The stored entry, where it is within its lifetime and its templates have not changed. */
export function findCached(request: CacheRequest): CacheEntry | undefined {
  const entry = readEntry(activeStore(), storeKey(request));
  if (!entry || (entry.expires !== null && renderTime().getTime() >= entry.expires)) return undefined;
  const { maxAge = -1 } = request;
  if (maxAge >= 0 && renderTime().getTime() >= entry.created + maxAge * 1000) return undefined;
  return entry.stamps.every(([name, stamp]) => (settingsOf(name)?.stamp ?? "") === stamp) ? entry : undefined;
}

/** Makes the regions being recorded expire when this template changes. Call it for each computed include. */
export function dependOnTemplate(template: string): void {
  // An inner region hands its stamps to the one around it when it is replayed.
  const stamps = perRender(newRecorder).open.at(-1);
  stamps?.set(template, settingsOf(template)?.stamp ?? "");
}

/** Where `entry` is undefined, the caller renders the body and calls `closeRegion`. No request means no storing. */
export function openRegion(template: string, request: CacheRequest | undefined): Region {
  const entry = request ? findCached(request) : undefined;
  if (request && !entry) {
    perRender(newRecorder).open.push(new Map());
    dependOnTemplate(template);
  }
  return { request, entry };
}

export function closeRegion(region: Region, text: string): void {
  const { request } = region;
  const created = renderTime().getTime();
  if (!request) {
    region.entry = { created, expires: null, stamps: [], parts: [text] };
    return;
  }
  const recorder = perRender(newRecorder);
  const parts = text
    .split(recorder.mark)
    .map((part, index) => (index % 2 ? (recorder.holes[Number(part)] ?? "") : part));
  const lifetime = request.lifetime ?? -1;
  const expires = lifetime < 0 ? null : created + lifetime * 1000;
  region.entry = { created, expires, stamps: [...(recorder.open.pop() ?? [])], parts };
  if (lifetime !== 0) writeEntry(activeStore(), storeKey(request), region.entry);
}

/** The region's output. Its holes are given `live`, which is how they reach this render's variables. */
export function replayRegion(region: Region, live: unknown): string {
  const recorder = perRender(newRecorder);
  const outer = recorder.open.at(-1);
  for (const [name, stamp] of region.entry?.stamps ?? []) outer?.set(name, stamp);
  let text = "";
  for (const part of region.entry?.parts ?? []) {
    if (typeof part === "string") text += part;
    else text += outer ? markHole(recorder, part) : renderFragment(fragmentOf(part), live, thaw(part.saved));
  }
  return text;
}

/** Runs `fragment(live, saved)` now or, inside a region being recorded, on every replay. */
export function hole(template: string, fragment: string, live: unknown, saved: unknown): string {
  const recorder = perRender(newRecorder);
  if (recorder.open.length === 0) return renderFragment(fragmentOf({ template, fragment, saved }), live, saved);
  dependOnTemplate(template);
  return markHole(recorder, { template, fragment, saved: freeze(saved) });
}

function markHole(recorder: Recorder, marked: Hole): string {
  return recorder.mark + (recorder.holes.push(marked) - 1) + recorder.mark;
}

function fragmentOf({ template, fragment }: Hole): Fragment {
  const found = member(settingsOf(template)?.fragments, fragment) as Fragment | undefined;
  return found ?? fail("not-found", `cached output needs a part of "${template}" that is not there`);
}

/** Deletes the entries that `matches` accepts, by the parts of their key and their age in seconds. Returns how many. */
export function clearCache(store: CacheStore, matches: (key: readonly unknown[], age: number) => boolean): number {
  let cleared = 0;
  for (const key of [...store.keys()]) {
    const created = readEntry(store, key)?.created;
    if (created !== undefined && !matches(thaw(JSON.parse(key)) as unknown[], (Date.now() - created) / 1000)) continue;
    store.delete(key);
    cleared++;
  }
  return cleared;
}
