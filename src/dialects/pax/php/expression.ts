import * as ir from "../../../ir/index.ts";
import { didYouMean, errorAt } from "../../../source/diagnostics.ts";
import { lowerAssignment, lowerStep, variableName } from "./assignment.ts";
import { lowerCall } from "./call.ts";
import type { Context } from "./context.ts";
import { BINARY, UNARY } from "./operators.ts";
import { joined, literalText, lowerMarkup, stringParts } from "./strings.ts";
import type { ArrayOf, Expression } from "./syntax.ts";

const { php } = ir;

export function lowerExpression(node: Expression, context: Context): ir.Expression {
  return context.nested(node, () => ir.spanned(context.spanOf(node), lowerNode(node, context)));
}

export function lowerTest(node: Expression, context: Context): ir.Expression {
  return php.toBool(lowerExpression(node, context));
}

function lowerNode(node: Expression, context: Context): ir.Expression {
  const lower = (operand: Expression): ir.Expression => lowerExpression(operand, context);
  const markup = (operand: Expression): ir.Expression => lowerMarkup(operand, context);
  const parts = stringParts(node);
  if (parts) return joined(parts.map(markup), context);
  switch (node.kind) {
    case "string":
    case "nowdoc":
      return ir.literal(literalText(node));
    case "boolean":
      return ir.literal(node.value);
    case "number":
      return ir.literal(numberOf(`${node.value}`));
    case "nullkeyword":
      return ir.literal(null);
    case "name":
      return lowerConstant(node, context);
    case "variable":
      return ir.core.getVariable(context.scope, variableName(node, context));
    case "offsetlookup":
      return node.offset
        ? elementOf(lower(node.what), lowerKey(node.offset, context))
        : context.refuse(node, "reading []");
    case "propertylookup":
    case "nullsafepropertylookup":
      return ir.member(
        lower(node.what),
        node.offset.kind === "identifier" ? node.offset.name : php.toKey(lower(node.offset)),
      );
    case "array":
      return lowerArray(node, context);
    case "bin":
      if (node.type === "??") return ir.logical(lowerIfSet(node.left, context), "??", markup(node.right));
      return BINARY.get(node.type)?.(lower(node.left), lower(node.right)) ?? context.refuse(node, `"${node.type}"`);
    case "unary":
      return UNARY.get(node.type)?.(lower(node.what)) ?? context.refuse(node, `"${node.type}"`);
    case "cast":
      return UNARY.get(node.type)?.(lower(node.expr)) ?? context.refuse(node, `the cast (${node.type})`);
    case "retif":
      return node.trueExpr
        ? ir.conditional(lowerTest(node.test, context), markup(node.trueExpr), markup(node.falseExpr))
        : ir.phpElvis(lower(node.test), markup(node.falseExpr));
    case "silent":
      return lower(node.expr);
    case "isset":
      return node.variables
        .map((variable) => lowerIsset(variable, context))
        .reduce((all, next) => ir.logical(all, "&&", next));
    case "empty":
      return ir.not(lowerTest(node.expression, context));
    case "assign":
      return lowerAssignment(node, context);
    case "pre":
    case "post":
      return lowerStep(node, context);
    case "call":
      return lowerCall(node, context);
    default:
      return context.refuse(node);
  }
}

function elementOf(container: ir.Expression, key: ir.Expression): ir.Expression {
  return ir.isNameKey(key) ? ir.member(container, key) : php.element(container, key);
}

/** In a string, `$row[name]` has a bare key. */
export function lowerKey(node: Expression, context: Context): ir.Expression {
  return node.kind === "identifier" ? ir.literal(node.name) : lowerExpression(node, context);
}

function lowerIsset(node: Expression, context: Context): ir.Expression {
  return ir.binary(ir.logical(lowerIfSet(node, context), "??", null), "!==", null);
}

/** Null where `isset` says no, as it does past the end of a string. */
function lowerIfSet(node: Expression, context: Context): ir.Expression {
  if (node.kind !== "offsetlookup" || !node.offset) return lowerMarkup(node, context);
  return php.elementIfSet(lowerExpression(node.what, context), lowerKey(node.offset, context));
}

function numberOf(literal: string): number {
  const digits = literal.replaceAll("_", "");
  return /^0\d+$/.test(digits) ? Number.parseInt(digits, 8) : Number(digits);
}

function lowerConstant(node: Expression & { name: string }, context: Context): ir.Expression {
  const value = ir.PHP_CONSTANTS.get(node.name);
  if (value === undefined) {
    const hint = didYouMean(node.name, ir.PHP_CONSTANTS.keys()) ?? "a string needs quotes";
    context.unit.report(errorAt(context.spanOf(node), "undefined", `there is no constant ${node.name}`, hint));
  }
  return ir.literal(value);
}

function lowerArray({ items }: ArrayOf, context: Context): ir.Expression {
  const entries = items.map((item): [key: ir.Expression | undefined, value: ir.Expression] => {
    if (item.kind !== "entry") return [undefined, context.refuse(item, "an empty place in an array")];
    if (item.byRef || item.unpack) return [undefined, context.refuse(item, item.byRef ? "a reference" : '"..."')];
    return [item.key ? lowerExpression(item.key, context) : undefined, lowerMarkup(item.value, context)];
  });
  return ir.phpArray(entries);
}
