/** Shares are fractions of all the time that was sampled. Lines and columns count from 1. */
export interface Profile {
  readonly template: string;
  readonly outputBytes: number;
  readonly renders: number;
  readonly samples: number;
  /** Every line that ran, the hottest first. */
  readonly lines: readonly LineProfile[];
  /** The time that belongs to no tag. */
  readonly outside: { readonly garbageCollection: number; readonly other: number };
  readonly microseconds: Timings;
  readonly flame: FlameNode;
}

export interface LineProfile {
  readonly file: string;
  readonly line: number;
  readonly source: string;
  /** With the helpers and plug-ins that it calls, but without the templates that it includes. */
  readonly share: number;
  /** In one render, of the tag on this line that ran most often. For a loop, its turns. */
  readonly hits: number;
  /** In one render. */
  readonly bytes: number;
  readonly tags: readonly TagProfile[];
}

export interface TagProfile {
  readonly column: number;
  readonly length: number;
  readonly share: number;
}

/** For one render. */
export interface Timings {
  readonly bytes: number;
  readonly string: number;
  /** Null for a template that the interpreter refuses. */
  readonly interpreted: number | null;
}

/** A "call" is a function of the runtime or of a plug-in. */
export type FrameKind = "template" | "loop" | "tag" | "call" | "outside";

export interface FlameNode {
  readonly kind: FrameKind;
  readonly label: string;
  readonly file?: string;
  readonly line?: number;
  /** With its children. */
  readonly share: number;
  readonly children: readonly FlameNode[];
}
