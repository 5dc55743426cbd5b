import type { Format } from "../archive/package.ts";

// What the compiler hands to `writeDocument`, beside the parts' functions. Stored modules hold it: add, never change.

/** A part without tags, still packed. `data` is in base 64. */
export type StoredPart = readonly [name: string, deflated: boolean, crc: number, size: number, data: string];

/** Work on a part's merged text. The compiler lists only what the part's tags can make necessary. */
export type Step = "pictures" | "columns" | "mergedCells" | "pages" | "structure" | "ids";

export type PartPlan = {
  readonly name: string;
  readonly steps: readonly Step[];
  /** It has the marks of sheets. */
  readonly grid: boolean;
  /** It is packed piece by piece, and never held whole. */
  readonly streams: boolean;
  /** It gives any number of slides, each followed by its notes if this names their part. */
  readonly slides: { readonly notes: string | undefined } | undefined;
  /** Each tag and where it stands, for errors, whose line is a position in this list. */
  readonly places: readonly string[];
};

export type SheetPlan = {
  readonly name: string;
  readonly part: string;
  /** The first and last row of each stretch that holds nothing. The last stretch runs to the end of the sheet. */
  readonly blanks: readonly (readonly [number, number])[];
  /** The first and last row of each block. */
  readonly blocks: readonly (readonly [number, number])[];
};

export type Plan = {
  readonly format: Format;
  readonly main: string;
  /** In the archive's order. A part with tags is here without its data. */
  readonly stored: readonly StoredPart[];
  readonly parts: readonly PartPlan[];
  readonly sheets: readonly SheetPlan[];
  /** The keys of the data that several parts name. */
  readonly shared: readonly string[];
  /** Where pictures are read, for a document that changes any. */
  readonly roots: readonly string[];
};
