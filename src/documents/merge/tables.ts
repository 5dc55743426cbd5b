import { isArray, listOf } from "../../../runtime/collections.ts";
import { escaped } from "../../../runtime/escape.ts";
import { toText } from "../../../runtime/text.ts";
import { MAX_COLUMN } from "../sheets/references.ts";
import { attributeOf, firstElement, replaceElements, withAttributes, withInner, type XmlElement } from "../xml.ts";
import { mark, markPattern, markStart } from "./marks.ts";
import { officeLine } from "./text.ts";

// `ope=delcol` and `ope=mergecell`: the mark that each tag leaves, and what then happens to its table.

const TABLES = "w:tbl|a:tbl|table:table";

/** From `3`, `1,3,5-8` or a list of those. */
function numbersIn(value: unknown): number[] {
  const text = isArray(value) ? listOf(value).map(toText).join(",") : toText(value);
  const numbers = new Set<number>();
  for (const item of text.split(",")) {
    const [, first, last = first] = /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/.exec(item) ?? [];
    for (let at = Math.max(Number(first), 1); at <= Math.min(Number(last), MAX_COLUMN); at++) numbers.add(at);
  }
  return [...numbers];
}

export function columnsMark(
  value: unknown,
  given: string | undefined,
  shift: unknown,
  sets: string | undefined,
): string {
  const chosen = numbersIn(sets === undefined ? (given ?? value) : value);
  if (sets !== undefined)
    return mark("deleteColumns", ...numbersIn(chosen.map((set) => sets.split("|")[set - 1] ?? "")));
  const [only = 0, further] = [chosen[0], Math.trunc(Number(shift)) || 0];
  if (chosen.length !== 1) return mark("deleteColumns", ...chosen);
  return mark(
    "deleteColumns",
    ...numbersIn(`${Math.max(only + Math.min(further, 0), 1)}-${only + Math.max(further, 0)}`),
  );
}

export function mergeMark(value: unknown, tag: number): string {
  return mark("mergeCell", tag, escaped(toText(value), officeLine));
}

/** Edits each table that has such a mark, inner tables first. `edit` removes the marks. */
function editTables(xml: string, start: string, edit: (inner: string) => string): string {
  if (!xml.includes(start)) return xml;
  return replaceElements(xml, TABLES, (table) => {
    const inner = editTables(table.inner, start, edit);
    return withInner(table, inner.includes(start) ? edit(inner) : inner);
  });
}

const REPEATED = "table:number-columns-repeated";

function widthOf({ name, open, inner }: XmlElement): number {
  const span = name === "w:tc" ? firstElement(inner, "w:tcPr", "w:gridSpan") : undefined;
  return Number(attributeOf(span?.open, "w:val") ?? attributeOf(open, REPEATED)) || 1;
}

/** Of a row's cells, or a table's column definitions. One that covers several columns becomes narrower. */
function withoutColumns(xml: string, names: string, columns: readonly number[]): string {
  let next = 1;
  return replaceElements(xml, names, (cell) => {
    if (/^(?:w:tr|a:tr|table:table-row)$/.test(cell.name))
      return withInner(cell, withoutColumns(cell.inner, CELLS, columns));
    const [first, width] = [next, widthOf(cell)];
    next += width;
    const remaining = (size: number): number => size - columns.filter((at) => at >= first && at < first + size).length;
    const left = remaining(width);
    if (left === 0) return "";
    const spanName = cell.name === "a:tc" ? "gridSpan" : "table:number-columns-spanned";
    const span = Number(attributeOf(cell.open, spanName));
    if (span > 1) return withAttributes(cell.text, { [spanName]: remaining(span) });
    if (left === width) return cell.text;
    if (cell.name !== "w:tc") return withAttributes(cell.text, { [REPEATED]: left });
    return cell.text.replace(/<w:gridSpan [^>]*>/, `<w:gridSpan w:val="${left}"/>`);
  });
}

const CELLS = "w:tc|a:tc|table:table-cell|table:covered-table-cell";

export function deleteColumns(marked: string): string {
  const xml = marked.replace(markPattern("note"), "");
  const pattern = markPattern("deleteColumns");
  return editTables(xml, markStart("deleteColumns"), (table) => {
    const columns = numbersIn(Array.from(table.matchAll(pattern), (found) => found[2]));
    const names = "w:gridCol|a:gridCol|table:table-column|w:tr|a:tr|table:table-row";
    return withoutColumns(table.replace(pattern, ""), names, columns);
  }).replace(pattern, "");
}

/** The schema puts `vMerge` after these. */
const BEFORE_MERGE = /^(?:<w:(?:cnfStyle|tcW|gridSpan|hMerge)\b[^>]*>)*/;

export function mergeCells(xml: string): string {
  const pattern = markPattern("mergeCell");
  return editTables(xml, markStart("mergeCell"), (table) => {
    let above = new Set<string>();
    return replaceElements(table, "w:tr", (row) => {
      const values = new Set<string>();
      const cells = replaceElements(row.inner, "w:tc", (cell) => {
        const value = cell.inner.match(pattern)?.[0];
        if (!value) return cell.text;
        values.add(value);
        const merge = `<w:vMerge w:val="${above.has(value) ? "continue" : "restart"}"/>`;
        const own = /^<w:tcPr\b/.test(cell.inner) ? firstElement(cell.inner, "w:tcPr") : undefined;
        const properties = (own?.inner ?? "").replace(/<w:vMerge\b[^>]*>/, "").replace(BEFORE_MERGE, `$&${merge}`);
        return withInner(cell, `<w:tcPr>${properties}</w:tcPr>${cell.inner.slice(own?.end).replace(pattern, "")}`);
      });
      above = values;
      return withInner(row, cells);
    });
  }).replace(pattern, "");
}
