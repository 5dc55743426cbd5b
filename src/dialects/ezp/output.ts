import { isCallOf } from "../../ir/facts.ts";
import * as ir from "../../ir/index.ts";
import type { Span } from "../../source/source.ts";
import type { Context } from "./context.ts";
import { builtInOperator, lowerValue } from "./expressions.ts";
import { helpers } from "./runtime.ts";
import type { Expression, Operation } from "./syntax.ts";

/** `{expression}`. A final `wash` or `concat` builds no string: it becomes a part of writing the page. */
export function lowerOutput(span: Span, node: Expression, context: Context): ir.Block {
  const operator = node.kind === "operation" ? builtInOperator(node, context) : undefined;
  if (operator && node.kind === "operation") {
    if (node.name === "concat")
      return operator.operands(node).flatMap((part) => (part ? lowerOutput(span, part, context) : []));
    if (node.input && washesHtml(node))
      return [ir.print(span, helpers.washMarkup(lowerValue(node.input, context)), ir.core.html)];
  }
  const value = lowerValue(node, context, "printed");
  return [isCallOf(value, ir.core.raw.export) ? ir.print(span, value.args[0], "none") : ir.print(span, value)];
}

function washesHtml({ name, args: [type] }: Operation): boolean {
  return name === "wash" && (!type || (type.kind === "constant" && type.value === "xhtml"));
}
