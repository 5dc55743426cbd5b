import { createRequire } from "node:module";
import type * as CsvParse from "csv-parse/sync";
import { type DataOptions, dataError, type Input } from "./input.ts";
import type { Row } from "./rows.ts";
import { findSeparator, namedSeparator } from "./separator.ts";
import { countLines, type Piece, piecesOf } from "./text.ts";

/** Excel's way to name the separator, on the first line. */
const SEPARATOR_LINE = /^"?sep=(.)"?\1*(?=[\r\n])/i;
/** Past this, an open quote is a mistake and not a cell. */
const LONGEST_CELL = 1 << 24;

/** The rows of delimited text, as they are read. `usual` is the separator where the file's ending implies one. */
export function* csvRows(input: Input, options: DataOptions, usual?: string): Iterable<Row> {
  let separator = options.separator === undefined ? undefined : namedSeparator(options.separator);
  // The library streams only asynchronously, and rendering is synchronous: it is given whole lines, piece by piece.
  let open: Piece | undefined;
  let retryAt = 0;
  for (const piece of piecesOf(input, options)) {
    let { text, line } = open ? { text: open.text + piece.text, line: open.line } : piece;
    if (line === 1) {
      separator ??= SEPARATOR_LINE.exec(text)?.[1];
      text = text.replace(SEPARATOR_LINE, "");
      separator ??= usual && text.includes(usual) ? usual : findSeparator(text, input.name, options);
    }
    open = { text, line };
    if (text.length < retryAt) continue;
    const { rows, rest } = parseRows(open, separator ?? ",", input.name);
    yield* rows;
    open = rest;
    retryAt = 2 * (rest?.text.length ?? 0);
    if (rest && rest.text.length > LONGEST_CELL) throw unclosedQuote(input.name, rest.line);
  }
  if (!open) return;
  const { rows, rest } = parseRows(open, separator ?? ",", input.name);
  yield* rows;
  if (rest) throw unclosedQuote(input.name, rest.line);
}

const QUOTING = 'a cell that holds a quote goes in quotes, with its own doubled: "6"" nail"';

function unclosedQuote(file: string, line: number): Error {
  return dataError(file, line, "a quote that opens in this row is never closed", QUOTING);
}

let library: typeof CsvParse | undefined;

/** `rest` is the last row, where the piece ends inside its quotes. */
function parseRows(piece: Piece, delimiter: string, file: string): { rows: Row[]; rest?: Piece } {
  library ??= createRequire(import.meta.url)("csv-parse/sync") as typeof CsvParse;
  const settings: CsvParse.Options = {
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    trim: true,
  };
  let records: string[][];
  let fault: CsvParse.CsvError | undefined;
  try {
    records = library.parse(piece.text, settings);
  } catch (error) {
    if (!(error instanceof library.CsvError)) throw error;
    fault = error;
    records = error.records === 0 ? [] : library.parse(piece.text, { ...settings, to: error.records as number });
  }
  let { line } = piece;
  const quoted = piece.text.includes('"');
  const rows = records.map((cells) => {
    const row = { cells, line };
    line += 1 + (quoted ? countLines(cells.join()) : 0);
    return row;
  });
  if (!fault) return { rows };
  if (fault.code !== "CSV_QUOTE_NOT_CLOSED") throw dataError(file, line, "text follows a closing quote", QUOTING);
  return { rows, rest: { text: linesFrom(piece.text, line - piece.line), line } };
}

function linesFrom(text: string, skipped: number): string {
  return text
    .split(/(?<=\n|\r(?!\n))/)
    .slice(skipped)
    .join("");
}
