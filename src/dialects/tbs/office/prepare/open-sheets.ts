import { mark } from "../../../../documents/merge/marks.ts";
import type { SheetPlan } from "../../../../documents/merge/plan.ts";
import { OPEN_CELLS, repeatsOf } from "../../../../documents/sheets/read-ods.ts";
import { MAX_COLUMN, MAX_ROW } from "../../../../documents/sheets/references.ts";
import { attributeOf, replaceElements, withAttributes, withInner, type XmlElement } from "../../../../documents/xml.ts";
import { Blanks, formulaMark, movesCells } from "./formulas.ts";

const RESULT = Object.fromEntries(
  ["value-type", "value", "date-value", "time-value", "boolean-value", "string-value", "currency"].map((name) => [
    `office:${name}`,
    undefined,
  ]),
);
const NO_RESULT = { ...RESULT, "calcext:value-type": undefined };

/** A formula loses its stored result, so that it is calculated on opening. A cell with a tag gets its type last. */
function markCell(cell: XmlElement, delimiter: string): string {
  if (cell.open.includes(" table:formula=")) {
    const open = withAttributes(cell.open, NO_RESULT).replace(/(?<= table:formula=")[^"]*/, (formula) =>
      formulaMark("cell", formula),
    );
    return (
      open +
      replaceElements(cell.inner, "text:p|office:annotation|draw:[\\w-]+", ({ name, text }) =>
        name === "text:p" ? "" : text,
      ) +
      cell.close
    );
  }
  if (!cell.inner.includes(delimiter) || attributeOf(cell.open, "office:value-type") !== "string") return cell.text;
  return withAttributes(withAttributes(cell.text, NO_RESULT), { "office:value-type": "string" });
}

/** The mark stands in the opening tag, where a block or a magnet on the element takes it along. */
function counted(element: string, side: "rows" | "columns", start: number, length: number): string {
  if (length > 1)
    return withAttributes(element, { [`table:number-${side}-repeated`]: mark(side, start, length, "length") });
  return element.replace(/^<[\w:-]+/, `$& ${mark(side, start, 1, "")}`);
}

function markRows(table: string, delimiter: string): { xml: string; blanks: [number, number][] } {
  const blanks = new Blanks();
  let row = 1;
  const movesAll = table.includes("parallel=");
  const rows = replaceElements(table, "table:table-row", (element) => {
    const moves = movesAll || movesCells(element.inner);
    let column = 1;
    const cells = replaceElements(element.inner, OPEN_CELLS, (cell) => {
      const [start, length] = [column, repeatsOf(cell.open, "columns")];
      column += length;
      return moves ? counted(markCell(cell, delimiter), "columns", start, length) : markCell(cell, delimiter);
    });
    const [start, length] = [row, repeatsOf(element.open, "rows")];
    row += length;
    if (/<text:p|table:formula=|office:value/.test(cells)) blanks.fill(start, row - 1);
    return counted(
      withInner(element, cells + (moves ? mark("columns", column, MAX_COLUMN, "") : "")),
      "rows",
      start,
      length,
    );
  });
  return { xml: rows + mark("rows", row, MAX_ROW, ""), blanks: blanks.stretches };
}

const RANGES = /(?<= (?:\w+:(?:cell|target)-range-address|table:print-ranges|draw:notify-on-update-of-ranges)=")[^"]*/g;
const ANCHORS = /(?<= \w+:(?:end|base)-cell-address=")[^"]*/g;

/** Marks the rows, cells and references of an ods file, and adds its sheets to the list. */
export function markOpenSheets(xml: string, sheets: Omit<SheetPlan, "blocks">[], delimiter: string): string {
  const marked = replaceElements(xml, "table:table", (table) => {
    const { xml: rows, blanks } = markRows(table.inner, delimiter);
    const number = sheets.push({ name: attributeOf(table.open, "table:name") ?? "", part: "content.xml", blanks }) - 1;
    return withInner(table, mark("sheet", number) + rows);
  });
  return marked
    .replace(RANGES, (ranges) => formulaMark("ranges", ranges))
    .replace(ANCHORS, (address) => formulaMark("anchor", address))
    .replace(/(?<= table:expression=")[^"]*/g, (formula) => formulaMark("sheet", formula));
}
