import type { Span } from "../../source/source.ts";

export interface Text {
  readonly kind: "text";
  readonly span: Span;
  readonly text: string;
}

export interface Placeholder {
  readonly kind: "placeholder";
  readonly span: Span;
  readonly name: string;
  /** As written. */
  readonly text: string;
  /** Text in front that goes with it where it is unknown: in `p{color:{c}}`, PHPLIB removes `{color:{c}`. */
  readonly lead: string;
}

/** Text that can take no value and yet is removed as an unknown placeholder, such as Sigma's `{ name }`. */
export interface Stray {
  readonly kind: "stray";
  readonly span: Span;
  readonly text: string;
}

export type Argument = readonly (Text | Placeholder)[];

/** `func_name(a, b)`, or the filter `{a:name}`. */
export interface Call {
  readonly kind: "call";
  readonly span: Span;
  readonly name: string;
  readonly args: readonly Argument[];
  /** As written. */
  readonly text: string;
}

export interface Block {
  readonly kind: "block";
  readonly span: Span;
  readonly name: string;
  readonly body: readonly Node[];
}

export type Node = Text | Placeholder | Stray | Call | Block;

/** The name of the block that a whole template is. */
export const GLOBAL = "__global__";

/** The block's own placeholders in order, with those in its calls. */
export function placeholdersOf(body: readonly Node[]): Placeholder[] {
  return body
    .flatMap((node): readonly Node[] => (node.kind === "call" ? node.args.flat() : [node]))
    .filter((node) => node.kind === "placeholder");
}

export function childrenOf(body: readonly Node[]): Block[] {
  return body.filter((node) => node.kind === "block");
}
