import { fail } from "../../runtime/errors.ts";
import type { Package } from "../documents/archive/package.ts";
import type { CellValue } from "../documents/sheets/cells.ts";
import { findArea, rowsIn } from "../documents/sheets/read.ts";
import { columnName } from "../documents/sheets/references.ts";
import { didYouMean } from "../source/diagnostics.ts";

export interface CellOptions {
  /** The sheet of an address that names none, by name or from 1. By default, the first visible one. */
  readonly sheet?: string | number;
  /** Leaves out blank rows. Those after the last row with data are always left out. */
  readonly skipBlankRows?: boolean;
  readonly maxRows?: number;
}

export interface RecordOptions extends CellOptions {
  /** The columns to keep, by their header, each with the name that it gets. */
  readonly columns?: Readonly<Record<string, string>>;
}

export function readCells(pack: Package, range: string | undefined, options: CellOptions): CellValue[][] {
  const { skipBlankRows, maxRows = Number.POSITIVE_INFINITY } = options;
  const area = findArea(pack, range, options.sheet);
  const rows: (readonly CellValue[])[] = [];
  for (const { line, cells } of rowsIn(pack, area)) {
    while (!skipBlankRows && rows.length < line - area.top) rows.push([]);
    if (rows.push(cells) >= maxRows) break;
  }
  const width =
    area.right === undefined
      ? rows.reduce((most, { length }) => Math.max(most, length), 0)
      : area.right - area.left + 1;
  return rows.slice(0, maxRows).map((cells) => Array.from({ length: width }, (_, index) => cells[index] ?? null));
}

export function readRecords(
  pack: Package,
  range: string | undefined,
  options: RecordOptions,
): Record<string, CellValue>[] {
  const [header = [], ...rows] = readCells(pack, range, {
    ...options,
    maxRows: (options.maxRows ?? Number.POSITIVE_INFINITY) + 1,
  });
  const names = header.map((cell, index) => `${cell ?? `column${columnName(index + 1)}`}`);
  const columns = (options.columns ? Object.entries(options.columns) : names.map((name) => [name, name] as const)).map(
    ([from, to]) => {
      const index = names.indexOf(from);
      if (index < 0) fail("bad-argument", `the range has no column "${from}"`, didYouMean(from, names));
      if (names.includes(from, index + 1))
        fail("bad-data", `two columns are named "${from}"`, "rename one, or use readCells");
      return [to, index] as const;
    },
  );
  return rows.map((cells) => Object.fromEntries(columns.map(([name, index]) => [name, cells[index] ?? null])));
}
