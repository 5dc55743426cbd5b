import type { Position, TemplateError } from "../../runtime/errors.ts";
import { byPosition, type Findings, type MissingPlugin } from "../build/check.ts";
import { counted, formatFault, formatTable, pathOf, printable, type Whereabouts } from "./report.ts";

// What `ninelives check` prints.

const singular = (kind: string): string => kind.replace(/s$/, "");

/** Every fault with its caret, a missing plug-in at its first use only; then the table of those, and the totals. */
export function formatFindings({ templates, errors, warnings, missingPlugins }: Findings, where: Whereabouts): string {
  const isWarning = new Set<TemplateError>(warnings);
  const firstUses = missingPlugins.flatMap(({ uses }) => uses.slice(0, 1));
  const sections = [...errors, ...firstUses, ...warnings]
    .sort(byPosition)
    .map((fault) => formatFault(fault, where, isWarning.has(fault) ? "warning" : "error"));
  if (missingPlugins.length > 0) {
    const rows = missingPlugins.map((plugin) => rowOf(plugin, where));
    sections.push(
      `Unknown plug-ins:\n${formatTable([["kind", "name", "uses", "files", "first use"], ...rows], [2, 3])}`,
    );
  }
  const totals = Object.entries({ error: errors, "unknown plug-in": missingPlugins, warning: warnings })
    .filter(([, found]) => found.length > 0)
    .map(([noun, found]) => counted(found.length, noun));
  sections.push(`checked ${counted(templates.length, "template")}: ${totals.join(", ") || "no problems"}\n`);
  return sections.join("\n");
}

function rowOf({ kind, name, uses }: MissingPlugin, where: Whereabouts): string[] {
  const files = new Set(uses.map(({ file }) => file));
  const first = `${pathOf(uses[0]?.file ?? "", where)}:${uses[0]?.line}`;
  return [singular(kind), name, `${uses.length}`, `${files.size}`, first].map(printable);
}

export function findingsAsJson({ templates, errors, warnings, missingPlugins }: Findings, where: Whereabouts): string {
  const place = ({ file = "", line = 1, column = 1 }: Pick<TemplateError, keyof Position>): Position => ({
    file: pathOf(file, where),
    line,
    column,
  });
  const describe = (fault: TemplateError): object => ({
    ...place(fault),
    code: fault.code,
    message: fault.reason,
    hint: fault.hint ?? null,
    includedFrom: fault.includedFrom.map(place),
  });
  const report = {
    ok: errors.length === 0 && missingPlugins.length === 0,
    templates: templates.length,
    errors: errors.map(describe),
    warnings: warnings.map(describe),
    unknownPlugins: missingPlugins.map(({ kind, name, uses }) => ({
      kind: singular(kind),
      name,
      hint: uses[0]?.hint ?? null,
      uses: uses.length,
      places: uses.map(place),
    })),
  };
  return `${JSON.stringify(report, undefined, 2)}\n`;
}
