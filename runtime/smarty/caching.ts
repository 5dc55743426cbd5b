import { type CacheRequest, closeRegion, dependOnTemplate, openRegion, replayRegion } from "../cache/region.ts";
import type { Key } from "../collections.ts";
import { renderContext, renderFragment } from "../environment.ts";
import { member } from "../member.ts";
import { toInt } from "../php/numbers.ts";
import { perRender } from "../render.ts";
import { Scope } from "../scope.ts";
import type { Template } from "../template.ts";
import { toText } from "../text.ts";
import { isLiveAt, type Place, type Version } from "./inheritance.ts";
import type { ComponentCache, Params, SmartyContext } from "./types.ts";
import { chainOf, owns } from "./variables.ts";

/** The first part of every key. The template, the cache id and the compile id follow. */
export const KEY_PREFIX = "smarty";

const requestsMade = (): { lifetime?: number | undefined }[] => [];

function noted(request: CacheRequest): CacheRequest {
  perRender(requestsMade).push(request);
  return request;
}

/** For output that must stay live and cannot be a hole: the regions being recorded around it are not stored. */
export function storeNothing(): void {
  for (const request of perRender(requestsMade).splice(0)) request.lifetime = 0;
}

/** An override that was compiled apart from its parent does not know that the parent's block is never cached. */
export function watchSteps(steps: readonly Place<Version>[]): readonly Place<Version>[] {
  if (steps.some((step) => isLiveAt(step) && !step.block.nocache)) storeNothing();
  return steps;
}

export function pageRequest(template: string, lifetime: number): CacheRequest {
  const { cacheId = "", compileId = "", cacheMaxAge } = renderContext<SmartyContext>();
  return noted({ key: [KEY_PREFIX, template, cacheId, compileId], lifetime, maxAge: cacheMaxAge });
}

export function componentRequest(
  { settings }: Template,
  params: Params,
  { cacheId = "", lifetime }: ComponentCache,
): CacheRequest {
  const { compileId = "" } = renderContext<SmartyContext>();
  const sorted = Object.entries(params).sort(([left], [right]) => (left < right ? -1 : 1));
  return noted({ key: [KEY_PREFIX, settings.name, cacheId, compileId, sorted], lifetime });
}

/** Makes the cached output around a template expire when that template changes. */
export function dependOn(template: Template): Template {
  dependOnTemplate(template.settings.name);
  return template;
}

/** The output of a template that has a cache entry of its own. `variables` is only called on a miss. */
export function cachedOutput(template: Template, request: CacheRequest, live: Scope, variables: () => Scope): string {
  const region = openRegion(template.settings.name, request);
  if (!region.entry) closeRegion(region, renderFragment(template, variables(), {}));
  return replayRegion(region, live);
}

/** `{include}` with `caching`, `cache_id` or `cache_lifetime`. `scope` already holds the `params`. */
export function cachedInclude(
  template: Template,
  scope: Scope,
  params: Params,
  cacheId: unknown,
  lifetime: unknown,
): string {
  const request = componentRequest(template, params, { cacheId: toText(cacheId), lifetime: toInt(lifetime) });
  return cachedOutput(template, request, scope, () => scope);
}

/** The variables that holes have assigned in this render. They win over what was stored with the cached output. */
const liveNames = (): Set<Key> => new Set();

/** What cached tags have assigned, to store with a hole that may read it: those of `names`, or all. Never the caller's data. */
export function savedVariables(scope: Scope, names?: readonly string[]): Map<Key, unknown> {
  const saved = new Map<Key, unknown>();
  for (const link of chainOf(scope).reverse()) {
    for (const name of names ?? link.keys()) {
      if (owns(link, name) && !`${name}`.startsWith("@") && !perRender(liveNames).has(name))
        saved.set(name, link.get(name));
    }
  }
  return saved;
}

export function holeScope(live: Scope, saved: ReadonlyMap<Key, unknown>): Scope {
  const scope = new Scope(live);
  for (const [name, value] of saved) if (!perRender(liveNames).has(name)) scope.set(name, value);
  return scope;
}

/** Lets later holes see the variables that this one assigns. */
export function keepLive(scope: Scope, live: Scope, names: readonly string[]): void {
  for (const name of names) {
    if (!owns(scope, name)) continue;
    live.set(name, scope.get(name));
    perRender(liveNames).add(name);
  }
}

/** Ends a `{foreach}`. A variable that the loop only shadowed is the caller's again, so that no hole stores it. */
export function restoreVariable(scope: Scope, name: string, before: unknown): void {
  if (before === undefined) return;
  if (before === member(Scope.parentOf(scope), name)) scope.delete(name);
  else scope.set(name, before);
}
