import * as ir from "../../../ir/index.ts";
import type { Context } from "../context.ts";
import { lowerTest, lowerValue } from "../expressions.ts";
import { helpers } from "../runtime.ts";
import { lowerChildren, lowerNodes } from "../statements.ts";
import { childTags, type If, type Tag } from "../syntax.ts";
import { placeIn, store, write } from "../variables.ts";
import { nameIn, namespaceOf, parameter, parameterValue, requiredParameter } from "./parameters.ts";

export function lowerIf({ span, branches }: If, context: Context): ir.Block {
  const lowered = branches.map((branch) => ({
    span: branch.span,
    test: branch.test ? lowerTest(branch.test, context) : ir.literal(true),
    body: lowerNodes(branch.children, context),
  }));
  return [ir.choose(span, lowered)];
}

/** Only the cases count: any other content is dropped. As in PHP, `{break}` and `{continue}` leave the switch. */
export function lowerSwitch(tag: Tag, context: Context): ir.Block {
  const { span } = tag;
  const match = ir.local("match");
  const start = ir.assign(span, match, lowerValue(requiredParameter(tag, "match"), context));
  const { setup, inner } = namespaceOf(tag, context);
  const variable = parameter(tag, "var");
  const place = placeIn(inner, variable ? nameIn(variable) : "match");
  const bind = write(span, context, place, match);

  const label = ir.label("switch");
  const inside: Context = {
    ...context,
    current: inner,
    loop: context.loop && { ...context.loop, label, isSwitch: true },
  };
  const branches: ir.Branch[] = [];
  let otherwise: ir.Block = [];
  for (const option of childTags(tag, "case")) {
    const test = caseTest(option, match, inside);
    const body = lowerChildren(option, inside);
    if (test) branches.push({ span: option.span, test, body });
    else otherwise = body;
  }
  const choice = branches.length > 0 ? [ir.choose(span, branches, otherwise)] : otherwise;
  return [
    start,
    ...setup,
    ...bind,
    ...(context.loop ? [ir.labelled(span, label, choice)] : choice),
    ...store(span, context, place, undefined),
  ];
}

function caseTest(option: Tag, match: ir.Local, context: Context): ir.Expression | undefined {
  if (parameter(option, "match")) return ir.php.equals(match, parameterValue(option, "match", context));
  if (!parameter(option, "in")) return undefined;
  return helpers.isAmong(match, parameterValue(option, "in", context), parameterValue(option, "key", context));
}
