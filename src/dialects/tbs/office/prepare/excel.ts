import { BRACKET, mark } from "../../../../documents/merge/marks.ts";
import {
  columnName,
  columnNumber,
  MAX_COLUMN,
  MAX_ROW,
  shiftFormula,
} from "../../../../documents/sheets/references.ts";
import {
  allElements,
  attributeOf,
  decodeXml,
  encodeXml,
  firstElement,
  removeElements,
  replaceElements,
  withAttributes,
  withInner,
  type XmlElement,
} from "../../../../documents/xml.ts";
import { Blanks, formulaMark, movesCells } from "./formulas.ts";

/** Brings the shared strings that may hold tags into their cells. */
export function inlineStrings(sheet: string, strings: readonly string[], delimiter: string): string {
  if (!sheet.includes(delimiter) && !strings.some((text) => text.includes(delimiter))) return sheet;
  return replaceElements(sheet, "c", ({ open, inner, text }) => {
    const isShared = attributeOf(open, "t") === "s";
    const content = isShared ? strings[Number(firstElement(inner, "v")?.inner)] : firstElement(inner, "is")?.inner;
    if (!content?.includes(delimiter)) return text;
    const cell = withAttributes(open, { t: "inlineStr" });
    return `${cell}<is>${removeElements(content, "rPh").replaceAll("<t>", '<t xml:space="preserve">')}</is></c>`;
  });
}

/** A typed tag rewrites its cell from that attribute on. */
function withTypeLast(cell: string): string {
  return withAttributes(withAttributes(cell, { t: undefined }), { t: attributeOf(cell, "t") });
}

/** Gives the cells of one sheet marks for their addresses and formulas. */
class RowMarker {
  readonly #shared = new Map<string | undefined, { formula: string; row: number; column: number }>();
  readonly blanks = new Blanks();
  /** The last row so far. */
  row = 0;

  /** A row that the file leaves out gets a mark outside any row, so that no block repeats it by accident. */
  mark(element: XmlElement): string {
    const row = Number(attributeOf(element.open, "r")) || this.row + 1;
    const gap = row > this.row + 1 ? mark("rows", this.row + 1, row - this.row - 1, "") : "";
    this.row = row;
    if (/<(?:v|f|is)[ >]/.test(element.inner)) this.blanks.fill(row, row);
    const moves = movesCells(element.inner);
    let last = 0;
    const cells = replaceElements(element.inner, "c", (cell) => {
      const column = columnNumber(attributeOf(cell.open, "r") ?? "") || last + 1;
      const skipped = column - last - 1;
      const before = moves && skipped > 0 ? mark("columns", last + 1, skipped, "") : "";
      // A cell without an address follows the one before it, and rows that differ less pack better.
      const address = last === 0 || skipped > 0 ? mark("address", columnName(column)) : undefined;
      last = column;
      const r = moves ? mark("columns", column, 1, "place") : address;
      return before + withTypeLast(withAttributes(this.#withFormula(cell, column), { r }));
    });
    const rest = moves ? mark("columns", last + 1, MAX_COLUMN, "") : "";
    return (
      gap + withAttributes(withInner(element, cells + rest), { r: mark("rows", row, 1, "place"), spans: undefined })
    );
  }

  /** The stored result goes, and a formula that a range shares is written out for each cell. */
  #withFormula(cell: XmlElement, column: number): string {
    const element = firstElement(cell.inner, "f");
    if (!element) return cell.text;
    let { open, inner: formula } = element;
    if (attributeOf(open, "t") === "shared") {
      const id = attributeOf(open, "si");
      if (formula !== "") this.#shared.set(id, { formula: decodeXml(formula), row: this.row, column });
      const first = this.#shared.get(id);
      if (first) formula = encodeXml(shiftFormula(first.formula, this.row - first.row, column - first.column));
      open = withAttributes(open, { t: undefined, si: undefined, ref: undefined });
    }
    const marked = open.replace(/(?<= ref=")[^"]*/, (range) => formulaMark("cell", range));
    return `${withAttributes(cell.open, { t: undefined })}${marked}${formulaMark("cell", formula)}</f></c>`;
  }
}

/** What follows the rows: merged ranges, links, filters, conditional formats, validations, headers and page breaks. */
function markRanges(xml: string): string {
  const repeated = replaceElements(xml, "mergeCells|hyperlinks", ({ text }) =>
    mark("formula", "repeated", encodeXml(text).replaceAll("[", BRACKET)),
  );
  return repeated
    .replace(
      /(?<=<(?:conditionalFormatting|dataValidation|autoFilter|sort\w+|ignoredError|protectedRange)\b[^<>]* (?:sq)?ref=")[^"]*|(?<=<xm:sqref>)[^<]*/g,
      (ranges) => formulaMark("ranges", ranges),
    )
    .replace(/(?<=<(?:formula[12]?|xm:f)>)[^<]+/g, (formula) => formulaMark("sheet", formula))
    .replace(/(?<=<(?:odd|even|first)(?:Head|Foot)er>)[^<]+/g, (text) =>
      mark("formula", "header", text.replaceAll("&amp;", "&#38;")),
    )
    .replace(/<rowBreaks.*?<\/rowBreaks>/s, (breaks) =>
      breaks.replace(/(?<= id=")\d+/g, (row) => mark("formula", "row", row)),
    );
}

export function markExcelSheet(xml: string, number: number): { xml: string; blanks: [number, number][] } {
  const data = firstElement(xml, "sheetData");
  if (!data) return { xml: mark("sheet", number) + xml, blanks: [] };
  const marker = new RowMarker();
  const rows = allElements(data.inner, "row").map((row) => marker.mark(row));
  const inner = mark("sheet", number) + rows.join("") + mark("rows", marker.row + 1, MAX_ROW, "");
  return {
    xml:
      removeElements(xml.slice(0, data.start), "dimension") + withInner(data, inner) + markRanges(xml.slice(data.end)),
    blanks: marker.blanks.stretches,
  };
}
