import { typeOf } from "../../ir/facts.ts";
import * as ir from "../../ir/index.ts";
import type { Span } from "../../source/source.ts";
import type { Context, Namespace } from "./context.ts";
import { helpers } from "./runtime.ts";
import type { Anchor } from "./syntax.ts";

// A variable's key is its whole name, `Outer:Inner:name`. It is undefined where it does not exist, and null where it
// exists without a value. Keys are constant wherever the template's names are, which lets `localize` make locals of them.

export interface Place {
  readonly global: boolean;
  readonly key: string | ir.Expression;
}

export function namespaceAt(context: Context, anchor: Anchor): Namespace {
  if (anchor === "relative") return context.current;
  return anchor === "root" ? { global: false, prefix: context.root } : { global: true, prefix: "" };
}

export function placeIn({ global, prefix }: Namespace, name: string): Place {
  return { global, key: typeof prefix === "string" ? prefix + name : ir.php.concat(prefix, name) };
}

export function placeAtRoot(context: Context, name: string): Place {
  return placeIn(namespaceAt(context, "root"), name);
}

/** The key, where nothing else can stand for the same variable. */
export function provenKey({ global, key }: Place): string | undefined {
  return !global && typeof key === "string" ? key : undefined;
}

function access(context: Context, { global, key }: Place, use: (scope: ir.Local) => ir.Expression): ir.Expression {
  // If this template is included under the name `A`, then `$#A:x` is its own `$x`.
  if (typeof key !== "string" || (global && key.includes(":"))) context.page.needsTable = true;
  return global ? ir.conditional(context.top, use(context.top), use(context.scope)) : use(context.scope);
}

/** A read that does not make the variable a part of the template's data. */
export function peek(context: Context, place: Place): ir.Expression {
  return access(context, place, (scope) => ir.core.getVariable(scope, place.key));
}

export function read(context: Context, place: Place): ir.Expression {
  const { assigned, expected } = context.page;
  if (typeof place.key === "string" && !assigned.has(place.key)) expected.add(place.key);
  return peek(context, place);
}

function assignment(context: Context, place: Place, value: ir.Operand): ir.Expression {
  return access(context, place, (scope) => ir.core.setVariable(scope, place.key, value));
}

/** Stores the value as it is, so undefined unsets the variable. `turn` is for the variable of a section. */
export function store(span: Span, context: Context, place: Place, value: ir.Operand, turn?: ir.Expression): ir.Block {
  const { page, bindings } = context;
  const { key } = place;
  if (typeof key === "string") {
    page.assigned.add(key);
    bindings.delete(key);
  }
  const steps = [assignment(context, place, value)];
  if (turn || hasTurn(context, place)) steps.push(assignment(context, turnOf(context, place), turn));
  return steps.map((step) => ir.evaluate(span, step));
}

export function write(span: Span, context: Context, place: Place, value: ir.Expression): ir.Block {
  const exists = typeOf(value) || value.kind === "list" || value.kind === "record";
  return store(span, context, place, exists ? value : ir.logical(value, "??", null));
}

export function isSet(value: ir.Expression): ir.Expression {
  return ir.binary(ir.logical(value, "??", null), "!==", null);
}

export function hasTurn({ page }: Context, { key }: Place): boolean {
  return typeof key === "string" && page.withTurn.has(key);
}

/** Where the turn of `{section var=name}` is kept. No template can spell the name. */
export function turnOf(context: Context, { global, key }: Place): Place {
  if (typeof key !== "string") return { global, key: ir.php.concat(key, ".") };
  context.page.withTurn.add(key);
  return { global, key: `${key}.` };
}

/** The namespace `name` inside `outer`. A computed name needs `setup` to run first. */
export function enterNamespace(
  span: Span,
  outer: Namespace,
  name: ir.Expression,
): { setup: ir.Block; inner: Namespace } {
  if (name.kind === "literal" && typeof name.value === "string" && typeof outer.prefix === "string") {
    return {
      setup: [],
      inner: { ...outer, prefix: name.value === "" ? outer.prefix : `${outer.prefix}${name.value}:` },
    };
  }
  const prefix = ir.local("namespace");
  return { setup: [ir.assign(span, prefix, helpers.prefixFor(outer.prefix, name))], inner: { ...outer, prefix } };
}
