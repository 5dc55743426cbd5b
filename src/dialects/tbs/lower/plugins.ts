import { fail } from "../../../../runtime/errors.ts";
import * as ir from "../../../ir/index.ts";
import { joinPhrases } from "../syntax/phrase.ts";
import { type Tag, textOfParameter } from "../syntax/tag.ts";
import { nameText, parameterText } from "./phrase.ts";
import type { Site } from "./read.ts";
import { type Context, isLenient, type Scope } from "./scope.ts";

/** The function that the parameter names. With `noerr` on a field, one that does not exist is passed over. */
export function functionOf(parameter: "onformat" | "ondata", tag: Tag, scope: Scope): string | undefined {
  const name = textOfParameter(tag, parameter);
  if (name === undefined || name.startsWith("~")) return name;
  const { unit, page, settings } = scope.context;
  const { fctPrefix = "" } = settings;
  if (!name.startsWith(fctPrefix)) fail("unknown-plugin", `"${name}" does not start with the fctPrefix "${fctPrefix}"`);
  if (parameter === "onformat" && isLenient(tag, scope))
    return usesPlugin("functions", name, tag, scope.context) ? name : undefined;
  unit.usePlugin("functions", name, page.span(tag));
  return name;
}

/** Whether the user has that plug-in. If so, its use is noted. */
export function usesPlugin(kind: string, name: string, tag: Tag, { unit, page }: Context): boolean {
  return ir.hasPlugin(unit.options, kind, name) && unit.usePlugin(kind, name, page.span(tag));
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
  const { base, subnames } = site.tag;
  const name = nameText(joinPhrases([[base], ...subnames], "."), site);
  return ir.record([["name", name], ["parameters", parametersOf(site)], ...more]);
}
