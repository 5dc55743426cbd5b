import { posix } from "node:path";
import { parseQuery, QUERY_PARAMETERS } from "../../../runtime/cats/query.ts";
import { TemplateError } from "../../../runtime/errors.ts";
import type { Dialect, Program, Unit } from "../../ir/index.ts";
import { errorAt, within } from "../../source/diagnostics.ts";
import type { Source } from "../../source/source.ts";
import { type Configuration, cascade, INI_NAME, inisAbove, pathOf } from "./configuration.ts";
import type { IniEntry } from "./ini.ts";
import { lowerPage, ROLES, type Role } from "./page.ts";

export const cats: Dialect = {
  lower(unit: Unit): Program {
    const { source, files } = unit;
    if (posix.basename(source.name) === INI_NAME) {
      const inis = [...inisAbove(posix.dirname(source.name), files), source];
      return lowerConfigured(
        unit,
        cascade(inis, (error) => unit.report(error)),
      );
    }
    const templates = new Map<Role, Source>([["record", source]]);
    return lowerPage(source.span(0), { templates, defaults: new Map(), keywords: new Map(), lone: true });
  },
};

/** The page that a configuration describes. */
export function lowerConfigured(unit: Unit, configuration: Configuration): Program {
  const defaults = configuration.get("defaults");
  const attempt = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      unit.report(error);
    }
  };

  const templates = new Map<Role, Source>();
  for (const role of ROLES) {
    const entry = defaults?.get(role);
    if (entry?.value)
      attempt(() => templates.set(role, unit.files.load(pathOf(entry, defaults?.get("templates")), entry.span)));
  }
  for (const name of QUERY_PARAMETERS) {
    const entry = defaults?.get(name);
    if (entry) attempt(() => within(entry.span, () => parseQuery((wanted) => (wanted === name ? entry.value : ""))));
  }
  checkSpelling(unit, defaults);

  const valuesOf = (section: string): Map<string, string> =>
    new Map(Array.from(configuration.get(section) ?? [], ([name, { value }]) => [name, value]));
  return lowerPage(unit.source.span(0), {
    templates,
    defaults: valuesOf("defaults"),
    keywords: valuesOf("keywords"),
    lone: false,
  });
}

/** The manuals write parameters in capitals, but names are case-sensitive, so `PAGE=` would quietly do nothing. */
function checkSpelling(unit: Unit, defaults: ReadonlyMap<string, IniEntry> = new Map()): void {
  const reserved: readonly string[] = [...ROLES, ...QUERY_PARAMETERS, "templates", "plugin"];
  const isEmpty = !ROLES.some((role) => defaults.has(role));
  for (const [name, { span }] of defaults) {
    const meant = name.toLowerCase();
    if (!reserved.includes(meant) || defaults.has(meant)) continue;
    const fault = errorAt(span, "syntax", `"${name}" has no effect: names are case-sensitive`, `write ${meant}`);
    if (isEmpty) unit.report(fault);
    else unit.warn(fault);
  }
  if (isEmpty) {
    unit.warn(
      errorAt(unit.source.span(0), "not-found", "this page has no template", "set page, body, table or record"),
    );
  }
}
