import type { TemplateError } from "../../runtime/errors.ts";
import { formatFault, type Whereabouts } from "../build/format-fault.ts";
import { faultsOf } from "../engine/compilation.ts";

export { formatFault, pathOf, printable, type Whereabouts } from "../build/format-fault.ts";

/** "1 template", "2 templates". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Columns padded to their widest cell. Those whose index is in `numeric` stand to the right. */
export function formatTable(rows: readonly (readonly string[])[], numeric: readonly number[]): string {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0),
  );
  const pad = (cell: string, column: number): string =>
    numeric.includes(column) ? cell.padStart(widths[column] ?? 0) : cell.padEnd(widths[column] ?? 0);
  return rows.map((row) => `  ${row.map(pad).join("  ").trimEnd()}\n`).join("");
}

export function reportError(error: TemplateError, where: Whereabouts): void {
  const faults = faultsOf(error);
  process.stderr.write(faults.map((fault) => formatFault(fault, where)).join("\n"));
  if (faults.length > 1) process.stderr.write(`\n${faults.length} errors\n`);
}
