import * as ir from "../../../ir/index.ts";
import { errorAt, within } from "../../../source/diagnostics.ts";
import type { Span } from "../../../source/source.ts";
import { helpers } from "../runtime.ts";
import type { Include, Name, Return } from "../syntax.ts";
import { type Context, report, write } from "./context.ts";
import { lowerBindings, lowerExpression } from "./expressions.ts";

export function lowerInclude(node: Include, context: Context): ir.Block {
  const { span } = node;
  const sent = lowerBindings(node.send, context);
  const results = ir.local("results");
  const name = context.templates.fixedName(node);
  const call =
    name === undefined ? callComputed(node, sent, results, context) : callFixed(span, name, sent, results, context);
  const received = node.receive.map(({ name, target }) =>
    ir.assign(span, receiver(target, context), ir.core.getVariable(results, name)),
  );
  return [ir.assign(span, results, ir.core.newScope(undefined)), ...write(call, context), ...received];
}

type Sent = ReadonlyMap<string, ir.Expression>;

/** The template becomes a function whose parameters are its `{use}` variables. */
function callFixed(span: Span, name: string, sent: Sent, results: ir.Local, context: Context): ir.Statement {
  const { unit, templates } = context;
  const source = within(span, () => unit.files.find(name));
  if (!source) {
    // The original minds only once the tag runs.
    const reason = `there is no template "${name}"`;
    unit.warn(errorAt(span, "not-found", reason));
    return ir.evaluate(span, ir.core.fail("not-found", reason));
  }
  const routine = templates.included(source, span);
  const values = Array.from(templates.sentTo(source).keys(), (variable) => sent.get(variable));
  return ir.invoke(span, routine, [results, ...values]);
}

function callComputed(node: Include, sent: Sent, results: ir.Local, context: Context): ir.Statement {
  context.templates.findsTemplates = true;
  const template = helpers.includedTemplate(lowerExpression(node.template, context));
  return ir.invoke(node.span, template, [ir.record(sent), results]);
}

function receiver(target: Name, context: Context): ir.Local {
  const { variables, isTop } = context;
  const declared = variables.find(target) ?? (isTop ? variables.declare(target, "implicit") : variables.get(target));
  declared.hint = "any";
  return declared.local;
}

export function lowerReturn({ span, values }: Return, context: Context): ir.Block {
  if (context.noReturn) report(context, span, "unsupported", `{return} cannot be in ${context.noReturn}`);
  const returned = lowerBindings(values, context);
  if (context.isMain || context.region) return returnValues(span, ir.record(returned), context);
  // By name, so that linking the template turns them into locals.
  const stores = Array.from(returned, ([name, value]) =>
    ir.evaluate(span, ir.core.setVariable(context.results, name, value)),
  );
  return [...stores, ...leave(span, context)];
}

/** Ends the template with a record of values. In a cache region they are stored with the output, and end only that. */
export function returnValues(span: Span, values: ir.Expression, context: Context): ir.Block {
  const { region, results, templates } = context;
  if (!region) return [ir.evaluate(span, helpers.handBack(results, values)), ...leave(span, context)];
  const mark = templates.hole(span, ir.routine(span, "return", []), ir.list([region.id, values]));
  return [mark, ir.jump(span, "break", region.end)];
}

function leave(span: Span, { sink }: Context): ir.Block {
  return sink ? [ir.print(span, sink, "none"), ir.exit(span)] : [ir.exit(span)];
}
