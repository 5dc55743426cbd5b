import type * as ir from "../../ir/index.ts";
import { visitExpressions } from "../../ir/walk.ts";
import type { Source } from "../../source/source.ts";
import type { Extension } from "./extension.ts";
import { lowerPage } from "./lower/routine.ts";
import { helpers } from "./lower/runtime.ts";
import type { TbsOptions } from "./options.ts";
import { Page } from "./page.ts";
import { Subtemplates } from "./subtemplates.ts";

/** A function of the data that renders `source`, merging each key that names tags in it. */
export function lowerSource(unit: ir.Unit<TbsOptions>, source: Source, extension: Extension = {}): ir.Routine {
  const environment = { unit, settings: unit.options, extension };
  const subtemplates = new Subtemplates(environment, new Map());
  return lowerPage(new Page(environment, subtemplates.showStores(subtemplates.expand(source))), subtemplates);
}

export function programOf(main: ir.Routine): ir.Program {
  let findsTemplates = false;
  visitExpressions(main.body, (node) => {
    findsTemplates ||= node.kind === "call" && node.callee === helpers.included.export;
  });
  return { main, findsTemplates };
}
