import { fail } from "../../../runtime/errors.ts";
import { BRACKET, CLOSE, MARKS, mark, markPattern, OPEN } from "../merge/marks.ts";
import type { SheetPlan } from "../merge/plan.ts";
import { allElements, attributeOf, decodeXml, encodeXml, replaceElements, withAttributes } from "../xml.ts";
import { Axis } from "./axis.ts";
import { Layout, type Origin, type Slack } from "./layout.ts";
import {
  columnName,
  MAX_COLUMN,
  MAX_ROW,
  mapReferences,
  type Notation,
  parseFormula,
  type Reference,
  spellReference,
} from "./references.ts";

/** What a formula mark holds. */
export type FormulaRole =
  /** The formula of the cell that it stands in. */
  | "cell"
  /** A formula outside any cell. */
  | "sheet"
  /** Cells that something applies to, and so all their copies. */
  | "ranges"
  /** One cell that something hangs on. */
  | "anchor"
  /** The number of a row. */
  | "row"
  /** A page header. */
  | "header"
  /** Elements with a `ref`, such as merged ranges, that are repeated with their rows. */
  | "repeated";

/** From where, and how, references are followed. */
interface Viewpoint {
  /** The sheet of references that name none. */
  readonly home?: Layout | undefined;
  readonly origin?: Origin | undefined;
  readonly slack: Slack;
  /** In a plain list of references, a single cell stands for all its copies. */
  readonly grows?: boolean;
}

/** What the mark of a run of rows or columns is replaced by: its place, its length within the sheet, or nothing. */
export type RunText = "place" | "length" | "";

const FORMULAS = markPattern("formula");
/** The most characters in a cell of Excel's. */
const MAX_TEXT = 32_767;

/** Numbers the rows and cells of a workbook as they are written, and afterwards makes references follow them. */
export class Grid {
  readonly #plans: readonly SheetPlan[];
  readonly #isOdf: boolean;
  readonly #layouts: Layout[] = [];
  readonly #byName = new Map<string, Layout>();
  readonly #runs = new Map<string, [start: number, length: number, text: RunText]>();
  readonly #formulas = new Map<string, (string | Reference)[]>();
  #layout: Layout | undefined;
  #cells: Axis | undefined;
  #templateRow = 0;
  #row = 0;
  #templateColumn = 0;
  #column = 0;

  constructor(plans: readonly SheetPlan[], isOdf: boolean) {
    this.#plans = plans;
    this.#isOdf = isOdf;
  }

  /** Takes the merged text in order. Formulas stay marked, now with their place, until `resolve`. */
  place(xml: string, encoding: "text" | "bytes" = "text"): string {
    let [result, copied] = ["", 0];
    for (let start = xml.indexOf(OPEN); start >= 0; start = xml.indexOf(OPEN, start + 1)) {
      if (start - copied > MAX_TEXT) this.#checkTexts(xml.slice(copied, start), encoding);
      const end = xml.indexOf(CLOSE, start);
      const text =
        end < 0 || start < copied ? undefined : this.#textOf(xml.charAt(start + 1), xml.slice(start + 2, end));
      if (text === undefined) continue;
      result += xml.slice(copied, start) + text;
      copied = end + 1;
    }
    if (xml.length - copied > MAX_TEXT) this.#checkTexts(xml.slice(copied), encoding);
    return result + xml.slice(copied);
  }

