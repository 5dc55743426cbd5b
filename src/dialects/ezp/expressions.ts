import * as ir from "../../ir/index.ts";
import { errorAt } from "../../source/diagnostics.ts";
import type { Context } from "./context.ts";
import { OPERATORS } from "./operators/index.ts";
import { constantOf, type Operator, type Site } from "./operators/operator.ts";
import { helpers } from "./runtime.ts";
import type { Attribute, Expression, Operation, Variable } from "./syntax.ts";
import { namespaceAt, type Place, peek, placeIn, provenKey, read, turnOf } from "./variables.ts";

const TURN_MEMBERS: ReadonlySet<unknown> = new Set(["item", "key", "index", "number", "sequence", "last"]);

/** Which of the template's own strings are markup, by where the value goes. A stored one may be for any use, so it must look the part. */
const MARKUP = { printed: /["'&<>]/, stored: /<\/?[a-z]|\w="|&#?\w+;/i } as const;

type Use = keyof typeof MARKUP | undefined;

export function lowerValue(node: Expression, context: Context, use?: Use): ir.Expression {
  switch (node.kind) {
    case "constant":
      return ownText(node.value, context, use);
    case "variable":
      return read(context, placeOf(node, context));
    case "attribute":
      return lowerAttribute(node, context);
    case "operation":
      return ir.spanned(node.span, lowerOperation(node, context, use));
  }
}

export function lowerTest(node: Expression, context: Context): ir.Expression {
  const operator = node.kind === "operation" ? builtInOperator(node, context) : undefined;
  if (node.kind !== "operation" || !operator?.test) return ir.php.toBool(lowerValue(node, context));
  return operator.test(operator.operands(node), siteOf(node, context));
}

/** A plug-in replaces the built-in of its name. */
export function builtInOperator({ name }: Operation, { page }: Context): Operator | undefined {
  return page.hasPlugin("operators", name) ? undefined : OPERATORS.get(name);
}

function ownText(value: ir.Constant, { page }: Context, use: Use): ir.Expression {
  const isMarkup = page.escapes && use && typeof value === "string" && MARKUP[use].test(value);
  return isMarkup ? ir.core.raw(value) : ir.literal(value);
}

function siteOf({ span }: Operation, context: Context, use?: Use): Site {
  return {
    span,
    page: context.page,
    value: (node): ir.Expression => (node ? lowerValue(node, context) : ir.literal(undefined)),
    part: (node): ir.Expression => (node ? lowerValue(node, context, use) : ir.literal(undefined)),
    test: (node): ir.Expression => (node ? lowerTest(node, context) : ir.literal(false)),
  };
}

function lowerOperation(node: Operation, context: Context, use: Use): ir.Expression {
  const { name, span, input, args } = node;
  const { unit } = context.page;
  const site = siteOf(node, context, use);
  const operator = builtInOperator(node, context);
  if (!operator) {
    unit.usePlugin("operators", name, span, OPERATORS.keys());
    return ir.core.callPlugin("operators", name, ...[input, ...args].map(site.value));
  }
  const operands = operator.operands(node);
  if (operands.length >= (operator.least ?? 0)) return operator.lower(operands, site);
  unit.report(errorAt(span, "bad-argument", `${name} needs more arguments`));
  return ir.literal(undefined);
}

function placeOf({ anchor, name }: Variable, context: Context): Place {
  return placeIn(namespaceAt(context, anchor), name);
}

function attributeOf(object: ir.Expression, key: ir.Operand): ir.Expression {
  return ir.memberVia(helpers.attribute.export, helpers.subject(object), key);
}

function lowerAttribute(node: Attribute, context: Context): ir.Expression {
  const ofTurn = lowerTurnMember(node, context);
  return ofTurn ?? ir.spanned(node.span, attributeOf(lowerValue(node.object, context), lowerValue(node.key, context)));
}

/** `$x.index` and `$x.last.item`, where `$x` is or may be the variable of a section. */
function lowerTurnMember(node: Attribute, context: Context): ir.Expression | undefined {
  const lasts: string[] = [];
  let base = node.object;
  for (; base.kind === "attribute" && constantOf(base.key) === "last"; base = base.object) lasts.push("last");
  if (base.kind !== "variable") return undefined;

  const place = placeOf(base, context);
  const members = context.bindings.get(provenKey(place) ?? "");
  const name = constantOf(node.key);
  const mayBeMember = node.key.kind === "constant" ? TURN_MEMBERS.has(name) : members !== undefined;
  if (!mayBeMember || members?.size === 0) return undefined;
  const known = lasts.length === 0 ? members?.get(`${name}`) : undefined;
  if (known) return known;

  const turn = peek(context, turnOf(context, place));
  const value = read(context, place);
  const keys = [...lasts, lowerValue(node.key, context)];
  const ofTurn = helpers.turnAttribute(turn, value, ...keys);
  return members ? ofTurn : ir.conditional(turn, ofTurn, keys.reduce(attributeOf, value));
}
