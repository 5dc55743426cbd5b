import type { Local } from "../../../ir/index.ts";
import type { Range } from "../ranges.ts";
import type { Step } from "../script.ts";
import type { Parameter, Tag } from "../syntax/tag.ts";

/** One pass of the original over its text, which replaces the tags of one name. */
export interface Merge extends Step {
  /** Decides what a tag inside a tag means, and which of two equal zones holds the other. */
  time: number;
  /** The value, or the records. */
  readonly value: Local;
  /** What automatic fields read during this merge. */
  readonly variables: Local;
  /** It happens only if the data has its name. Otherwise its tags are text. */
  readonly optional: boolean;
  /** For a sub-block or a serial slot, the merge that drives it. */
  readonly parent?: Merge;
  /** A serial slot has a record only where its parent gives it one. */
  readonly isSlot?: boolean;
  readonly blocks: Block[];
}

/** The sections that one list of records runs through, and the text between them. */
export interface Block extends Range {
  readonly merge: Merge;
  /** The tag of the first section, which holds `p1`. */
  readonly tag: Tag;
  /** In the order of their tags. Only a `parentgrp` section holds others. */
  readonly sections: readonly Section[];
}

export interface Section extends Range {
  /** The tag that has `block`. */
  readonly tag: Tag;
  /** Tags that only define the section and print nothing. */
  readonly markers: readonly Tag[];
  readonly subBlocks: SubBlock[];
  /** For `serial`: `name_1`, `name_2` and so on. */
  readonly slots: Block[];
  /** For `serial`: `name_0`. */
  filler?: Block | undefined;
}

export interface SubBlock {
  readonly merge: Merge;
  /** `sub1`, `sub2` and so on. */
  readonly column: Parameter;
}

/** Within one automatic merge, tags without a subname go first. */
export function timeOf(tag: Tag, merge: Merge): number {
  if (merge.parent) return timeOf(tag, merge.parent) + 1 / 1024;
  return merge.time + (merge.kind === "auto" && tag.subnames.length > 0 ? 0.5 : 0);
}
