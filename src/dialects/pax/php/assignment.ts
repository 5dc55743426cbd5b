import * as ir from "../../../ir/index.ts";
import type { Context } from "./context.ts";
import { lowerExpression, lowerKey } from "./expression.ts";
import { BINARY } from "./operators.ts";
import { joined, lowerMarkup } from "./strings.ts";
import type { Assign, Expression, Step, Variable } from "./syntax.ts";

const { core, php } = ir;

/** A variable or an element of one. Arrays are values, so a change assigns the variable a copy and never touches the data. */
export interface Place {
  /** Computes the keys, once. It runs before the rest. */
  readonly prepare: readonly ir.Expression[];
  readonly value: ir.Expression;
  write(value: ir.Operand): ir.Expression;
  remove(): ir.Expression;
}

export function variableName(node: Variable, context: Context): string {
  if (node.byref) context.refuse(node, "a reference");
  if (typeof node.name === "string") return node.name;
  context.refuse(node, "a variable variable");
  return "";
}

export function placeOf(node: Expression, context: Context): Place {
  const offsets: (Expression | false)[] = [];
  let base = node;
  for (; base.kind === "offsetlookup"; base = base.what) offsets.push(base.offset);
  if (base.kind !== "variable") context.refuse(base, "a change to anything but a variable or its elements");
  const name = base.kind === "variable" ? variableName(base, context) : "";

  const prepare: ir.Expression[] = [];
  const keys = offsets.reverse().map((offset) => {
    if (!offset) return ir.literal(undefined);
    const key = ir.local("key");
    prepare.push(ir.assignment(key, php.toKey(lowerKey(offset, context))));
    return key;
  });
  const whole = core.getVariable(context.scope, name);
  const store = (value: ir.Operand): ir.Expression => core.setVariable(context.scope, name, value);
  return {
    prepare,
    value: keys.reduce((container: ir.Expression, key) => php.element(container, key), whole),
    write: (value) => {
      if (keys.length === 0) return store(value);
      const held = ir.local("value");
      return ir.sequence(ir.assignment(held, value), store(php.withPath(whole, ir.list(keys), held)), held);
    },
    remove: () => store(keys.length === 0 ? null : php.withoutPath(whole, ir.list(keys))),
  };
}

export function inPlace({ prepare }: Place, ...steps: ir.Operand[]): ir.Expression {
  return prepare.length + steps.length === 1 ? ir.expression(steps[0]) : ir.sequence(...prepare, ...steps);
}

/** Assigns to a place, or to each place of `list(...)`. */
export function assignTo(target: Expression, value: ir.Expression, context: Context): ir.Expression {
  if (target.kind !== "list" && target.kind !== "array") {
    const place = placeOf(target, context);
    return inPlace(place, place.write(value));
  }
  const whole = ir.local("items");
  const steps = context.nested(target, () =>
    target.items.flatMap((item, index) => {
      if (item.kind !== "entry") return [];
      if (item.byRef) return context.refuse(item, "a reference");
      const key = item.key ? php.toKey(lowerExpression(item.key, context)) : index;
      return assignTo(item.value, ir.member(whole, key), context);
    }),
  );
  return ir.sequence(ir.assignment(whole, value), ...steps, whole);
}

export function lowerAssignment(node: Assign, context: Context): ir.Expression {
  const operator = node.operator.slice(0, -1);
  const isMarkup = ["", ".", "??"].includes(operator);
  const right = isMarkup ? lowerMarkup(node.right, context) : lowerExpression(node.right, context);
  if (operator === "") return assignTo(node.left, right, context);
  const place = placeOf(node.left, context);
  if (operator === "??") return inPlace(place, ir.logical(place.value, "??", place.write(right)));
  // PHP reads the place after it has computed the right side.
  const operand = ir.local("operand");
  const result =
    operator === "." ? joined([place.value, operand], context) : BINARY.get(operator)?.(place.value, operand);
  return inPlace(
    place,
    ir.assignment(operand, right),
    place.write(result ?? context.refuse(node, `"${node.operator}"`)),
  );
}

export function lowerStep({ kind, type, what }: Step, context: Context): ir.Expression {
  const place = placeOf(what, context);
  const step = type === "+" ? 1 : -1;
  if (kind === "pre") return inPlace(place, place.write(php.stepped(place.value, step)));
  const before = ir.local("before");
  return inPlace(place, place.write(php.stepped(ir.assignment(before, place.value), step)), before);
}
