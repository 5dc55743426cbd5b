import { entriesOf } from "../../../runtime/collections.ts";
import { fail } from "../../../runtime/errors.ts";
import { member } from "../../../runtime/member.ts";
import { Raw } from "../../../runtime/raw.ts";
import { toText } from "../../../runtime/text.ts";
import { attributeList, type Content, markup } from "../markup.ts";
import { type Draw, drawWith, type Templates } from "../templates.ts";
import { csvLine } from "./csv.ts";
import { TABLE_TEMPLATES, type TableViews } from "./views.ts";

type Cell<Row> = (row: Row, index: number) => Content | null | undefined;

export interface TableOptions<Row> {
  /** The columns, in order. By default, those of the first row that is shown. */
  readonly fields?: readonly string[];
  /** Chooses among the first row's columns, where there are no `fields`. */
  readonly filter?: RegExp;
  readonly heading?: boolean;
  /** Headings by column. */
  readonly mapCols?: Readonly<Record<string, Content>>;
  /** What a column shows in HTML, in place of its value. */
  readonly cells?: Readonly<Record<string, Cell<Row>>>;
  /** Further cells after each row, in HTML. */
  readonly extra?: readonly { readonly heading?: Content; readonly cell: Cell<Row> }[];
  /** A check box before each row, named `check[index]`. It sends the column of that name, or else the index. */
  readonly check?: string;
  readonly caption?: Content;
  /** The class of every tag. */
  readonly className?: string;
  readonly templates?: Templates<TableViews>;
}

export interface Page {
  /** The index of the first row. 0 by default. */
  readonly start?: number;
  readonly count?: number;
}

export interface LinkedPage extends Page {
  /** The address of the page that begins at a row. With it, the table links to the previous and the next. */
  readonly link?: (start: number) => string;
}

export interface CsvOptions extends Page {
  /** "," by default. */
  readonly separator?: string;
}

/** A query's text must not pass for a number: `start + count` would join the two. */
function checkPage({ start = 0, count = Infinity }: Page): Required<Page> {
  if (Number.isInteger(start) && start >= 0 && typeof count === "number" && count >= 0) return { start, count };
  const [from, many] = [start, count].map((given) => (typeof given === "string" ? `"${given}"` : given));
  return fail("bad-call", `a page cannot have ${many} rows from row ${from}`, "give whole numbers from 0");
}

/** Reads no further than the page's last row, so that a cursor can be handed in. */
function* rowsOn<Row>(rows: Iterable<Row>, { start, count }: Required<Page>): Generator<[Row, number]> {
  if (count === 0) return;
  let index = 0;
  for (const row of rows) {
    if (index >= start) {
      if (typeof row !== "object" || row === null) fail("bad-data", `row ${index + 1} is not a record`);
      yield [row, index];
    }
    if (++index >= start + count) return;
  }
}

function contentAt(row: object, column: string, index: number): Content {
  const value = member(row, column);
  if (value instanceof Date) return value.toJSON() ?? "";
  if (value instanceof Raw) return value;
  if (typeof value === "number") return `${value}`;
  const isOpaque = typeof value === "object" && value !== null;
  if (isOpaque && (Symbol.iterator in value || value.toString === Object.prototype.toString)) {
    fail("bad-data", `row ${index + 1} has a list, a record or bytes in "${column}"`, "leave it out of fields");
  }
  return toText(value);
}

/** PHPLIB's `Table` and `CSV_Table`. Rows are objects, `Map`s or lists. */
export class Table<Row extends object = object> {
  readonly #options: TableOptions<Row>;
  readonly #draw: Draw<TableViews>;

  constructor(options: TableOptions<Row> = {}) {
    this.#options = options;
    this.#draw = drawWith(TABLE_TEMPLATES, options.templates);
  }

  render(rows: Iterable<Row>, page: LinkedPage = {}): Raw {
    const { heading, check, caption, className, extra = [] } = this.#options;
    const { start, count } = checkPage(page);
    const { link } = page;
    // One more row tells whether there is a next page.
    const shown = [...rowsOn(rows, { start, count: link && count > 0 ? count + 1 : count })];
    const hasNext = shown.splice(count).length > 0;
    const columns = this.#columnsOf(shown[0]?.[0]);
    const headings = [...columns.map((column) => this.#headingOf(column)), ...extra.map((cell) => cell.heading)];
    return this.#draw("table", {
      class: attributeList({ class: className }),
      caption: markup(caption),
      headings: heading && columns.length > 0 ? headings.map(markup) : [],
      checks: check !== undefined,
      rows: shown.map(([row, index]) => ({
        index,
        check: check === undefined ? undefined : checkAttributes(check, row, index),
        cells: [
          ...columns.map((column) => this.#cellOf(row, column, index)),
          ...extra.map(({ cell }) => markup(cell(row, index) ?? "")),
        ],
      })),
      previous: link && start > 0 ? markup(link(Math.max(0, start - count))) : undefined,
      next: link && hasNext ? markup(link(start + count)) : undefined,
    });
  }

  /** The chosen columns' own values. A cell that a spreadsheet would run gets an apostrophe before it. */
  toCsv(rows: Iterable<Row>, options: CsvOptions = {}): string {
    return [...this.csvLines(rows, options)].join("");
  }

  /** As `toCsv`, a line at a time. */
  *csvLines(rows: Iterable<Row>, { separator = ",", ...page }: CsvOptions = {}): Generator<string> {
    if (!/^[^"\r\n]$/.test(separator)) fail("bad-option", "the separator must be one character, not a quote");
    let columns = this.#options.fields;
    if (columns) yield* this.#csvHeading(columns, separator);
    for (const [row, index] of rowsOn(rows, checkPage(page))) {
      if (!columns) {
        columns = this.#columnsOf(row);
        yield* this.#csvHeading(columns, separator);
      }
      const cells = columns.map((column) => `${contentAt(row, column, index)}`);
      yield csvLine(cells, separator);
    }
  }

  #csvHeading(columns: readonly string[], separator: string): string[] {
    const headings = columns.map((column) => `${this.#headingOf(column)}`);
    return this.#options.heading ? [csvLine(headings, separator)] : [];
  }

  #columnsOf(row: Row | undefined): readonly string[] {
    const { fields, filter } = this.#options;
    if (fields) return fields;
    const columns = entriesOf(row).map(([key]) => `${key}`);
    return filter ? columns.filter((column) => column.search(filter) >= 0) : columns;
  }

  #headingOf(column: string): Content {
    return (member(this.#options.mapCols, column) as Content | undefined) ?? column;
  }

  #cellOf(row: Row, column: string, index: number): Raw {
    const cell = member(this.#options.cells, column) as Cell<Row> | undefined;
    return markup(cell ? (cell(row, index) ?? "") : contentAt(row, column, index));
  }
}

function checkAttributes(check: string, row: object, index: number): Raw {
  const value = member(row, check) === undefined ? index : `${contentAt(row, check, index)}`;
  return attributeList({ type: "checkbox", name: `${check}[${index}]`, value });
}
