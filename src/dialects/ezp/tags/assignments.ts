import * as ir from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import type { Span } from "../../../source/source.ts";
import type { Context } from "../context.ts";
import { lowerValue } from "../expressions.ts";
import { helpers } from "../runtime.ts";
import { lowerChildren } from "../statements.ts";
import type { Tag } from "../syntax.ts";
import { enterNamespace, isSet, namespaceAt, peek, placeAtRoot, placeIn, read, store, write } from "../variables.ts";
import { namespaceOf, parameterValue, requiredParameter, variablesOf } from "./parameters.ts";

const OPTIONS: readonly string[] = ["name", "scope"];

/** Each `{undef}` without names repeats all of its template's definitions, so the two multiply. */
const MOST_UNDEFINITIONS = 200_000;

/** A variable that exists already is only assigned: it stays its owner's, and `{undef}` leaves it alone. */
export function lowerDef(tag: Tag, context: Context): ir.Block {
  return variablesOf(tag, []).flatMap(({ span, name, value }) => {
    const place = placeAtRoot(context, name);
    const created = context.definitions.get(name) ?? ir.local(name);
    const isNew = ir.binary(peek(context, place), "===", undefined);
    return [
      ir.assign(span, created, ir.logical(created, "||", isNew)),
      ...write(span, context, place, lowerValue(value, context, "stored")),
    ];
  });
}

export function lowerUndef({ span, parameters }: Tag, context: Context): ir.Block {
  return undefine(
    span,
    parameters.length > 0 ? parameters.map(({ name }) => name) : [...context.definitions.keys()],
    context,
  );
}

export function undefine(span: Span, names: readonly string[], context: Context): ir.Block {
  context.page.undefinitions += names.length;
  if (context.page.undefinitions > MOST_UNDEFINITIONS)
    throw errorAt(span, "limit", "too many variables are undefined", "name them in each {undef}");
  return names.flatMap((name) => {
    const created = context.definitions.get(name);
    if (!created) return [];
    return ir.when(span, created, [
      ...store(span, context, placeAtRoot(context, name), undefined),
      ir.assign(span, created, false),
    ]);
  });
}

/** Assigns only variables that exist. */
export function lowerSet(tag: Tag, context: Context): ir.Block {
  const { setup, inner } = namespaceOf(tag, context, true);
  const assignments = variablesOf(tag, OPTIONS).map(({ span, name, value }) => {
    const place = placeIn(inner, name);
    const exists = ir.binary(read(context, place), "!==", undefined);
    return ir.when(span, exists, write(span, context, place, lowerValue(value, context, "stored")));
  });
  return [...setup, ...assignments];
}

/** At its end the variables are gone, even those that existed before it. */
export function lowerLet(tag: Tag, context: Context): ir.Block {
  const { setup, inner } = namespaceOf(tag, context, true);
  const variables = variablesOf(tag, OPTIONS);
  return [
    ...setup,
    ...variables.flatMap(({ span, name, value }) =>
      write(span, context, placeIn(inner, name), lowerValue(value, context, "stored")),
    ),
    ...lowerChildren(tag, { ...context, current: inner }),
    ...variables.flatMap(({ span, name }) => store(span, context, placeIn(inner, name), undefined)),
  ];
}

/** A `{let}` for the variables that are not set. */
export function lowerDefault(tag: Tag, context: Context): ir.Block {
  const { setup, inner } = namespaceOf(tag, context, true);
  const variables = variablesOf(tag, OPTIONS).map((variable) => ({
    ...variable,
    place: placeIn(inner, variable.name),
    missing: ir.local(`${variable.name}_missing`),
  }));
  return [
    ...setup,
    ...variables.flatMap(({ span, value, place, missing }) => [
      ir.assign(span, missing, ir.not(isSet(read(context, place)))),
      ir.when(span, missing, write(span, context, place, lowerValue(value, context, "stored"))),
    ]),
    ...lowerChildren(tag, { ...context, current: inner }),
    ...variables.map(({ span, place, missing }) => ir.when(span, missing, store(span, context, place, undefined))),
  ];
}

export function lowerSequence(tag: Tag, context: Context): ir.Block {
  const { span } = tag;
  const name = lowerValue(requiredParameter(tag, "name"), context);
  const { setup, inner } = enterNamespace(span, namespaceAt(context, "root"), name);
  const step = ir.local("step");
  return [
    ...setup,
    ir.assign(span, step, helpers.stepSequence(name, parameterValue(tag, "loop", context))),
    ...["item", "iteration"].flatMap((member) => store(span, context, placeIn(inner, member), ir.field(step, member))),
  ];
}
