import type { Row } from "./rows.ts";

// Rows that people add for the reader. Those that may be data after all are kept, and a warning names them.

const TOTAL = /^((grand |sub-?)?totals?|sum(me|a)?|gesamt|totale|totaal):?$/i;
const UNIT = /^([([].*[)\]]|[\p{Sc}%°].{0,3}|\p{L}{1,3}(\/\p{L}{1,3})?[²³]?)$/u;

export const isNumber = (cell: unknown): boolean => /^[-+]?\d[\d.,]*$/.test(String(cell));

/** The dashes under the header of a table from Markdown or from a database's console. */
export function isRule({ cells }: Row): boolean {
  const dashes = cells.filter((cell) => cell !== "");
  return dashes.length > 1 && dashes.every((cell) => /^:?--+:?$/.test(String(cell)));
}

/** Files that were joined end to end have their header again. */
export function repeats({ cells }: Row, header: Row): boolean {
  return cells.length > 1 && cells.every((cell, index) => cell === header.cells[index]);
}

export function isTotals({ cells }: Row): boolean {
  return TOTAL.test(String(cells.find((cell) => cell !== ""))) && cells.some(isNumber);
}

/** Whether the first row holds nothing but units, one of them above numbers. */
export function startsWithUnits([first, ...rest]: readonly Row[]): boolean {
  const isAboveNumbers = (cell: unknown, column: number): boolean =>
    cell !== "" && rest.length > 1 && rest.every(({ cells }) => isNumber(cells[column]));
  if (!first?.cells.every((cell) => cell === "" || UNIT.test(String(cell)))) return false;
  return first.cells.some(isAboveNumbers);
}
