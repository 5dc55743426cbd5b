import * as ir from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import type { Body, Expression, Jump, Range, Section, While } from "../syntax/tree.ts";
import { lowerAssignment } from "./assignment.ts";
import { type Context, emit, getVariable, hold, store } from "./context.ts";
import { lowerExpression } from "./expression.ts";
import { smarty } from "./runtime.ts";
import { lowerBody } from "./statement.ts";

// The loops that count: `{section}`, `{for}` and `{while}`.

function lowerTurn(context: Context, label: ir.Label, body: Body): ir.Block {
  return lowerBody(context, body, { loops: [...context.loops, { label, leave: [] }], isCertain: false });
}

function lowerInteger(context: Context, node: Expression | undefined): ir.Expression | undefined {
  return node && ir.php.toInt(lowerExpression(context, node));
}

export function lowerSection(context: Context, node: Section): void {
  const { span, attributes } = node;
  const setAll = (properties: Record<string, ir.Operand>): ir.Expression[] =>
    Object.entries(properties)
      .filter(([property]) => property === "index" || context.file.reads.has(`section.${node.name}@${property}`))
      .map(([property, value]) => ir.core.setVariable(context.scope, `section.${node.name}@${property}`, value));
  const run = (values: readonly ir.Expression[]): ir.Block => values.map((value) => ir.evaluate(span, value));
  const lowerGiven = (name: string): ir.Expression | undefined => {
    const given = attributes.get(name);
    return given && lowerExpression(context, given);
  };

  const [step = 1, start, max] = ["step", "start", "max"].map((name) => lowerInteger(context, attributes.get(name)));
  const plan = hold(context, span, "plan", smarty.planSection(lowerGiven("loop"), step, start, max));
  const [total, stride] = [ir.field(plan, "total"), ir.field(plan, "step")];
  const show = hold(
    context,
    span,
    "show",
    ir.logical(ir.binary(total, ">", 0), "&&", ir.php.toBool(lowerGiven("show") ?? true)),
  );
  const index = hold(context, span, node.name, ir.field(plan, "start"));
  const iteration = hold(context, span, "iteration", 1);
  // Smarty 5 never sets `show`.
  emit(context, run(setAll({ total, loop: ir.field(plan, "loop"), index: undefined, iteration: undefined })));

  const label = ir.label();
  const next = ir.binary(index, "+", stride);
  const eachTurn = setAll({
    index,
    iteration,
    rownum: iteration,
    index_prev: ir.binary(index, "-", stride),
    index_next: next,
    first: ir.binary(iteration, "===", 1),
    last: ir.binary(iteration, "===", total),
  });
  const update = ir.sequence(ir.assignment(index, next), ir.assignment(iteration, ir.binary(iteration, "+", 1)));
  const loop = ir.repeat(span, { label, test: ir.binary(iteration, "<=", total), update }, [
    ...run(eachTurn),
    ...lowerTurn(context, label, node.body),
  ]);
  emit(
    context,
    ir.when(
      span,
      show,
      [loop, ...run(setAll({ index, iteration }))],
      lowerBody(context, node.otherwise, { isCertain: false }),
    ),
  );
}

export function lowerRange(context: Context, node: Range): void {
  const { span, name } = node;
  const { scope, lowering } = context;
  const setAll = (properties: Record<string, ir.Operand>): ir.Block =>
    Object.entries(properties)
      .filter(([property]) => lowering.isRead(`${name}@${property}`))
      .map(([property, value]) => store(span, scope, `${name}@${property}`, value));

  const step = hold(context, span, "step", node.step ? lowerExpression(context, node.step) : 1);
  const from = hold(context, span, "from", lowerExpression(context, node.from));
  const max = lowerInteger(context, node.max);
  const total = hold(context, span, "total", smarty.rangeTotal(from, lowerExpression(context, node.to), step, max));
  const iteration = hold(context, span, "iteration", 1);
  emit(context, setAll({ total, step }));

  const label = ir.label();
  const update = ir.sequence(
    ir.core.setVariable(scope, name, ir.php.add(getVariable(context, name), step)),
    ir.assignment(iteration, ir.binary(iteration, "+", 1)),
  );
  const eachTurn = setAll({
    iteration,
    first: ir.binary(iteration, "===", 1),
    last: ir.binary(iteration, "===", total),
  });
  const loop = ir.repeat(span, { label, test: ir.binary(iteration, "<=", total), update }, [
    ...eachTurn,
    ...lowerTurn(context, label, node.body),
  ]);
  const otherwise = lowerBody(context, node.otherwise, { isCertain: false });
  emit(
    context,
    ir.when(
      span,
      ir.binary(total, ">", 0),
      [store(span, scope, name, from), loop, ...setAll({ iteration })],
      otherwise,
    ),
  );
}

/** `{while $row = next()}` assigns only a value that keeps the loop going, so the last row stays. */
function lowerLoopTest(context: Context, test: Expression): ir.Expression {
  if (test.kind !== "assignment") return ir.php.toBool(lowerExpression(context, test));
  const next = ir.local("next");
  const goesOn = ir.php.toBool(ir.assignment(next, lowerExpression(context, test.value)));
  return ir.logical(goesOn, "&&", ir.sequence(lowerAssignment(context, test, next), true));
}

export function lowerWhile(context: Context, node: While): void {
  const { span } = node;
  for (const start of node.start) emit(context, ir.evaluate(span, lowerExpression(context, start)));
  const label = ir.label();
  const test = lowerLoopTest(context, node.test);
  const update = node.update ? { update: lowerExpression(context, node.update) } : {};
  const isEmpty = hold(context, span, "isEmpty", true);
  emit(
    context,
    ir.repeat(span, { label, test, ...update }, [
      ir.assign(span, isEmpty, false),
      ...lowerTurn(context, label, node.body),
    ]),
  );
  emit(context, ir.when(span, isEmpty, lowerBody(context, node.otherwise, { isCertain: false })));
}

export function lowerJump(context: Context, { kind, span, levels }: Jump): void {
  const { loops } = context;
  const target = loops.at(-levels);
  if (!target) {
    const hint = context.hole
      ? "a tag that is not cached cannot leave a loop that is; mark the loop nocache"
      : undefined;
    throw errorAt(
      span,
      "syntax",
      levels === 1 ? `${kind} is not inside a loop` : `${kind} is not inside ${levels} loops`,
      hint,
    );
  }
  for (const { leave } of loops.slice(loops.length - levels + 1).reverse()) emit(context, leave);
  emit(context, ir.jump(span, kind, target.label));
}
