import type { Position } from "../../../../runtime/errors.ts";
import type { Format } from "../../../documents/archive/package.ts";
import { markPattern } from "../../../documents/merge/marks.ts";
import { repeatsOf } from "../../../documents/sheets/read-ods.ts";
import { columnName, columnNumber } from "../../../documents/sheets/references.ts";
import { attributeOf, plainText } from "../../../documents/xml.ts";
import { countBefore } from "../../../source/sorted.ts";
import { Source } from "../../../source/source.ts";
import { Markup, type Token } from "../markup/markup.ts";
import { delimitersOf, type Settings } from "../options.ts";
import { scanTags } from "../syntax/scan.ts";
import type { Tag } from "../syntax/tag.ts";
import type { PreparedPart } from "./prepare/document.ts";

export interface PlacedTag {
  readonly text: string;
  /** In the editor's terms, such as `the body, table 2, row 3`. */
  readonly place: string;
}

interface Table {
  readonly name: string;
  row: number;
  nextRow: number;
  column: number;
  nextColumn: number;
}

/** Follows a part's elements in order, and says where it is. */
class Walker {
  readonly #part: PreparedPart;
  readonly #format: Format;
  readonly #tables: Table[] = [];
  #tableCount = 0;
  #paragraph = 0;
  #page = 0;

  constructor(part: PreparedPart, format: Format) {
    this.#part = part;
    this.#format = format;
  }

  pass({ name, kind, start, end }: Token): void {
    const tag = this.#part.xml.slice(start, end);
    const table = this.#tables.at(-1);
    if (/^(?:[wa]:tbl|table:table|sheetdata)$/.test(name) && kind !== "single") {
      const own =
        this.#format === "ods" ? `sheet "${attributeOf(tag, "table:name")}"` : `table ${this.#tableCount + 1}`;
      if (kind === "close") this.#tables.pop();
      else this.#tables.push({ name: own, row: 0, nextRow: 1, column: 0, nextColumn: 1 });
      this.#tableCount += Number(kind === "open");
    } else if (kind === "close") return;
    else if (name === "draw:page") [this.#page, this.#tableCount] = [this.#page + 1, 0];
    else if (/^(?:w:p|text:[ph])$/.test(name) && !table) this.#paragraph++;
    else if (table && /^(?:[wa]:tr|table:table-row|row)$/.test(name)) {
      table.row = Number.parseInt(markPattern("rows").exec(tag)?.[2] ?? "", 10) || table.nextRow;
      [table.nextRow, table.nextColumn] = [table.row + repeatsOf(tag, "rows"), 1];
    } else if (table && /^(?:[wa]:tc|table:(?:covered-)?table-cell|c)$/.test(name)) {
      const [, , written = ""] = markPattern("columns", "address").exec(tag) ?? [];
      table.column = Number.parseInt(written, 10) || columnNumber(written) || table.nextColumn;
      table.nextColumn = table.column + (Number(written.split(",")[1]) || repeatsOf(tag, "columns"));
    }
  }

  get place(): string {
    const table = this.#tables.at(-1);
    const { label } = this.#part;
    if (table && /xlsx|ods/.test(this.#format)) {
      const sheet = this.#format === "ods" ? table.name : label;
      return table.row > 0 ? `${sheet}, cell ${columnName(table.column || 1)}${table.row}` : `a shape of ${sheet}`;
    }
    const outer = this.#page > 0 ? `slide ${this.#page}` : label;
    if (table) return `${outer}, ${table.name}, row ${table.row}, column ${table.column}`;
    return this.#page === 0 && this.#paragraph > 0 ? `${outer}, paragraph ${this.#paragraph}` : outer;
  }
}

export function tagsOf(xml: string, settings: Settings): Tag[] {
  return scanTags(xml, { delimiters: delimitersOf(settings) }).filter(({ parent }) => !parent);
}

export function placeTags(part: PreparedPart, format: Format, tags: readonly Tag[]): PlacedTag[] {
  const { xml } = part;
  const { tokens } = new Markup(xml);
  const walker = new Walker(part, format);
  let next = 0;
  return tags.map(({ start, end, closed }) => {
    for (let token = tokens[next]; token && token.start < start; token = tokens[++next]) walker.pass(token);
    const written = closed ? xml.slice(start, end) : (xml.slice(start, start + 60).split("<", 1)[0] ?? "");
    return { text: plainText(written).slice(0, 200), place: walker.place };
  });
}

/** The XML of a part. Its lines would mean nothing to the document's author, so a position is the number of a tag. */
export class PartSource extends Source {
  readonly tags: readonly Tag[];
  /** Each tag with its place. */
  readonly places: readonly string[];

  constructor(document: string, part: PreparedPart, format: Format, settings: Settings) {
    super(document, part.xml);
    this.tags = tagsOf(part.xml, settings);
    this.places = placeTags(part, format, this.tags).map(({ text, place }) => `${text} in ${place} of ${part.name}`);
  }

  override position(offset: number): Position {
    return {
      file: this.name,
      line: Math.max(
        countBefore(this.tags, ({ start }) => start <= offset),
        1,
      ),
      column: 1,
    };
  }

  override lineText(line: number): string {
    return this.places[line - 1] ?? "";
  }
}
