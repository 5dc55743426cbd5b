// A compiled part writes XML with marks in it, for whatever depends on the merged text around a place. They are made of
// control characters, which XML cannot hold and the escapers remove from data. No mark reaches the document.

export const OPEN = "\u0001";
export const CLOSE = "\u0002";
/** In data: their markup depends on the element that they land in. */
export const LINE_BREAK = "\u0003";
export const TAB = "\u0004";
export const SPACE = "\u0005";
/** A `[` that starts no tag. */
export const BRACKET = "\u0006";

export const MARKS = {
  /** The number of a `PictureChange`. */
  picture: "p",
  /** The numbers of the columns to delete from the table around it. */
  deleteColumns: "x",
  /** The tag, then the value that decides whether a cell joins the one above. */
  mergeCell: "m",
  /** Its own number, the text for the first time, and the text for later ones. */
  again: "a",
  /** For the compiler alone. */
  note: "n",
  /** The number of a `SheetPlan`. */
  sheet: "s",
  /** The template's row or column and how many, then what to write; see `Grid`. */
  rows: "r",
  columns: "c",
  /** The address of a cell whose column is fixed. */
  address: "h",
  /** Text with references to cells. */
  formula: "f",
} as const;

export type MarkKind = keyof typeof MARKS;

export function mark(kind: MarkKind, ...fields: (string | number)[]): string {
  return `${OPEN}${MARKS[kind]}${fields.join(",")}${CLOSE}`;
}

export function markStart(kind: MarkKind): string {
  return OPEN + MARKS[kind];
}

/** Its groups are the kind's letter and the fields. */
export function markPattern(...kinds: MarkKind[]): RegExp {
  return new RegExp(`${OPEN}([${kinds.map((kind) => MARKS[kind]).join("")}])([^${OPEN}${CLOSE}]*)${CLOSE}`, "g");
}

/** Whether the bytes hold the code of one of these characters. */
export function holdsAny(bytes: Uint8Array, characters: string): boolean {
  const searched = globalThis.Buffer?.from(bytes.buffer, bytes.byteOffset, bytes.length) ?? bytes;
  return [...characters].some((character) => searched.includes(character.charCodeAt(0)));
}
