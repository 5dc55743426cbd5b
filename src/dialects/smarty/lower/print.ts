import * as ir from "../../../ir/index.ts";
import type { Span } from "../../../source/source.ts";
import type { Body, Print } from "../syntax/tree.ts";
import { applyModifiers } from "../syntax/values.ts";
import { type Context, emit } from "./context.ts";
import { lowerArguments, lowerExpression } from "./expression.ts";
import { escaperOf, lowerModifier } from "./modifier.ts";
import { smarty } from "./runtime.ts";
import { lowerBody } from "./statement.ts";

interface Printed {
  readonly value: ir.Expression;
  readonly escaper: ir.RuntimeExport | undefined;
}

const textOf = ({ value, escaper }: Printed): ir.Expression => (escaper ? ir.core.escaped(value, escaper) : value);

/** In Smarty's order: the tag's modifiers, those of `{setfilter}` or else the default ones, escaping, variable filters. */
function lowerPrinted(outer: Context, node: Print): Printed {
  const { lowering, filters, file } = outer;
  const { nofilter } = node;
  const printing = { isEscaped: false, nofilter };
  const context = { ...outer, printing };
  const given = nofilter ? node.value : applyModifiers(node.value, filters ?? lowering.defaultModifiers);
  const args = given.kind === "call" ? lowerArguments(context, given) : [];
  const value = given.kind === "call" ? lowerModifier(context, given, args) : lowerExpression(context, given);

  const escapes = !nofilter && !printing.isEscaped && lowering.unit.options.escape === "html";
  const fused = given.kind === "call" && !escapes ? escaperOf(context, given, args) : undefined;
  const printed = fused
    ? { value: ir.expression(args[0]), escaper: fused }
    : { value, escaper: escapes ? ir.core.html : undefined };

  const names = lowering.filterNames("variableFilters");
  if (nofilter || names.length === 0) return printed;
  return {
    value: smarty.applyFilters("variableFilters", ir.literal(names), textOf(printed), file.source.name),
    escaper: undefined,
  };
}

export function lowerPrint(context: Context, node: Print): void {
  const { value, escaper } = lowerPrinted(context, node);
  emit(context, ir.print(node.span, value, escaper ?? "none"));
}

/** The output of tags inside a string or an expression. Unless they only print, they run before the tag around them. */
export function lowerOutput(context: Context, body: Body, span: Span): ir.Expression {
  if (body.every((node) => node.kind === "text" || node.kind === "print")) {
    const parts = body.map((node) => (node.kind === "text" ? node.text : textOf(lowerPrinted(context, node))));
    return parts.length === 1 ? ir.core.toText(parts[0]) : ir.php.concat(...parts);
  }
  const output = ir.local("output");
  emit(context, ir.capture(span, output, lowerBody(context, body, { loops: [] })));
  return output;
}
