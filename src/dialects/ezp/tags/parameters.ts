import * as ir from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import type { Context, Namespace } from "../context.ts";
import { lowerValue } from "../expressions.ts";
import type { Expression, Parameter, Tag } from "../syntax.ts";
import { enterNamespace, namespaceAt } from "../variables.ts";

/** Of a parameter that is given twice, the last counts. */
export function parameter(tag: Tag, name: string): Expression | undefined {
  return tag.parameters.findLast((given) => given.name === name && !given.sigil)?.value;
}

export function requiredParameter(tag: Tag, name: string): Expression {
  const value = parameter(tag, name);
  if (value) return value;
  throw errorAt(tag.span, "bad-argument", `{${tag.name}} needs ${name}=`);
}

export function parameterValue(tag: Tag, name: string, context: Context, absent?: ir.Operand): ir.Expression {
  const value = parameter(tag, name);
  return value ? lowerValue(value, context) : ir.expression(absent);
}

/** The parameters that are not among the tag's own options, each once. */
export function variablesOf(tag: Tag, options: readonly string[]): Parameter[] {
  const variables = tag.parameters.filter(({ name, sigil }) => sigil || !options.includes(name));
  return [...new Map(variables.map((variable) => [variable.name, variable])).values()];
}

/** A parameter that names a variable, as `var=row` or `variable=$row`. */
export function nameIn(value: Expression): string {
  if (value.kind === "constant") return `${value.value}`;
  if (value.kind === "variable" && value.anchor === "root" && !value.name.includes(":")) return value.name;
  throw errorAt(value.span, "syntax", "expected the plain name of a variable");
}

/** The namespace that `name=` makes, inside the current one or, where `scoped`, the one that `scope=` chooses. */
export function namespaceOf(tag: Tag, context: Context, scoped = false): { setup: ir.Block; inner: Namespace } {
  const scope = scoped ? parameter(tag, "scope") : undefined;
  if (scope && scope.kind !== "constant")
    throw errorAt(scope.span, "unsupported", "scope must be global, root or relative, written out");
  const outer =
    scope?.value === "global" || scope?.value === "root" ? namespaceAt(context, scope.value) : context.current;
  const name = parameter(tag, "name");
  return name ? enterNamespace(tag.span, outer, lowerValue(name, context)) : { setup: [], inner: outer };
}
