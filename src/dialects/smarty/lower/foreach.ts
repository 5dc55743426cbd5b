import * as ir from "../../../ir/index.ts";
import type { Foreach } from "../syntax/tree.ts";
import { type Context, emit, getVariable, hold, store } from "./context.ts";
import { lowerExpression } from "./expression.ts";
import { smarty } from "./runtime.ts";
import { lowerBody } from "./statement.ts";

type Properties = Readonly<Record<string, ir.Operand>>;

const NEEDED_FOR: Readonly<Record<string, readonly string[]>> = {
  index: ["first"],
  iteration: ["last"],
  total: ["last", "show"],
};

export function lowerForeach(context: Context, node: Foreach): void {
  const { span, item, key } = node;
  const { scope, file, lowering } = context;
  const owners = node.name === undefined ? [item] : [item, `foreach.${node.name}`];
  // As in Smarty, a loop keeps only the properties that its own file mentions, and those that they are made from.
  const isNeeded = (owner: string, property: string): boolean =>
    file.reads.has(`${owner}@${property}`) ||
    (NEEDED_FOR[property]?.some((other) => file.reads.has(`${owner}@${other}`)) ?? false);
  const isKept = (owner: string, property: string): boolean =>
    lowering.isRead(`${owner}@${property}`) &&
    (owner === item && property === "total" ? owners : [owner]).some((source) => isNeeded(source, property));
  const variablesOf = (property: string): string[] =>
    owners.filter((owner) => isKept(owner, property)).map((owner) => `${owner}@${property}`);
  const setAll = (properties: Properties): ir.Block =>
    Object.entries(properties).flatMap(([property, value]) =>
      variablesOf(property).map((name) => store(span, scope, name, value)),
    );

  const [value, keyLocal, index, total] = [ir.local(item), ir.local("key"), ir.local("index"), ir.local("total")];
  const iteration = ir.binary(index, "+", 1);
  const atStart: Properties = { total, show: ir.binary(total, ">", 0), index: -1, iteration: 0 };
  const eachTurn: Properties = {
    key: keyLocal,
    index,
    iteration,
    first: ir.binary(index, "===", 0),
    last: ir.binary(iteration, "===", total),
  };

  let collection = smarty.loopable(lowerExpression(context, node.from));
  if (["total", "show", "last"].some((property) => variablesOf(property).length > 0)) {
    collection = hold(context, span, "items", ir.core.settled(collection));
    emit(context, ir.assign(span, total, ir.core.sizeOf(collection)));
  }

  const shadowed = (key === undefined ? [item] : [item, key]).filter(
    (name) => lowering.isRead(name) || context.loopNames.includes(name),
  );
  const outerProperties = Object.keys({ ...atStart, ...eachTurn })
    .flatMap(variablesOf)
    .filter((name) => context.loopNames.includes(name.slice(0, name.indexOf("@"))));
  const leave = [...shadowed, ...outerProperties].map((name) => saveVariable(context, node, name));
  if (shadowed.includes(item)) {
    if (collection.kind !== "local") collection = hold(context, span, "items", collection);
    emit(context, store(span, scope, item, null));
  }
  emit(context, setAll(atStart));

  const label = ir.label();
  const loopNames = [...context.loopNames, ...owners, ...(key === undefined ? [] : [key])];
  const bound = node.keepsItem ? new Map(context.bound).set(item, value) : context.bound;
  const body = lowerBody(context, node.body, {
    loops: [...context.loops, { label, leave }],
    loopNames,
    bound,
    isCertain: false,
  });
  const turn = [
    store(span, scope, item, value),
    ...(key === undefined ? [] : [store(span, scope, key, keyLocal)]),
    ...setAll(eachTurn),
  ];
  emit(context, ir.each(span, { label, collection, value, key: keyLocal, index }, [...turn, ...body]));
  emit(
    context,
    ir.when(span, ir.binary(index, "<", 0), lowerBody(context, node.otherwise, { isCertain: false })),
    leave,
  );
}

/** Gives the statement that puts the variable back after the loop. One that did not exist keeps its last value. */
function saveVariable(context: Context, { span }: Foreach, name: string): ir.Statement {
  const before = hold(context, span, `outer_${name}`, getVariable(context, name));
  if (context.lowering.unit.options.caching)
    return ir.evaluate(span, smarty.restoreVariable(context.scope, name, before));
  return ir.when(span, ir.binary(before, "!==", undefined), [store(span, context.scope, name, before)]);
}
