import { type DataOptions, dataError } from "./input.ts";
import { isNumber, isRule, isTotals, repeats, startsWithUnits } from "./odd-rows.ts";

// From the rows of any table format to records: finds the header, and names each row's cells by it.

export interface Row {
  /** An empty cell is "". */
  readonly cells: readonly unknown[];
  /** The line of the file, or the row of the sheet, from 1. */
  readonly line: number;
}

const SAMPLE_ROWS = 50;

const filled = ({ cells }: Row): number => cells.filter((cell) => cell !== "").length;

/** Also the fence around a table that was copied from Markdown, and the Ctrl-Z that ends a file from DOS. */
function isBlank({ cells }: Row): boolean {
  return cells.every((cell) => cell === "") || (cells.length === 1 && /^(?:```\w*|\x1a)$/.test(String(cells[0])));
}

export function* recordsOf(rows: Iterable<Row>, file: string, options: DataOptions): Iterable<object> {
  const sample: Row[] = [];
  let toRecord: ((row: Row) => object) | undefined;
  let last: Row | undefined;
  const doubt = ({ line }: Row, kind: string): void => {
    const hint = `to leave it out, use ${options.spell("skipRows", `${line}`)}`;
    options.warn(dataError(file, line, `this looks like a row of ${kind}, and is read as a record`, hint));
  };
  function* release(): Iterable<object> {
    const [header, ...body] = sample.slice(options.headerRow === undefined ? headerIndex(sample, file, options) : 0);
    if (options.headerRow !== undefined && header?.line !== options.headerRow) {
      throw dataError(file, options.headerRow, `line ${options.headerRow} is empty, so it cannot be the header`);
    }
    if (!header) return;
    if (body[0] && isRule(body[0])) body.shift();
    const make = recordMaker(header, body, file, options);
    toRecord = (row): object => {
      if (repeats(row, header)) doubt(row, "column names");
      return make(row);
    };
    if (body[0] && startsWithUnits(body)) doubt(body[0], "units");
    yield* body.map(toRecord);
  }
  for (const row of rows) {
    if (isBlank(row) || row.line < (options.headerRow ?? 0) || options.skipRows?.includes(row.line)) continue;
    last = row;
    if (toRecord) yield toRecord(row);
    else if (sample.push(row) === SAMPLE_ROWS) yield* release();
  }
  if (!toRecord) yield* release();
  if (last && isTotals(last)) doubt(last, "totals");
}

/** Passes over titles, which are one cell, and over notes, which are narrower than the table and set off from it. */
function headerIndex(rows: readonly Row[], file: string, { spell }: DataOptions): number {
  const gapAbove = (index: number): boolean => index > 0 && (rows[index]?.line ?? 0) > lastLine(rows[index - 1]) + 1;
  const widths = rows.map(filled);
  const wide = widths.filter((width) => width > 1).length;
  const hasColumns = wide > 1 && wide * 2 > rows.length - widths.findIndex((width) => width > 1);
  const isTitle = ({ cells }: Row, index: number): boolean =>
    widths[index] === 1 && (cells[0] !== "" || cells.at(-1) === "" || gapAbove(index + 1));
  const isLabel = ({ cells }: Row, index: number): boolean => widths[index] === 2 && /[:=]$/.test(String(cells[0]));

  const extents = rows.map(({ cells }) => cells.findLastIndex((cell) => cell !== ""));
  const table = extents.indexOf(Math.max(...extents));
  const notesExtent = Math.max(...extents.slice(0, table));
  const belowNotes =
    gapAbove(table) && !rows[table]?.cells.some(isNumber) && extents.slice(table + 1).some((at) => at > notesExtent);

  const start = belowNotes ? table : 0;
  const found = rows.findIndex((row, at) => at >= start && !isTitle(row, at) && !isLabel(row, at));
  const index = hasColumns && found >= 0 ? found : start;
  const header = rows[index];
  if (!header) return index;
  const numbers = header.cells.filter(isNumber).length;
  if (numbers === widths[index] || (numbers > 0 && index > 0 && !gapAbove(index))) {
    const reason = `the header is unclear: line ${header.line} is the first full row, but it holds numbers`;
    throw dataError(file, header.line, reason, `add a row of names, or choose one with ${spell("headerRow", "N")}`);
  }
  return index;
}

function lastLine(row: Row | undefined): number {
  return row ? row.line + row.cells.join().split("\n").length - 1 : 0;
}

function recordMaker(header: Row, body: readonly Row[], file: string, { spell }: DataOptions): (row: Row) => object {
  const names = header.cells.map((cell) => String(cell).trim().normalize());
  // Data tools leave the column of row labels without a name.
  if (names[0] === "" && body.some(({ cells }) => cells[0] !== "")) names[0] = "column1";
  const otherHeader = `if line ${header.line} is not the header, choose it with ${spell("headerRow", "N")}`;
  const seen = new Set<string>();
  for (const name of names.filter(Boolean)) {
    if (seen.has(name))
      throw dataError(file, header.line, `two columns are named "${name}"`, `rename one; ${otherHeader}`);
    seen.add(name);
  }
  // Copying a blank gives all records one shape, and makes even `__proto__` a field like any other.
  const blank: Record<string, unknown> = Object.fromEntries(Array.from(seen, (name) => [name, ""]));
  return ({ cells, line }) => {
    const record = { ...blank };
    for (let index = 0; index < cells.length; index++) {
      const name = names[index];
      if (name) record[name] = cells[index];
      else if (cells[index] !== "") {
        const reason = `column ${index + 1} holds "${String(cells[index]).slice(0, 40)}", but the header has no name for it`;
        throw dataError(
          file,
          line,
          reason,
          `name the column, or quote a cell that holds the separator; ${otherHeader}`,
        );
      }
    }
    return record;
  };
}
