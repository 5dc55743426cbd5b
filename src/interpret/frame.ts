import type { Fragment } from "../../runtime/template.ts";
import type * as ir from "../ir/index.ts";
import type { Span } from "../source/source.ts";

/** One running function. */
export interface Frame {
  readonly slots: unknown[];
  /** The output, while it is a string. */
  out: string;
  /** The offset in the byte buffer, or `AS_TEXT` while the output is a string. */
  at: number;
  /** The statement that is running. */
  span: Span;
}

export const AS_TEXT = -1;

/** What preparing one function needs to know. */
export interface Layout {
  slotOf(local: ir.Local): number;
  fragmentOf(routine: ir.Routine): Fragment;
}
