import { expression, type Operand } from "./expressions.ts";
import type { Expression, RuntimeExport, Traits } from "./nodes.ts";

/** Builds a call of a runtime function. */
export interface CallBuilder {
  (...args: Operand[]): Expression;
  /** The function itself, for `memberVia` or as an argument. */
  readonly export: RuntimeExport;
}

export type BoundRuntime<Namespace> = {
  readonly [Name in keyof Namespace]: Namespace[Name] extends (...args: never[]) => unknown
    ? CallBuilder
    : RuntimeExport;
};

/**
 * Makes a runtime module callable from the IR: `bindRuntime("runtime/cats", namespace).slice(a, b)` is a call node.
 * The node holds the function for the interpreter and its name for the emitter, so the two cannot drift apart.
 */
export function bindRuntime<Namespace extends object>(
  module: string,
  namespace: Namespace,
  traits: { readonly [Name in keyof Namespace]?: Traits } = {},
): BoundRuntime<Namespace> {
  const bound: Record<string, CallBuilder | RuntimeExport> = Object.create(null);
  for (const [name, value] of Object.entries(namespace)) {
    const own = Object.hasOwn(traits, name) ? traits[name as keyof Namespace] : undefined;
    const callee: RuntimeExport = { kind: "runtime", module, name, value, traits: own ?? {} };
    const build = (...args: Operand[]): Expression => ({
      kind: "call",
      callee,
      args: args.map(expression),
      span: undefined,
    });
    bound[name] = typeof value === "function" ? Object.assign(build, { export: callee }) : callee;
  }
  return bound as BoundRuntime<Namespace>;
}
