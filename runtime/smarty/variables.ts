import { entriesOf, type Key } from "../collections.ts";
import { toArray, withPath } from "../php/array.ts";
import { Scope } from "../scope.ts";

// The general path for variables, which only a template that reaches into other scopes takes.

export type ScopeName = "parent" | "root" | "global";

/** The hidden variable that marks the scope of a template or a function. Scopes without it only hold attributes. */
export const LAYER = "@layer";
export type Layer = "template" | "function";

/** The hidden variable in which the `Smarty` class collects what templates assign with `scope=global`. */
export const GLOBALS = "@globals";
export class Globals extends Map<Key, unknown> {}

export function owns(scope: Scope, name: Key): boolean {
  return Map.prototype.has.call(scope, name);
}

/** The scope and those around it, innermost first. The last stands for the `Smarty` object. */
export function chainOf(scope: Scope): Scope[] {
  const chain: Scope[] = [];
  for (let link: unknown = scope; link instanceof Scope; link = Scope.parentOf(link)) chain.push(link);
  return chain;
}

function targetOf(scope: Scope, where: ScopeName): Scope {
  const chain = chainOf(scope);
  const layers = chain.filter((link) => owns(link, LAYER));
  const templates = layers.filter((link) => link.get(LAYER) === "template");
  const includerOf = (template: Scope | undefined): Scope | undefined =>
    template && layers[layers.indexOf(template) + 1];
  if (where === "root") return includerOf(templates.at(-2)) ?? scope;
  return (where === "parent" ? includerOf(templates[0]) : undefined) ?? chain.at(-1) ?? scope;
}

export function assignIn(scope: Scope, where: ScopeName, name: Key, value: unknown): unknown {
  const target = targetOf(scope, where);
  target.set(name, value);
  const globals = Scope.parentOf(target) instanceof Scope ? undefined : target.get(GLOBALS);
  if (globals instanceof Globals) globals.set(name, value);
  return value;
}

/** `{$count++}` changes the variable where it lives, which may be in an includer. */
export function updateVariable(scope: Scope, name: Key, value: unknown): unknown {
  const chain = chainOf(scope);
  const owner = chain.find((link) => owns(link, name)) ?? (scope.has(name) ? chain.at(-1) : undefined);
  (owner ?? scope).set(name, value);
  return value;
}

export function setVariables(scope: Scope, variables: unknown): void {
  for (const [name, value] of entriesOf(variables)) if (!`${name}`.startsWith("@")) scope.set(name, value);
}

/** For `{include scope=…}`: hands on what the included template assigned in `inner`, a scope just inside `outer`. */
export function exportVariables(inner: Scope, outer: Scope, where: ScopeName): void {
  setVariables(where === "parent" ? outer : targetOf(outer, where), inner);
}

/** What a template that is named while rendering gets beside its data. A page that is rendered by itself gets none. */
export interface Caller {
  /** Receives the variables that it assigns. */
  readonly keeps?: Scope;
  /** The blocks of the templates that extend it. */
  readonly inheritance?: unknown;
}

export function keepVariables({ keeps }: Caller, variables: unknown): void {
  if (keeps) setVariables(keeps, variables);
}

/** `{$name.a[] = $value}`, as a copy. Smarty first makes an array of a variable that is none. */
export function assignPath(variable: unknown, keys: readonly unknown[], value: unknown): unknown {
  return withPath(toArray(variable), keys, value);
}
