import { fail } from "../../../runtime/errors.ts";
import { leavesOf } from "../archive/outline.ts";
import type { Package } from "../archive/package.ts";
import { findLeaves, type LeafReference } from "../commands/leaves.ts";
import { allElements, attributeOf, decodeXml } from "../xml.ts";
import type { SheetRow } from "./cells.ts";
import { openRows } from "./read-ods.ts";
import { excelRows } from "./read-xlsx.ts";
import { type Coordinate, MAX_COLUMN, MAX_ROW, parseFormula, type Reference } from "./references.ts";

export interface Area {
  /** From 0. */
  readonly sheet: number;
  readonly top: number;
  readonly left: number;
  /** Undefined where the range leaves them open. */
  readonly bottom: number | undefined;
  readonly right: number | undefined;
}

function addressOf(given: string): Reference | undefined {
  // People leave out the quotes around a sheet's name, and the capitals.
  const text = given.replace(/^([^'!]+)!/, "'$1'!").replace(/(?<=^|!)[$\w:]+$/, (cells) => cells.toUpperCase());
  for (const notation of ["excel", "odf-list"] as const) {
    // OpenTBS lets the second corner go without its dot.
    const written = notation === "excel" ? text : text.replace(/:(?=[$\w]+$)/, ":.");
    const [before, reference, after] = parseFormula(written, notation);
    if (typeof reference === "object" && before === "" && after === "") return reference;
  }
  return undefined;
}

function inOrder(first: Coordinate | undefined, second: Coordinate | undefined): number[] {
  return first && second ? [Math.min(first.at, second.at), Math.max(first.at, second.at)] : [];
}

/** A name of the given sheet goes before one of the whole workbook, and that before one of another sheet. */
function namedRange(pack: Package, name: string, sheet: number): string | undefined {
  const found = allElements(pack.text(pack.main), "definedName|table:named-range|table:database-range").filter(
    ({ open }) => (attributeOf(open, "name") ?? attributeOf(open, "table:name"))?.toLowerCase() === name.toLowerCase(),
  );
  const ownedBy = (owner: string | undefined): (typeof found)[number] | undefined =>
    found.find(({ open }) => attributeOf(open, "localSheetId") === owner);
  const { open, inner } = ownedBy(`${sheet}`) ?? ownedBy(undefined) ?? found[0] ?? {};
  return (
    attributeOf(open, "table:cell-range-address") ??
    attributeOf(open, "table:target-range-address") ??
    (inner && decodeXml(inner))
  );
}

/** `range` is a range's name, a sheet's name or an address. Without a sheet anywhere, it is the first visible one. */
export function findArea(pack: Package, range: string | undefined, sheet?: LeafReference): Area {
  if (pack.format !== "xlsx" && pack.format !== "ods") fail("bad-call", `a ${pack.format} file has no cells`);
  const sheets = leavesOf(pack);
  const position = (reference: LeafReference): number => findLeaves(pack, "sheet", [reference])[0] ?? 0;
  const usual = position(
    sheet ??
      Math.max(
        sheets.findIndex(({ hidden }) => !hidden),
        0,
      ) + 1,
  );
  const whole = { top: 1, left: 1, bottom: undefined, right: undefined };
  if (range === undefined) return { ...whole, sheet: usual };
  if (sheets.some(({ name }) => name === range)) return { ...whole, sheet: position(range) };
  const hint = `give a named range, an address such as A1:D20, or a sheet: "${sheets.map(({ name }) => name).join('", "')}"`;
  const reference =
    addressOf(namedRange(pack, range, usual) ?? range) ??
    fail("bad-argument", `the workbook has no range "${range}"`, hint);
  const { from, to = from } = reference;
  const index = reference.sheet === undefined ? usual : position(reference.sheet);
  const [[top = 1, bottom], [left = 1, right]] = [inOrder(from.row, to.row), inOrder(from.column, to.column)];
  return { sheet: index, top, left, bottom, right };
}

/** The rows of the area that hold something. A formula gives the result that the editor last stored. */
export function* rowsIn(
  pack: Package,
  { sheet, top, left, bottom = MAX_ROW, right = MAX_COLUMN }: Area,
): Iterable<SheetRow> {
  const rows =
    pack.format === "xlsx"
      ? excelRows(pack, leavesOf(pack)[sheet]?.part ?? "")
      : openRows(allElements(pack.text(pack.main), "table:table")[sheet]?.inner ?? "");
  for (const { line, cells } of rows) {
    if (line > bottom) return;
    const inside = cells.slice(left - 1, right);
    if (line >= top && inside.some((cell) => cell !== null)) yield { line, cells: inside };
  }
}
