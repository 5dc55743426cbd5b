import * as ir from "../../ir/index.ts";
import type { Span } from "../../source/source.ts";
import { Page } from "./context.ts";
import type { EzpOptions } from "./options.ts";
import { helpers } from "./runtime.ts";
import { lowerTemplate } from "./statements.ts";

/** More would cost the passes more time than they save a render. */
const MOST_LOCALS = 2000;

/** `caller` is the namespace of a template that includes this one by a computed name, and then it is the data too. */
export function lowerProgram(unit: ir.Unit<EzpOptions>): ir.Program {
  const { source } = unit;
  const span = source.span(0);
  const page = new Page(unit);
  const [data, caller, scope, top] = [ir.local("data"), ir.local("caller"), ir.local("variables"), ir.local("top")];
  const body = [
    ir.assign(span, top, helpers.globalNamespace(caller)),
    ...lowerTemplate(source, { page, scope, top, root: "" }),
  ];
  const main = (block: ir.Block): ir.Routine => ir.routine(span, source.name, [data, caller], block);
  const { findsTemplates } = page;
  if (!page.needsTable && page.assigned.size <= MOST_LOCALS) {
    const start = ir.assign(span, scope, ir.core.newScope(data));
    return {
      main: main([start, ...inherit(span, page, scope, caller), ...body, ...handBack(span, page, scope, caller)]),
      findsTemplates,
    };
  }
  // Inference cannot follow the data through a table.
  const shape: ir.Shape = { open: true, fields: new Map(Array.from(page.expected, (name) => [name, {}])) };
  return { main: main([ir.assign(span, scope, helpers.openVariables(data, caller)), ...body]), findsTemplates, shape };
}

/** The template's own variables start as the scope would start them, but in a way that keeps them out of the data's type. */
function inherit(span: Span, { assigned, expected, withTurn }: Page, scope: ir.Local, caller: ir.Local): ir.Block {
  const own = [...[...assigned].filter((key) => !expected.has(key)), ...Array.from(withTurn, (key) => `${key}.`)];
  return own.map((key) => ir.evaluate(span, ir.core.setVariable(scope, key, helpers.inherited(caller, key))));
}

function handBack(span: Span, { assigned }: Page, scope: ir.Local, caller: ir.Local): ir.Block {
  if (assigned.size === 0) return [];
  const variables = ir.record(Array.from(assigned, (key) => [key, ir.core.getVariable(scope, key)]));
  return [ir.when(span, caller, [ir.evaluate(span, helpers.handBack(caller, variables))])];
}
