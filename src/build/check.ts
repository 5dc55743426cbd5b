import { TemplateError } from "../../runtime/errors.ts";
import type { DialectName } from "../dialects/index.ts";
import { faultsOf } from "../engine/compilation.ts";
import { impliedDialect } from "../engine/options.ts";
import { attemptTemplate, jobFor } from "./attempt.ts";
import type { Progress } from "./builder.ts";
import type { Project } from "./project.ts";
import { NOWHERE } from "./targets.ts";

/** A plug-in that templates use and nothing defines. */
export interface MissingPlugin {
  /** The export of the plug-in module that it belongs in, such as "modifiers". */
  readonly kind: string;
  readonly name: string;
  readonly dialect: DialectName | undefined;
  /** One fault for each place that uses it. */
  readonly uses: readonly TemplateError[];
}

export interface Findings {
  readonly templates: readonly string[];
  /** Without the uses of missing plug-ins. */
  readonly errors: readonly TemplateError[];
  readonly warnings: readonly TemplateError[];
  /** The most used first. */
  readonly missingPlugins: readonly MissingPlugin[];
}

/** A fault in an included file comes up once for each template that includes it, and is kept once. */
class Faults {
  readonly #distinct = new Map<string, TemplateError>();

  add(fault: TemplateError): void {
    const key = JSON.stringify([fault.file, fault.line, fault.column, fault.reason]);
    const known = this.#distinct.get(key);
    if (!known || fault.includedFrom.length < known.includedFrom.length) this.#distinct.set(key, fault);
  }

  sorted(): TemplateError[] {
    return [...this.#distinct.values()].sort(byPosition);
  }
}

export function byPosition(left: TemplateError, right: TemplateError): number {
  const [first = "", second = ""] = [left.file, right.file];
  if (first !== second) return first < second ? -1 : 1;
  return (left.line ?? 0) - (right.line ?? 0) || (left.column ?? 0) - (right.column ?? 0);
}

/** Compiles each template as a build would, writes nothing, and gathers all that is wrong. */
export async function checkTemplates(
  project: Project,
  templates: readonly string[],
  progress?: Progress,
): Promise<Findings> {
  const [errors, warnings] = [new Faults(), new Faults()];
  const missing = new Map<string, Omit<MissingPlugin, "uses"> & { readonly faults: Faults }>();
  for (const [index, template] of templates.entries()) {
    progress?.(index, templates.length, template);
    const job = await jobFor(project, template, true);
    const attempt = attemptTemplate(job, NOWHERE);
    for (const warning of attempt.warnings) warnings.add(warning);
    if (!(attempt.outcome instanceof TemplateError)) continue;

    const usesByPlace = new Map<string, { kind: string; name: string }[]>();
    for (const { kind, name, span } of attempt.pluginUses.filter(({ known }) => !known)) {
      const place = placeOf(span.source.position(span.start));
      usesByPlace.set(place, [...(usesByPlace.get(place) ?? []), { kind, name }]);
    }
    for (const fault of faultsOf(attempt.outcome)) {
      const candidates = fault.code === "unknown-plugin" ? usesByPlace.get(placeOf(fault)) : undefined;
      const use = candidates?.find(({ name }) => fault.reason.endsWith(`"${name}"`));
      if (!use) {
        errors.add(fault.file === undefined ? fault.at({ file: template, line: 1, column: 1 }) : fault);
        continue;
      }
      const key = `${use.kind} ${use.name}`;
      const dialect = job.options.dialect ?? impliedDialect(template);
      const plugin = missing.get(key) ?? { ...use, dialect, faults: new Faults() };
      missing.set(key, plugin);
      plugin.faults.add(fault);
    }
  }
  const missingPlugins = Array.from(missing.values(), ({ faults, ...plugin }) => ({
    ...plugin,
    uses: faults.sorted(),
  }));
  missingPlugins.sort((left, right) => right.uses.length - left.uses.length || (left.name < right.name ? -1 : 1));
  return { templates, errors: errors.sorted(), warnings: warnings.sorted(), missingPlugins };
}

function placeOf({ file, line, column }: Pick<TemplateError, "file" | "line" | "column">): string {
  return `${file}:${line}:${column}`;
}
