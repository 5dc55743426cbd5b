import * as ir from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import { helpers } from "../runtime.ts";
import type { ArrayOf, Binary, Binding, Expression, Operator, Step, Variable } from "../syntax.ts";
import { lowerCall } from "./calls.ts";
import { type Context, report } from "./context.ts";
import type { Hint } from "./variables.ts";

export interface Typed {
  readonly code: ir.Expression;
  readonly hint: Hint;
}

const { php } = ir;

const OPERATIONS: Readonly<Record<Operator, ir.Operation>> = { ...ir.PHP_OPERATORS, "..": php.range };

export function lowerTyped(node: Expression, context: Context): Typed {
  switch (node.kind) {
    case "literal":
      return { code: ir.literal(node.value), hint: "value" };
    case "variable":
      return lowerVariable(node, context);
    case "array":
      return { code: lowerArray(node, context), hint: "array" };
    case "unary": {
      const { code, hint } = lowerTyped(node.operand, context);
      if (node.operator === "()") return { code, hint };
      return { code: ir.PHP_PREFIXES[node.operator](code), hint };
    }
    case "binary":
      return lowerBinary(node, context);
    case "call":
      return lowerCall(node, context);
  }
}

export function lowerExpression(node: Expression, context: Context): ir.Expression {
  return ir.spanned(node.span, lowerTyped(node, context).code);
}

export function lowerTest(node: Expression, context: Context): ir.Expression {
  return php.toBool(lowerExpression(node, context));
}

/** Refuses an expression that is known not to be of the `wanted` sort. `user` names what wants it. */
export function lowerAs(wanted: "value" | "array", user: string, node: Expression, context: Context): Typed {
  const typed = lowerTyped(node, context);
  if (typed.hint === "any" || typed.hint === wanted) return typed;
  const isCycle = node.kind === "variable" && context.variables.get(node).kind === "cycle";
  const reason =
    wanted === "array" ? `${user} needs an array` : `${user} cannot take ${isCycle ? "a cycle" : "an array"}`;
  report(context, node.span, "type", reason);
  return typed;
}

export function lowerBindings(bindings: readonly Binding[], context: Context): Map<string, ir.Expression> {
  return new Map(bindings.map(({ name, value }) => [name, lowerExpression(value, context)]));
}

function lowerBinary({ operator, left, right }: Binary, context: Context): Typed {
  const operation = OPERATIONS[operator];
  if (/^[=!]=/.test(operator)) {
    return { code: operation(lowerExpression(left, context), lowerExpression(right, context)), hint: "value" };
  }
  const first = lowerAs("value", `"${operator}"`, left, context);
  const second = lowerAs("value", `"${operator}"`, right, context);
  const hint = first.hint === "value" || second.hint === "value" ? "value" : "any";
  return { code: operation(first.code, second.code), hint: operator === ".." ? "array" : hint };
}

function lowerArray({ entries }: ArrayOf, context: Context): ir.Expression {
  const lower = (node: Expression): ir.Expression => lowerExpression(node, context);
  return ir.phpArray(entries.map(({ key, value }) => [key && lower(key), lower(value)]));
}

/** A step with its key lowered. */
export interface Access {
  readonly kind: Step["kind"];
  readonly key: ir.Expression;
}

/** The value of the variable itself, and the steps from there. */
export function lowerPath(node: Variable, context: Context): { root: Typed; accesses: Access[] } {
  const { local, position, hint } = context.variables.get(node);
  const first = node.steps[0]?.kind;
  if (first === "element" && hint === "value") {
    report(context, node.span, "type", `$${node.name} was last given a value that is not an array`);
  } else if (first === "property" && hint === "array" && !position) {
    report(context, node.span, "type", `$${node.name} is an array, which has no properties`, 'write ["key"]');
  }
  const accesses = node.steps.map(({ kind, key }) => {
    const { code } = lowerAs("value", "a key", effectiveKey(key, context), context);
    return { kind, key: kind === "property" && key.kind !== "literal" ? ir.core.toText(code) : code };
  });
  return { root: { code: position ? helpers.cycleValue(local, position) : local, hint }, accesses };
}

/** Between `[` and `]` the original keeps only the operation that it read last: `[1 + 2 * 3]` is `[2 * 3]`. */
function effectiveKey(key: Expression, { unit }: Context): Expression {
  let last = key;
  for (let inner = lastOperand(key); inner && isOperation(inner); inner = lastOperand(inner)) last = inner;
  if (last !== key) {
    const reason = "as in PHP, only the last operation of this key counts";
    unit.warn(errorAt(key.span, "syntax", reason, "put the whole key in parentheses"));
  }
  return last;
}

function lastOperand(node: Expression): Expression | undefined {
  if (node.kind === "binary") return node.right;
  return node.kind === "unary" && node.operator !== "()" ? node.operand : undefined;
}

function isOperation(node: Expression): boolean {
  return node.kind === "variable" ? node.steps.length > 0 : lastOperand(node) !== undefined;
}

/** `readElement` is how `[key]` is read: `is_set` has its own way. */
export function follow(
  root: ir.Expression,
  accesses: readonly Access[],
  { templates }: Context,
  readElement: ir.CallBuilder = helpers.element,
): ir.Expression {
  const readProperty = templates.writesProperties ? helpers.property : ir.member;
  return accesses.reduce(
    (object, { kind, key }) =>
      kind === "element" ? ir.memberVia(readElement.export, object, key) : readProperty(object, key),
    root,
  );
}

function lowerVariable(node: Variable, context: Context): Typed {
  const { root, accesses } = lowerPath(node, context);
  if (accesses.length > 0) return { code: follow(root.code, accesses, context), hint: "any" };
  const { owned } = context.variables.get(node);
  return owned ? { ...root, code: ir.sequence(ir.assignment(owned, undefined), root.code) } : root;
}
