/** What a spreadsheet reads as the start of a formula, also after spaces and in full width. */
const FORMULA = /^(?:[\t\r]|[\s\p{Cc}]*[=+\-@＝＋－＠])/u;
const NEGATIVE_NUMBER = /^-\d+(?:[.,]\d+)?(?:E[+-]?\d+)?$/i;

/** Any of the usual separators, since a spreadsheet may guess another than ours. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

function csvCell(text: string, separator: string): string {
  const inert = FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(inert) || inert.includes(separator) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** One record of RFC 4180. A lone empty cell is quoted, since readers skip blank lines. */
export function csvLine(cells: readonly string[], separator: string): string {
  return `${cells.map((cell) => csvCell(cell, separator)).join(separator) || '""'}\r\n`;
}
