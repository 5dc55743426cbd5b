import { callPlugin, findPlugin, renderContext, renderFragment } from "../environment.ts";
import { Scope } from "../scope.ts";
import { toText } from "../text.ts";
import { cachedOutput, componentRequest, dependOn } from "./caching.ts";
import { findIncluded } from "./templates.ts";
import type { ComponentCache, Params, TemplateObject } from "./types.ts";
import { assignPath, setVariables } from "./variables.ts";

/** What a function or block plug-in gets as its `template`. */
export function templateObject(scope: Scope, from: string): TemplateObject {
  return {
    name: from,
    context: renderContext(),
    assign: (name: string, value: unknown): void => void scope.set(name, value),
    append: (name: string, value: unknown): void =>
      void scope.set(name, assignPath(scope.get(name), [undefined], value)),
    getTemplateVars: (name: string): unknown => scope.get(name),
    getConfigVars: (name: string): unknown => scope.get(`#${name}`),
    fetch: (name: string, variables?: Params): string =>
      renderFragment(dependOn(findIncluded(name, from)), scopeWith(scope, variables), {}),
    component(name: string, params: Params, cache: ComponentCache = {}, load?: () => Params): string {
      const template = findIncluded(name, from);
      const own = scopeWith(undefined, params);
      return cachedOutput(template, componentRequest(template, params, cache), own, () => scopeWith(own, load?.()));
    },
  };
}

function scopeWith(parent: unknown, variables: Params | undefined): Scope {
  const scope = new Scope(parent);
  setVariables(scope, variables);
  return scope;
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
    ? callPlugin("blocks", name, params, null, template, repeat)
    : "";
}

export function closeBlock({ name, params, template, repeat }: BlockCall, content: string): unknown {
  repeat.value = false;
  return callPlugin("blocks", name, params, content, template, repeat);
}

export function applyFilters(kind: string, names: readonly string[], value: unknown, template: string): string {
  return names.reduce((text, name) => toText(callPlugin(kind, name, text, template)), toText(value));
}
