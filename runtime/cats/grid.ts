import { escaped, html } from "../escape.ts";
import { type Page, parameter } from "./page.ts";

// The HTML table that `columns=N` lays records into. `index` counts the records shown, from 0.

function cellTag(page: Page): string {
  const valign = parameter(page, "valign");
  const vertical = valign === undefined ? "" : ` valign="${escaped(valign, html)}"`;
  return `<td align="${escaped(parameter(page, "align") ?? "center", html)}"${vertical}>`;
}

export function openCell(page: Page, index: number): string {
  return (index === 0 ? "<table>" : "") + (index % page.query.columns === 0 ? "<tr>" : "") + cellTag(page);
}

export function closeCell(page: Page, index: number): string {
  return (index + 1) % page.query.columns === 0 ? "</td></tr>" : "</td>";
}

/** Fills the last row with empty cells. */
export function closeGrid({ query: { columns } }: Page, lastIndex: number): string {
  if (lastIndex < 0) return "";
  const empty = columns - 1 - (lastIndex % columns);
  return `${"<td></td>".repeat(empty)}${empty > 0 ? "</tr>" : ""}</table>`;
}
