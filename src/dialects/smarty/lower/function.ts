import * as ir from "../../../ir/index.ts";
import type { Defined } from "../survey.ts";
import { type Call, constantText } from "../syntax/tree.ts";
import { emitOrAssign } from "./assignment.ts";
import { type Context, collect, emit, handOn, inRoutine, openScope, store } from "./context.ts";
import { lowerAttributes, lowerExpression, lowerName } from "./expression.ts";
import { smarty } from "./runtime.ts";
import { lowerBody } from "./statement.ts";

/** The body, which takes a scope that already holds its parameters. */
function routineOf(context: Context, { definition, file }: Defined): ir.Routine {
  const { lowering, mode, inheritance, hole } = context;
  return lowering.routine(
    [definition, mode, inheritance, hole !== undefined],
    definition.span,
    definition.name,
    (scope) =>
      lowerBody(context, definition.body, {
        ...inRoutine(context, file, scope),
        isCertain: false,
        sharesCounters: false,
      }),
  );
}

/** Makes the functions of `context.file` known to calls that look them up while rendering. */
export function defineFunctions(context: Context): void {
  const { file, lowering, mode, hole } = context;
  for (const definition of file.functions.values()) {
    const { span, name, defaults } = definition;
    const entry = lowering.routine(
      [definition, "entry", mode, hole !== undefined],
      span,
      `call_${name}`,
      (outer, given) =>
        collect(context, inRoutine(context, file, outer), (inner) => {
          const scope = openScope(inner, span, outer, "function");
          for (const [parameter, value] of lowerAttributes(inner, defaults))
            emit(inner, store(span, scope, parameter, value));
          emit(
            inner,
            ir.evaluate(span, smarty.setVariables(scope, given)),
            ir.invoke(span, routineOf(inner, { definition, file }), [scope]),
          );
        }),
    );
    emit(context, ir.evaluate(span, smarty.defineFunction(name, ir.fragment(entry))));
  }
}

/** A file's own function comes first. Another's counts where no other can have taken its name. */
function resolve(context: Context, name: string | undefined): Defined | undefined {
  const { lowering, mode, hole } = context;
  if (name === undefined) return undefined;
  for (const file of context.place ? [context.running.file, context.file] : [context.file]) {
    const definition = file.functions.get(name);
    if (definition) return { definition, file };
  }
  // A hole runs without the cached tags that would have defined the function.
  return mode === "linked" || hole ? lowering.survey.functions.get(name)?.[0] : undefined;
}

export function lowerCall(outer: Context, node: Call): void {
  const { span } = node;
  const defined = resolve(outer, constantText(node.name));
  const call = collect(outer, {}, (context) => {
    const variables = lowerAttributes(context, node.variables);
    if (!defined) {
      const found = smarty.findFunction(lowerName(context, node.name));
      emit(context, ir.invoke(span, found, [handOn(context), ir.record(variables)]));
      return;
    }
    for (const [name, value] of defined.definition.defaults) {
      if (!variables.has(name))
        variables.set(
          name,
          context.lowering.unit.nested(span, () => lowerExpression(context, value)),
        );
    }
    const scope = openScope(context, span, handOn(context), "function");
    for (const [name, value] of variables) emit(context, store(span, scope, name, value));
    emit(context, ir.invoke(span, routineOf(context, defined), [scope]));
  });
  emitOrAssign(outer, span, node.assign, call);
}
