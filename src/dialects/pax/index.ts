import type { Dialect, Program, Unit } from "../../ir/index.ts";
import { errorAt } from "../../source/diagnostics.ts";
import { textOf } from "../../source/source.ts";
import { DIRECTIVES } from "./directives.ts";
import { Expander } from "./expander.ts";
import { lowerPage } from "./lower.ts";
import type { PaxOptions } from "./options.ts";
import { trimmed } from "./passage.ts";
import { NO_PROJECT, openPath, readContent, readProject, wholeOf } from "./project.ts";

export type { PaxContext, PaxOptions } from "./options.ts";

export const pax: Dialect<PaxOptions> = {
  lower(unit: Unit<PaxOptions>): Program {
    return lowerPage(unit, (expandContentFile(unit) ?? expandTemplate(unit)).nodes);
  },
};

/** A content file names its project, which names the template. */
function expandContentFile(unit: Unit): Expander | undefined {
  const content = readContent(unit);
  const field = content?.get("PROJECT");
  if (!field) return undefined;
  const path = trimmed(field);
  const file = openPath(unit, textOf(path), path, NO_PROJECT.variables);
  const project = readProject(unit, file);
  if (!project.template) throw errorAt({ ...file, end: 0 }, "not-found", "this project has no TEMPLATE");
  const page = new Expander(unit, project, content, DIRECTIVES);
  page.template(page.open(textOf(project.template), project.template));
  return page;
}

function expandTemplate(unit: Unit<PaxOptions>): Expander {
  const { source, options } = unit;
  const file =
    options.project === undefined
      ? undefined
      : openPath(unit, `/${options.project}`, source.span(0), NO_PROJECT.variables);
  const page = new Expander(unit, file ? readProject(unit, file) : NO_PROJECT, undefined, DIRECTIVES);
  page.template(wholeOf(source));
  return page;
}
