import * as ir from "../../../ir/index.ts";
import type { Context } from "../context.ts";
import { lowerValue } from "../expressions.ts";
import { helpers } from "../runtime.ts";
import { lowerChildren } from "../statements.ts";
import type { Tag } from "../syntax.ts";
import { variablesOf } from "./parameters.ts";

/** A function of the CMS or of the site, such as `{node_view_gui}`. */
export function lowerPlugin(tag: Tag, context: Context, builtIns: Iterable<string>): ir.Block {
  const { span, name } = tag;
  const { page } = context;
  const kind = tag.children ? "blocks" : "functions";
  page.unit.usePlugin(kind, name, span, builtIns);
  page.findsTemplates = true;
  const design = ir.literal(page.design);
  const parameters = ir.record(variablesOf(tag, []).map((given) => [given.name, lowerValue(given.value, context)]));
  if (!tag.children) return [ir.print(span, helpers.callFunction(design, kind, name, parameters))];
  const content = ir.local("content");
  return [
    ir.capture(span, content, lowerChildren(tag, context)),
    ir.print(span, helpers.callFunction(design, kind, name, parameters, content), "none"),
  ];
}
