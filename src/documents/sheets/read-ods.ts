import { fail } from "../../../runtime/errors.ts";
import { attributeOf, elementsIn, paragraphText, removeElements } from "../xml.ts";
import { type CellValue, dateText, type SheetRow, setCell, timeText } from "./cells.ts";
import { MAX_COLUMN, MAX_ROW } from "./references.ts";

export const OPEN_CELLS = "table:table-cell|table:covered-table-cell";
/** A few bytes can repeat a cell billions of times. */
const MAX_CELLS = 50_000_000;

export function repeatsOf(tag: string, side: "rows" | "columns"): number {
  return Math.max(Number(attributeOf(tag, `table:number-${side}-repeated`)) || 1, 1);
}

function textOf(cell: string): string {
  return paragraphText(removeElements(cell, "office:annotation|draw:\\w+"));
}

function cellValueOf(open: string, inner: string): CellValue {
  const type = open.includes('calcext:value-type="error"') ? undefined : attributeOf(open, "office:value-type");
  if (type === "float" || type === "percentage" || type === "currency")
    return Number(attributeOf(open, "office:value"));
  const value = type && attributeOf(open, `office:${type}-value`);
  if (!value) return textOf(inner) || null;
  if (type === "boolean") return value === "true" || value === "1";
  if (type !== "time") return type === "date" ? dateText(value) : value;
  const [days = 0, hours = 0, minutes = 0, seconds = 0] = ["D", "H", "M", "S"].map((unit) =>
    Number(new RegExp(`([\\d.]+)${unit}`).exec(value)?.[1] ?? 0),
  );
  return timeText((value.startsWith("-") ? -1 : 1) * (((days * 24 + hours) * 60 + minutes) * 60 + seconds));
}

export function* openRows(table: string): Iterable<SheetRow> {
  let [line, total] = [1, 0];
  for (const row of elementsIn(table, "table:table-row")) {
    const cells: CellValue[] = [];
    let column = 1;
    for (const { open, inner } of elementsIn(row.inner, OPEN_CELLS)) {
      const [value, after] = [cellValueOf(open, inner), Math.min(column + repeatsOf(open, "columns"), MAX_COLUMN + 1)];
      if (value !== null) for (; column < after; column++) setCell(cells, column, value);
      column = after;
    }
    const after = Math.min(line + repeatsOf(row.open, "rows"), MAX_ROW + 1);
    total += cells.length * (after - line);
    if (total > MAX_CELLS) fail("limit", `the sheet has more than ${MAX_CELLS} cells`);
    if (cells.length > 0) for (; line < after; line++) yield { line, cells };
    line = after;
  }
}
