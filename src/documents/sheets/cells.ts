/** Dates and times are text in ISO form, since a cell has no time zone. An empty cell is null. */
export type CellValue = string | number | boolean | null;

/** A row that holds something. */
export interface SheetRow {
  /** From 1. */
  readonly line: number;
  /** Up to the last that holds something. */
  readonly cells: readonly CellValue[];
}

export function setCell(cells: CellValue[], column: number, value: CellValue): void {
  while (cells.length < column - 1) cells.push(null);
  cells[column - 1] = value;
}

/** `2024-02-29`, with ` 13:30:00` unless it is midnight. */
export function dateText(iso: string): string {
  return iso.slice(0, 19).replace("T", " ").replace(" 00:00:00", "");
}

/** `13:30:00`. The hours of a duration may pass 23. */
export function timeText(seconds: number): string {
  const whole = Math.round(Math.abs(seconds));
  const parts = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
  return (seconds < 0 ? "-" : "") + parts.map((part) => `${part}`.padStart(2, "0")).join(":");
}
