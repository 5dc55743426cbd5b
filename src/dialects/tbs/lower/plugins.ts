import { fail } from "../../../../runtime/errors.ts";
import { member } from "../../../../runtime/member.ts";
import * as ir from "../../../ir/index.ts";
import type { Tag } from "../syntax/tag.ts";
import { parameterText } from "./phrase.ts";
import type { Site } from "./read.ts";
import type { Context } from "./scope.ts";

/** Notes the use of the function that `onformat` or `ondata` names. */
export function useFunction(name: string, tag: Tag, { unit, page, settings }: Context): void {
  if (name.startsWith("~")) return;
  const { fctPrefix = "" } = settings;
  if (!name.startsWith(fctPrefix)) fail("unknown-plugin", `"${name}" does not start with the fctPrefix "${fctPrefix}"`);
  unit.usePlugin("functions", name, page.span(tag));
}

/** Whether the user has that plug-in. If so, its use is noted. */
export function usesPlugin(kind: string, name: string, tag: Tag, { unit, page }: Context): boolean {
  return member(unit.options.plugins[kind], name) !== undefined && unit.usePlugin(kind, name, page.span(tag));
}

/** The tag's parameters as a plug-in gets them. Conditions are left as they are written. */
export function parametersOf(site: Site): ir.Expression {
  const entries = site.tag.parameters.map((parameter): [string, ir.Operand] => {
    const isLazy = ["if", "then", "else", "when"].includes(parameter.name);
    return [parameter.name, parameter.valueless || (isLazy ? parameter.text : parameterText(parameter, site))];
  });
  return ir.record(new Map(entries));
}

export function fieldInfo(site: Site, ...more: [string, ir.Operand][]): ir.Expression {
  return ir.record([["name", site.tag.name], ["parameters", parametersOf(site)], ...more]);
}
