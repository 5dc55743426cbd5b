import * as ir from "../../../ir/index.ts";
import type { Span } from "../../../source/source.ts";
import { type Assignment, constantText, type Expression } from "../syntax/tree.ts";
import { type Context, emit, getVariable, setVariable } from "./context.ts";
import { lowerExpression, lowerName } from "./expression.ts";
import { smarty } from "./runtime.ts";

/** `held` is the value, where that has been worked out already. */
export function lowerAssignment(
  context: Context,
  { name, path, value, scope }: Assignment,
  held?: ir.Local,
): ir.Expression {
  const keys = path.map((key) => key && ir.logical(lowerExpression(context, key), "??", null));
  return assignTo(context, lowerName(context, name), keys, held ?? lowerExpression(context, value), scope);
}

/** Sets a variable or, with `keys`, an element of it. An undefined key appends. */
export function assignTo(
  context: Context,
  name: ir.Expression,
  keys: readonly ir.Operand[],
  value: ir.Expression,
  scope?: Assignment["scope"],
): ir.Expression {
  const whole = keys.length === 0 ? value : smarty.assignPath(getVariable(context, name), ir.list(keys), value);
  return scope ? smarty.assignIn(context.scope, scope, name, whole) : setVariable(context, name, whole);
}

/** `++` and `--`. On an element they change a copy, as in Smarty, and so nothing. */
export function lowerStep(
  context: Context,
  { target, by, prefix }: Extract<Expression, { kind: "step" }>,
): ir.Expression {
  const current = lowerExpression(context, target);
  if (target.kind !== "variable") return prefix ? ir.php.stepped(current, by) : current;
  const name = lowerName(context, target.name);
  const known = constantText(target.name) ?? "";
  const isOwn = !context.sharesCounters || context.file.assigns.has(known);
  const set = (value: ir.Expression): ir.Expression =>
    isOwn ? setVariable(context, name, value) : smarty.updateVariable(context.scope, name, value);
  if (prefix) return set(ir.php.stepped(current, by));
  const before = ir.local("before");
  return ir.sequence(ir.assignment(before, current), set(ir.php.stepped(before, by)), before);
}

/** Adds the statements or, for a tag with an `assign` attribute, gives their output to that variable. */
export function emitOrAssign(context: Context, span: Span, assign: Expression | undefined, body: ir.Block): void {
  if (!assign) {
    emit(context, body);
    return;
  }
  const output = ir.local("output");
  emit(
    context,
    ir.capture(span, output, body),
    ir.evaluate(span, setVariable(context, lowerName(context, assign), output)),
  );
}
