import type { Span } from "../../source/source.ts";

interface Spanned {
  readonly span: Span;
}

export interface Literal extends Spanned {
  readonly kind: "literal";
  readonly value: string | number | boolean | null;
}

export interface Name extends Spanned {
  readonly name: string;
}

/** `[key]` or `->key`. */
export interface Step {
  readonly kind: "element" | "property";
  readonly key: Expression;
}

export interface Variable extends Name {
  readonly kind: "variable";
  readonly steps: readonly Step[];
}

export interface ArrayOf extends Spanned {
  readonly kind: "array";
  readonly entries: readonly { readonly key: Expression | undefined; readonly value: Expression }[];
}

export interface Unary extends Spanned {
  readonly kind: "unary";
  /** "()" stands for parentheses. */
  readonly operator: "-" | "!" | "()";
  readonly operand: Expression;
}

export type Arithmetic = "+" | "-" | "*" | "/" | "%" | ".";
export type Operator = Arithmetic | ".." | "<" | "<=" | ">" | ">=" | "==" | "!=" | "===" | "!==" | "&&" | "||";

export interface Binary extends Spanned {
  readonly kind: "binary";
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

/** A value under a name: a named argument, or an item of `send`, `return` or `vars`. */
export interface Binding extends Name {
  readonly value: Expression;
}

export interface Call extends Name {
  readonly kind: "call";
  readonly args: readonly Expression[];
  readonly named: readonly Binding[];
}

export type Expression = Literal | Variable | ArrayOf | Unary | Binary | Call;

export interface Text extends Spanned {
  readonly kind: "text";
  /** Whitespace removal changes it in place. */
  text: string;
  /** Made by `{ldelim}` or `{rdelim}`. */
  readonly isBrace?: boolean;
}

/** `{literal}`, which whitespace removal leaves alone. */
export interface Verbatim extends Spanned {
  readonly kind: "verbatim";
  readonly text: string;
}

export interface Output extends Spanned {
  readonly kind: "output";
  readonly value: Expression;
  readonly isRaw: boolean;
}

export interface Assignment extends Spanned {
  readonly kind: "assignment";
  readonly target: Variable;
  /** "[]" appends. */
  readonly operator: "=" | "[]" | "++" | "--" | Arithmetic;
  /** Absent for `++` and `--`. */
  readonly value: Expression | Assignment | undefined;
}

export interface Declaration extends Spanned {
  readonly kind: "var" | "use" | "cycle";
  readonly variables: readonly (Name & { readonly value: Expression | undefined })[];
}

export interface CycleMove extends Spanned {
  readonly kind: "increment" | "decrement" | "reset";
  readonly cycles: readonly Name[];
}

export interface Jump extends Spanned {
  readonly kind: "break" | "continue" | "skip";
}

export interface Include extends Spanned {
  readonly kind: "include";
  readonly template: Expression;
  readonly send: readonly Binding[];
  readonly receive: readonly (Name & { readonly target: Name })[];
}

export interface Return extends Spanned {
  readonly kind: "return";
  readonly values: readonly Binding[];
}

export interface Translation extends Spanned {
  readonly kind: "tr";
  readonly text: string;
  readonly context: string | undefined;
  readonly comment: string | undefined;
  readonly values: readonly Binding[];
}

export interface TranslationContext extends Spanned {
  readonly kind: "tr_context";
  readonly context: string;
}

/** Tags without output. They stay in the tree because they bear on whitespace. */
export interface Blank extends Spanned {
  readonly kind: "comment" | "empty" | "charset";
}

/** The parser fills `body` once it has read the opening tag. */
interface Container extends Spanned {
  readonly body: Node[];
}

export interface Branch extends Container {
  readonly kind: "branch";
  /** Absent for `{else}`. */
  readonly test: Expression | undefined;
}

export interface If extends Spanned {
  readonly kind: "if";
  readonly branches: Branch[];
}

export interface Switch extends Container {
  readonly kind: "switch";
  readonly subject: Expression;
}

export interface Case extends Container {
  readonly kind: "case" | "default";
  readonly values: readonly Expression[];
}

export interface Foreach extends Container {
  readonly kind: "foreach";
  readonly collection: Expression;
  readonly key: Name | undefined;
  readonly value: Name;
  readonly moves: readonly CycleMove[];
  readonly offset: Expression | undefined;
  readonly limit: Expression | undefined;
}

export interface While extends Container {
  readonly kind: "while";
  readonly test: Expression;
}

export interface Delimiter extends Container {
  readonly kind: "delimiter";
  readonly modulo: Expression | undefined;
  readonly remainder: Expression | undefined;
}

export interface Capture extends Container {
  readonly kind: "capture";
  readonly target: Name;
}

/** The body of `{cache_template}` is the rest of the template. */
export interface Cache extends Container {
  readonly kind: "cache_block" | "cache_template";
  readonly keys: readonly Expression[];
  readonly ttl: Expression | undefined;
}

export interface Dynamic extends Container {
  readonly kind: "dynamic";
}

export interface CustomBlock extends Container, Name {
  readonly kind: "custom";
  readonly start: Expression | undefined;
  readonly named: readonly Binding[];
  /** Known once the whole template is read: it has a closing tag of this name. */
  isPaired: boolean;
}

export type Node =
  | Text
  | Verbatim
  | Output
  | Assignment
  | Declaration
  | CycleMove
  | Jump
  | Include
  | Return
  | Translation
  | TranslationContext
  | Blank
  | If
  | Switch
  | Case
  | Foreach
  | While
  | Delimiter
  | Capture
  | Cache
  | Dynamic
  | CustomBlock;

export interface Closing extends Name {
  readonly kind: "closing";
}

/** What a template is before its blocks are nested. */
export type Tag = Node | Branch | Closing;

export function bodiesOf(node: Node): readonly Node[][] {
  if (node.kind === "if") return node.branches.map((branch) => branch.body);
  return "body" in node ? [node.body] : [];
}

/** Whether any node in these, at any depth, passes the test. */
export function someNode(nodes: readonly Node[], test: (node: Node) => boolean): boolean {
  return nodes.some((node) => test(node) || bodiesOf(node).some((body) => someNode(body, test)));
}
