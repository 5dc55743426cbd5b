// References to cells, as formulas and attributes spell them.

export const MAX_ROW = 1_048_576;
export const MAX_COLUMN = 16_384;

/** A row or a column, from 1. */
export interface Coordinate {
  readonly at: number;
  /** Written with `$`. */
  readonly fixed: boolean;
}

export interface Corner {
  /** The sheet as it is written, with its `!` or `.`. */
  readonly prefix: string;
  readonly column: Coordinate | undefined;
  readonly row: Coordinate | undefined;
}

export interface Reference {
  readonly sheet: string | undefined;
  readonly from: Corner;
  readonly to: Corner | undefined;
  /** One cell may grow into a range here, as in the whole argument of SUM. */
  readonly summed: boolean;
}

/** "odf" is a formula with references in brackets, and "odf-list" an attribute that lists them bare. */
export type Notation = "excel" | "odf" | "odf-list";

export function columnName(column: number): string {
  const letter = String.fromCharCode(65 + ((column - 1) % 26));
  return column > 26 ? columnName(Math.floor((column - 1) / 26)) + letter : letter;
}

export function columnNumber(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) column = column * 26 + (address.charCodeAt(at) & 31);
  return column;
}

const QUOTED = "'(?:[^']|'')*'";
const WORD = "[\\p{L}\\p{N}_.]";
const [COLUMN, ROW] = ["\\$?[A-Z]{1,3}", "\\$?\\d{1,7}"];
const EXCEL_AREA = `${COLUMN}${ROW}(?::${COLUMN}${ROW})?|${COLUMN}:${COLUMN}|${ROW}:${ROW}`;
const ODF_CORNER = `(?:\\$?(?:${QUOTED}|[^\\s.:'\\[\\]]+))?\\.(?:${COLUMN}${ROW}|${COLUMN}|${ROW})`;
const ODF_AREA = `${ODF_CORNER}(?::${ODF_CORNER})?`;

/** The first group is a reference. The others pass over text, other files and the columns of tables, or are a call's punctuation. */
const SOURCES: Readonly<Record<Notation, string>> = {
  excel: `"[^"]*"|\\[[^\\]]*\\](?:${WORD}*![$\\w:]*)?|((?:(?:${QUOTED}|${WORD}+)!)?(?:${EXCEL_AREA}))(?![\\p{L}\\p{N}_.(!\\[])|${QUOTED}|${WORD}+\\(?|[(),;]`,
  odf: `"[^"]*"|(?<=\\[)(${ODF_AREA})(?=\\])|${WORD}+\\(?|[(),;]`,
  "odf-list": `(?<=^| )(${ODF_AREA})(?= |$)`,
};

const CORNER = new RegExp(`((?:\\$?${QUOTED}|[^:!']*)[!.])?(\\$?[A-Z]+)?(\\$?\\d+)?(?::|$)`, "gy");

/** Functions, and whether an argument, from 0, is one that takes a range. */
const RANGE_ARGUMENTS: readonly (readonly [RegExp, (index: number) => boolean])[] = [
  [/^(?:SUM(?:SQ|PRODUCT)?|(?:AVERAGE|COUNT|MIN|MAX)A?|COUNTBLANK|MEDIAN|PRODUCT|(?:STDEV|VAR)\.?[PS]?)$/, () => true],
  [/^(?:COUNTIFS?|SUMIF|AVERAGEIF)$/, (index) => index % 2 === 0],
  [/^(?:SUM|AVERAGE|MIN|MAX)IFS$/, (index) => index === 0 || index % 2 === 1],
  [/^(?:LARGE|SMALL|INDEX)$/, (index) => index === 0],
  [/^(?:MATCH|RANK(?:\.EQ|\.AVG)?)$/, (index) => index === 1],
  [/^SUBTOTAL$/, (index) => index > 0],
];

interface Call {
  readonly name: string;
  argument: number;
}

function takesRange(call: Call | undefined): boolean {
  const name = call?.name.replace(/^(?:_xlfn|COM\.MICROSOFT)\./, "") ?? "";
  return RANGE_ARGUMENTS.some(([names, test]) => names.test(name) && test(call?.argument ?? 0));
}

function parseReference(text: string, summed: boolean): Reference {
  const coordinate = (written: string | undefined, read: (text: string) => number): Coordinate | undefined =>
    written === undefined ? undefined : { at: read(written.replace("$", "")), fixed: written.startsWith("$") };
  const [from, to] = Array.from(text.matchAll(CORNER))
    .filter(([whole]) => whole !== "")
    .map(([, prefix = "", column, row]) => ({
      prefix,
      column: coordinate(column, columnNumber),
      row: coordinate(row, Number),
    }));
  const name = from?.prefix.slice(0, -1).replace(/^\$/, "") ?? "";
  const sheet = name.startsWith("'") ? name.slice(1, -1).replaceAll("''", "'") : name;
  return { sheet: sheet || undefined, from: from ?? { prefix: "", column: undefined, row: undefined }, to, summed };
}

/** The text in pieces, of which some are references. */
export function parseFormula(text: string, notation: Notation): (string | Reference)[] {
  const pieces: (string | Reference)[] = [];
  let copied = 0;
  const calls: Call[] = [];
  for (const { 0: token, 1: written, index } of text.matchAll(new RegExp(SOURCES[notation], "gu"))) {
    const call = calls.at(-1);
    if (token.endsWith("(")) calls.push({ name: token.slice(0, -1), argument: 0 });
    else if (token === ")") calls.pop();
    else if (call && (token === "," || token === ";")) call.argument++;
    if (written === undefined) continue;
    const [before, end] = [text.slice(copied, index), index + written.length];
    const isWholeArgument = /[(,;]\s*\[?$/.test(before.slice(-9)) && /^\]?\s*[),;]/.test(text.slice(end, end + 9));
    const reference = parseReference(written, isWholeArgument && takesRange(call));
    if ((reference.from.column?.at ?? 0) > MAX_COLUMN || (reference.from.row?.at ?? 0) > MAX_ROW) continue;
    pieces.push(before, reference);
    copied = end;
  }
  return [...pieces, text.slice(copied)];
}

function spellCorner({ prefix, column, row }: Corner): string {
  const letters = column ? (column.fixed ? "$" : "") + columnName(column.at) : "";
  return prefix + letters + (row ? (row.fixed ? "$" : "") + row.at : "");
}

export function spellReference({ from, to }: Reference): string {
  return to ? `${spellCorner(from)}:${spellCorner(to)}` : spellCorner(from);
}

export function mapReferences(
  pieces: readonly (string | Reference)[],
  change: (reference: Reference) => Reference,
): string {
  let text = "";
  for (const piece of pieces) text += typeof piece === "string" ? piece : spellReference(change(piece));
  return text;
}

/** The formula as it reads when copied that far. */
export function shiftFormula(formula: string, rows: number, columns: number): string {
  const move = (given: Coordinate | undefined, by: number): Coordinate | undefined =>
    given && !given.fixed ? { ...given, at: Math.max(given.at + by, 1) } : given;
  const shift = (corner: Corner): Corner => ({
    ...corner,
    row: move(corner.row, rows),
    column: move(corner.column, columns),
  });
  return mapReferences(parseFormula(formula, "excel"), (given) => ({
    ...given,
    from: shift(given.from),
    to: given.to && shift(given.to),
  }));
}
