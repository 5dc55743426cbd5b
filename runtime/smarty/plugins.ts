import { entriesOf } from "../collections.ts";
import { callPlugin, findPlugin, renderContext, renderFragment } from "../environment.ts";
import { Scope } from "../scope.ts";
import { toText } from "../text.ts";
import { cachedOutput, componentRequest, dependOn, keepLive } from "./caching.ts";
import { findIncluded } from "./templates.ts";
import type { ComponentCache, Params, TemplateObject, VariableGetter } from "./types.ts";
import { assignPath, chainOf, setVariables } from "./variables.ts";

/** What a function or block plug-in gets as its `template`. `live` is given in a hole, for what later holes must see. */
export function templateObject(scope: Scope, from: string, live?: Scope): TemplateObject {
  const set = (name: string, value: unknown): void => {
    scope.set(name, value);
    if (live) keepLive(scope, live, [name]);
  };
  const getter =
    (prefix: string) =>
    (name?: string): unknown =>
      name === undefined ? variablesOf(scope, prefix) : scope.get(prefix + name);
  return {
    name: from,
    context: renderContext(),
    assign(given: string | Params, value?: unknown): void {
      if (typeof given === "string") set(given, value);
      else for (const [name, item] of entriesOf(given)) set(`${name}`, item);
    },
    append: (name: string, value: unknown): void => set(name, assignPath(scope.get(name), [undefined], value)),
    clearAssign: (name: string): void => set(name, undefined),
    getTemplateVars: getter("") as VariableGetter,
    getConfigVars: getter("#") as VariableGetter,
    fetch: (name: string, variables?: Params): string =>
      renderFragment(dependOn(findIncluded(name, from)), scopeWith(scope, variables), {}),
    component(name: string, params: Params, cache: ComponentCache = {}, load?: () => Params): string {
      const template = findIncluded(name, from);
      const own = scopeWith(undefined, params);
      return cachedOutput(template, componentRequest(template, params, cache), own, () => scopeWith(own, load?.()));
    },
  };
}

/** All that a template sees by a name after `prefix`: "" for its variables, and "#" for its config values. */
function variablesOf(scope: Scope, prefix: string): Record<string, unknown> {
  const chain = chainOf(scope).reverse();
  const all = new Map([chain[0] && Scope.parentOf(chain[0]), ...chain].flatMap((link) => entriesOf(link)));
  const isWanted = (name: string): boolean => name.startsWith(prefix) && !/^#|@/.test(name.slice(prefix.length));
  const wanted = [...all].filter(([name, value]) => value !== undefined && isWanted(`${name}`));
  return Object.fromEntries(wanted.map(([name, value]) => [`${name}`.slice(prefix.length), value]));
}

function scopeWith(parent: unknown, variables: Params | undefined): Scope {
  const scope = new Scope(parent);
  setVariables(scope, variables);
  return scope;
}

/** Attributes that are all written out are one constant object, and ported plug-ins delete from their `params`. */
export function ownParams(params: Params): Params {
  return { ...params };
}

interface BlockCall {
  readonly name: string;
  readonly params: Params;
  readonly template: TemplateObject | undefined;
  readonly repeat: { value: boolean };
}

export function prepareBlock(name: string, params: Params, template?: TemplateObject): BlockCall {
  return { name, params, template, repeat: { value: true } };
}

/** Only a plug-in that declares `repeat` hears of the opening tag. */
export function openBlock({ name, params, template, repeat }: BlockCall): unknown {
  return (findPlugin("blocks", name)?.length ?? 0) > 3
    ? callPlugin("blocks", name, ownParams(params), null, template, repeat)
    : "";
}

export function closeBlock({ name, params, template, repeat }: BlockCall, content: string): unknown {
  repeat.value = false;
  return callPlugin("blocks", name, ownParams(params), content, template, repeat);
}

export function applyFilters(kind: string, names: readonly string[], value: unknown, template: string): string {
  return names.reduce((text, name) => toText(callPlugin(kind, name, text, template)), toText(value));
}