  /** Takes cells of the current row. As bytes, each character of `xml` is a byte of UTF-8. */
  #checkTexts(xml: string, encoding: "text" | "bytes"): void {
    const cells = encoding === "bytes" ? Buffer.from(xml, "latin1").toString() : xml;
    for (const { inner } of allElements(cells, "is")) {
      const { length } = decodeXml(inner.replace(/<[^>]*>|(?<=_)x005F_/g, ""));
      if (length <= MAX_TEXT) continue;
      const place = `row ${this.#row} of sheet "${this.#layout?.plan.name}"`;
      fail(
        "limit",
        `a cell in ${place} would have ${length} characters, and Excel takes ${MAX_TEXT}`,
        "shorten it with ope=max",
      );
    }
  }

  #textOf(kind: string, fields: string): string | undefined {
    if (kind === MARKS.address) return fields + this.#row;
    if (kind === MARKS.rows) return this.#addRows(fields);
    if (kind === MARKS.columns) return this.#addCells(fields);
    if (kind === MARKS.sheet) return this.#addSheet(Number(fields));
    if (kind !== MARKS.formula) return undefined;
    return mark(
      "formula",
      this.#layouts.length - 1,
      this.#templateRow,
      this.#row,
      this.#templateColumn,
      this.#column,
      fields,
    );
  }

  #run(fields: string): [start: number, length: number, text: RunText] {
    let run = this.#runs.get(fields);
    if (!run) {
      const [start, length, text] = fields.split(",");
      run = [Number(start), Number(length), text as RunText];
      this.#runs.set(fields, run);
    }
    return run;
  }

  #addSheet(index: number): string {
    const plan = this.#plans[index];
    if (!plan) return "";
    this.#layout = new Layout(plan);
    this.#layouts.push(this.#layout);
    if (!this.layoutOf(plan.name)) this.#byName.set(plan.name.toLowerCase(), this.#layout);
    return "";
  }

  #addRows(fields: string): string {
    const [start, length, text] = this.#run(fields);
    this.#templateRow = start;
    this.#row = this.#layout?.rows.add(start, length) ?? start;
    this.#cells = undefined;
    this.#templateColumn = this.#column = 0;
    if (this.#row > MAX_ROW && start < (this.#layout?.plan.blanks.at(-1)?.[0] ?? 0)) this.#overflow(`${MAX_ROW} rows`);
    return text === "place" ? `${this.#row}` : text && `${Math.max(Math.min(length, MAX_ROW - this.#row + 1), 1)}`;
  }

  #addCells(fields: string): string {
    const [start, length, text] = this.#run(fields);
    if (!this.#cells) {
      this.#cells = new Axis();
      this.#layout?.columns.set(this.#templateRow, this.#cells);
    }
    this.#templateColumn = start;
    this.#column = this.#cells.add(start, length);
    if (this.#column > MAX_COLUMN && length === 1) this.#overflow(`${MAX_COLUMN} columns`);
    if (text === "place") return columnName(this.#column) + this.#row;
    return text && `${Math.max(Math.min(length, MAX_COLUMN - this.#column + 1), 1)}`;
  }

  #overflow(most: string): never {
    return fail("limit", `sheet "${this.#layout?.plan.name}" would have more than the ${most} that a sheet can hold`);
  }

  layoutOf(sheet: string): Layout | undefined {
    return this.#byName.get(sheet.toLowerCase());
  }

  /** Call it once every sheet is placed. */
  resolve(xml: string): string {
    return xml.replace(FORMULAS, (_, _kind, fields: string) => {
      const head = fields.split(",", 6);
      const [sheet = 0, templateRow = 0, row = 0, templateColumn = 0, column = 0] = head.map(Number);
      const [role, text] = [head[5] as FormulaRole, fields.slice(head.join().length + 1)];
      const home = this.#layouts[sheet];
      if (role === "repeated") return home ? repeatElements(decodeXml(text).replaceAll(BRACKET, "["), home) : "";
      // An ampersand from data must not start one of a header's codes.
      if (role === "header") return text.replaceAll("&amp;", "&amp;&amp;");
      if (role === "row") return `${home?.rows.copiesOf(Number(text)).at(-1) ?? text}`;
      const isFormula = role === "cell" || role === "sheet";
      const notation = this.#isOdf ? (isFormula ? "odf" : "odf-list") : "excel";
      const origin = role === "cell" ? { templateRow, row, templateColumn, column } : undefined;
      // Only data spells a quote this way, and it must not end the string that it stands in.
      const quoted = text.replaceAll("&quot;", '""');
      return this.follow(quoted, notation, {
        home,
        origin,
        slack: isFormula ? "last" : "none",
        grows: role === "ranges",
      });
    });
  }

  /** Takes and gives the text as XML writes it. */
  follow(text: string, notation: Notation, { home, origin, slack, grows }: Viewpoint): string {
    const pieces =
      this.#formulas.get(notation + text) ?? parseFormula(decodeXml(text).replaceAll(BRACKET, "["), notation);
    if (this.#formulas.size < 10_000) this.#formulas.set(notation + text, pieces);
    const isList = grows && pieces.every((piece) => typeof piece !== "string" || /^[\s,()]*$/.test(piece));
    const followed = mapReferences(pieces, (written) => {
      const reference = isList ? { ...written, summed: true } : written;
      const { sheet } = reference;
      const layout = sheet === undefined || sheet === home?.plan.name ? home : this.layoutOf(sheet);
      return layout?.follow(reference, layout === home ? origin : undefined, slack) ?? reference;
    });
    return encodeXml(followed);
  }
}

/** One range for each copy of the first row of the given one. */
export function repeatRange(range: string, layout: Layout): string[] {
  const reference = parseFormula(range, "excel")[1];
  if (typeof reference !== "object" || !reference.from.row) return [range];
  const templateRow = reference.from.row.at;
  const copies = layout.rows.copiesOf(templateRow);
  return copies.map((row, index) => {
    const { to, ...rest } = layout.follow(reference, { templateRow, row, templateColumn: 0, column: 0 }, "none");
    const bottom = Math.min(to?.row?.at ?? row, (copies[index + 1] ?? MAX_ROW + 1) - 1);
    return spellReference({ ...rest, to: to && { ...to, row: { at: bottom, fixed: false } } });
  });
}

/** `mergeCells` or `hyperlinks`, neither of which may be empty. */
function repeatElements(xml: string, layout: Layout): string {
  const repeated = replaceElements(xml, "mergeCell|hyperlink", ({ name, text }) =>
    repeatRange(attributeOf(text, "ref") ?? "", layout)
      .filter((ref) => name !== "mergeCell" || new Set(ref.split(":")).size > 1)
      .map((ref) => withAttributes(text, { ref, "xr:uid": undefined }))
      .join(""),
  );
  return repeated.includes(" ref=") ? withAttributes(repeated, { count: undefined }) : "";
}
