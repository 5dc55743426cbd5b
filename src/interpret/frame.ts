import { putValue } from "../../runtime/bytes.ts";
import type { Fragment } from "../../runtime/template.ts";
import type * as ir from "../ir/index.ts";
import type { Span } from "../source/source.ts";

/** One running function. */
export interface Frame {
  readonly slots: unknown[];
  /** Output that has not gone to the byte buffer. */
  out: string;
  /** The offset in the byte buffer, or `AS_TEXT` while the output must stay a string. */
  at: number;
  /** The statement that is running. */
  span: Span;
}

export const AS_TEXT = -1;

export function drain(frame: Frame): void {
  frame.at = putValue(frame.at, frame.out);
  frame.out = "";
}

/** What preparing one function needs to know. */
export interface Layout {
  slotOf(local: ir.Local): number;
  fragmentOf(routine: ir.Routine): Fragment;
}
