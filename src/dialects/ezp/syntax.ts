import type { Span } from "../../source/source.ts";

interface Located {
  readonly span: Span;
}

/** A number, a quoted string or a bare word. Undefined stands for an argument that is left out. */
export interface Constant extends Located {
  readonly kind: "constant";
  readonly value: string | number | boolean | undefined;
}

/** Where a name starts: `$name` at the template's root, `$:name` in the current namespace, `$#name` at the very top. */
export type Anchor = "root" | "relative" | "global";

export interface Variable extends Located {
  readonly kind: "variable";
  readonly anchor: Anchor;
  /** With its namespaces: `Outer:Inner:name`. */
  readonly name: string;
}

export interface Attribute extends Located {
  readonly kind: "attribute";
  readonly object: Expression;
  readonly key: Expression;
}

/** `input|name(args)` */
export interface Operation extends Located {
  readonly kind: "operation";
  readonly name: string;
  readonly input: Expression | undefined;
  readonly args: readonly Expression[];
}

export type Expression = Constant | Variable | Attribute | Operation;

export interface Parameter extends Located {
  readonly name: string;
  /** Written `$name=`, which is always a variable and never an option of the tag. */
  readonly sigil: boolean;
  readonly value: Expression;
}

export interface Text extends Located {
  readonly kind: "text";
  readonly text: string;
}

interface Output extends Located {
  readonly kind: "output";
  readonly value: Expression;
}

/** `{name a=1 b=2}`: every function but those with a grammar of their own below. */
export interface Tag extends Located {
  readonly kind: "tag";
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** Undefined for a function without an end tag. */
  readonly children: readonly Node[] | undefined;
}

export interface Branch extends Located {
  /** Undefined for `{else}`. */
  readonly test: Expression | undefined;
  readonly children: readonly Node[];
}

export interface If extends Located {
  readonly kind: "if";
  readonly branches: readonly Branch[];
}

/** `sequence values as $name` */
export interface Sequence {
  readonly values: Expression;
  readonly name: string;
}

export interface ForeachHead {
  readonly form: "foreach";
  readonly collection: Expression;
  readonly key: string | undefined;
  readonly value: string;
  readonly offset?: Expression;
  readonly max?: Expression;
  readonly reverse?: boolean;
  readonly sequence?: Sequence | undefined;
}

export interface ForHead {
  readonly form: "for";
  readonly first: Expression;
  readonly last: Expression;
  readonly counter: string;
  readonly sequence: Sequence | undefined;
}

export interface WhileHead {
  readonly form: "while" | "do";
  readonly test: Expression;
  readonly sequence: Sequence | undefined;
}

export type LoopHead = ForeachHead | ForHead | WhileHead;

export interface Loop extends Located {
  readonly kind: "loop";
  readonly head: LoopHead;
  readonly children: readonly Node[];
}

export type Node = Text | Output | Tag | If | Loop;

export function isTag<Name extends string>(node: Node, ...names: Name[]): node is Tag & { readonly name: Name } {
  return node.kind === "tag" && names.some((name) => name === node.name);
}

export function childTags(parent: Tag, ...names: string[]): Tag[] {
  return (parent.children ?? []).filter((child) => isTag(child, ...names));
}
