import type { ScopeName } from "../../../../runtime/smarty/variables.ts";
import type { Span } from "../../../source/source.ts";

// Whatever Smarty keeps per template is a variable here, under a name that no `$name` can spell: `#title` for a config
// value, `row@index` for a loop's property, `foreach.rows@total` and `section.i@index` for those of named loops.

export type Scalar = string | number | boolean | null;

export type BinaryOperator =
  | "**"
  | "*"
  | "/"
  | "%"
  | "+"
  | "-"
  | "&"
  | "^"
  | "<"
  | "<="
  | ">"
  | ">="
  | "=="
  | "!="
  | "==="
  | "!=="
  | "&&"
  | "||"
  | "xor"
  | "??"
  | "?:"
  | "in"
  | "matches";

export type UnaryOperator = "!" | "-" | "+" | "odd" | "int" | "float" | "bool" | "string" | "array";

export interface Variable {
  readonly kind: "variable";
  readonly name: Expression;
  readonly span: Span;
}

/** `value|name:a:b` and `name(value, a, b)` alike. */
export interface Modifier {
  readonly name: string;
  readonly args: readonly Expression[];
  readonly span: Span;
}

export type Special = "now" | "template" | "current_dir" | "version" | "capture" | "ldelim" | "rdelim";

export type Expression = Unbracketed & { readonly isBracketed?: boolean };

type Unbracketed =
  | { readonly kind: "literal"; readonly value: Scalar }
  | Variable
  /** `otherwise` is what a bare word stands for where it is not a constant. */
  | { readonly kind: "constant"; readonly name: Expression; readonly otherwise?: string }
  /** A tag that starts with a word in capitals, which must be a constant. */
  | { readonly kind: "defined"; readonly name: string }
  | { readonly kind: "special"; readonly name: Special }
  /** A key of the render's context, such as `$smarty.get`. */
  | { readonly kind: "context"; readonly name: string }
  | { readonly kind: "class"; readonly name: string }
  /** What `$value::` reaches into. */
  | { readonly kind: "classOf"; readonly value: Expression }
  /** Without a key it is `[]`, which only an assignment may have. */
  | { readonly kind: "element"; readonly object: Expression; readonly key: Expression | undefined; readonly span: Span }
  | { readonly kind: "property"; readonly object: Expression; readonly name: Expression }
  | {
      readonly kind: "method";
      readonly object: Expression;
      readonly name: Expression;
      readonly args: readonly Expression[];
    }
  | ({ readonly kind: "call" } & Modifier)
  | { readonly kind: "array"; readonly entries: readonly ArrayEntry[] }
  | { readonly kind: "join"; readonly parts: readonly Expression[] }
  /** The output of tags inside a string or an expression. */
  | { readonly kind: "output"; readonly body: Body; readonly span: Span }
  | { readonly kind: "unary"; readonly operator: UnaryOperator; readonly operand: Expression }
  | {
      readonly kind: "binary";
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: "ternary"; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  | { readonly kind: "instanceof"; readonly operand: Expression; readonly name: Expression }
  | { readonly kind: "step"; readonly target: Expression; readonly by: 1 | -1; readonly prefix: boolean }
  | Assignment;

export interface ArrayEntry {
  readonly key: Expression | undefined;
  readonly value: Expression;
}

export interface Assignment {
  readonly kind: "assignment";
  readonly name: Expression;
  /** The keys below the variable; undefined appends. */
  readonly path: readonly (Expression | undefined)[];
  readonly value: Expression;
  readonly scope?: ScopeName | undefined;
}

export type Attributes = ReadonlyMap<string, Expression>;

/** What every tag has. */
export interface Head {
  readonly span: Span;
  readonly nocache: boolean;
  /** The variables and modifiers that the tag itself names; one that is never cached makes the tag so too. */
  readonly mentions: readonly string[];
}

export interface Text {
  readonly kind: "text";
  readonly span: Span;
  /** Post-filters replace it. */
  text: string;
}

export interface Print extends Head {
  readonly kind: "print";
  readonly value: Expression;
  readonly nofilter: boolean;
}

export interface Evaluate extends Head {
  readonly kind: "evaluate";
  readonly value: Expression;
}

export interface If extends Head {
  readonly kind: "if";
  readonly branches: readonly { readonly span: Span; readonly test: Expression; readonly body: Body }[];
  readonly otherwise: Body;
}

interface Loop extends Head {
  readonly body: Body;
  /** Runs where the loop has no turns. */
  readonly otherwise: Body;
}

export interface Foreach extends Loop {
  readonly kind: "foreach";
  readonly from: Expression;
  readonly item: string;
  /** Nothing in the body can change the variable `item`. */
  readonly keepsItem: boolean;
  readonly key: string | undefined;
  readonly name: string | undefined;
}

export interface Section extends Loop {
  readonly kind: "section";
  readonly name: string;
  readonly attributes: Attributes;
}

/** `{for $i = from to to step step max = max}` */
export interface Range extends Loop {
  readonly kind: "range";
  readonly name: string;
  readonly from: Expression;
  readonly to: Expression;
  readonly step: Expression | undefined;
  readonly max: Expression | undefined;
}

/** `{while}`, and `{for}` with three parts. */
export interface While extends Loop {
  readonly kind: "while";
  readonly start: readonly Expression[];
  readonly test: Expression;
  readonly update: Expression | undefined;
}

export interface Jump extends Head {
  readonly kind: "break" | "continue";
  readonly levels: number;
}

export interface Capture extends Head {
  readonly kind: "capture";
  readonly name: Expression;
  readonly assign: Expression | undefined;
  readonly append: Expression | undefined;
  readonly body: Body;
}

/** A template that another names. */
export interface Reference {
  readonly file: Expression;
  readonly span: Span;
}

/** `{include}` and `{eval}`. */
export interface Include extends Head, Reference {
  readonly kind: "include";
  readonly variables: Attributes;
  readonly assign: Expression | undefined;
  readonly scope: ScopeName | undefined;
  /** Present where it asks for a cache entry of its own. */
  readonly cache: { readonly id: Expression | undefined; readonly lifetime: Expression | undefined } | undefined;
}

export interface Block extends Head {
  readonly kind: "block";
  readonly name: Expression;
  readonly append: boolean;
  readonly prepend: boolean;
  readonly hide: boolean;
  readonly callsChild: boolean;
  readonly assign: Expression | undefined;
  readonly body: Body;
}

/** `{$smarty.block.parent}` and `{$smarty.block.child}`. */
export interface Relative extends Head {
  readonly kind: "parent" | "child";
}

export interface Call extends Head {
  readonly kind: "call";
  readonly name: Expression;
  readonly variables: Attributes;
  readonly assign: Expression | undefined;
}

export interface ConfigLoad extends Head {
  readonly kind: "config";
  readonly file: Expression;
  readonly section: Expression | undefined;
}

/** `{nocache}` and `{setfilter}`. */
export interface Group extends Head {
  readonly kind: "group";
  readonly filters?: readonly Modifier[];
  readonly body: Body;
}

/** A function plug-in or, with a body, a block plug-in. */
export interface Plugin extends Head {
  readonly kind: "plugin";
  readonly name: string;
  readonly attributes: Attributes;
  readonly modifiers: readonly Modifier[];
  readonly body: Body | undefined;
}

export type Tag =
  | Print
  | Evaluate
  | If
  | Foreach
  | Section
  | Range
  | While
  | Jump
  | Capture
  | Include
  | Block
  | Relative
  | Call
  | ConfigLoad
  | Group
  | Plugin;

export type Node = Text | Tag;
export type Body = readonly Node[];

/** `{function}`, which counts for its whole file wherever it stands. */
export interface FunctionDefinition {
  readonly name: string;
  readonly span: Span;
  readonly defaults: Attributes;
  body: Body;
}

export function literal(value: Scalar): Expression {
  return { kind: "literal", value };
}

/** Joins the parts as text, at once where they are all known. */
export function join(...parts: Expression[]): Expression {
  const known = parts.map(constantText);
  return known.includes(undefined) ? { kind: "join", parts } : literal(known.join(""));
}

/** The text of a string, a whole number or a bare word. */
export function constantText(node: Expression | undefined): string | undefined {
  if (node?.kind === "constant") return node.otherwise;
  if (node?.kind !== "literal") return undefined;
  return typeof node.value === "string" || Number.isSafeInteger(node.value) ? `${node.value}` : undefined;
}
