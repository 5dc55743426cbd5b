// The part of php-parser's tree that compiles. Its own declarations do not tell nodes apart by their kind.

interface Located {
  readonly loc?: { readonly start: { readonly offset: number }; readonly end: { readonly offset: number } } | null;
}

type Kind<Name extends string, Parts = unknown> = Located & { readonly kind: Name } & Readonly<Parts>;

type Entry = Kind<"entry", { key: Expression | null; value: Expression; byRef: boolean; unpack: boolean }>;
export type Variable = Kind<"variable", { name: string | Expression; byref?: boolean }>;
export type ArrayOf = Kind<"array" | "list", { items: readonly (Entry | Kind<"noop">)[] }>;
type Binary = Kind<"bin", { type: string; left: Expression; right: Expression }>;
export type Call = Kind<"call", { what: Expression; arguments: readonly Expression[] }>;
export type Assign = Kind<"assign", { operator: string; left: Expression; right: Expression }>;
export type Step = Kind<"pre" | "post", { type: "+" | "-"; what: Expression }>;
type Interpolation = Kind<"encapsed", { type: string; value: readonly { readonly expression: Expression }[] }>;

export type Expression =
  | Kind<"string", { value: string; raw: string }>
  | Kind<"nowdoc", { value: string }>
  | Kind<"number", { value: string | number }>
  | Kind<"boolean", { value: boolean }>
  | Kind<"nullkeyword">
  | Kind<"name" | "identifier", { name: string }>
  | Kind<"offsetlookup", { what: Expression; offset: Expression | false }>
  | Kind<"propertylookup" | "nullsafepropertylookup", { what: Expression; offset: Expression }>
  | Kind<"unary", { type: string; what: Expression }>
  | Kind<"retif", { test: Expression; trueExpr: Expression | null; falseExpr: Expression }>
  | Kind<"cast", { type: string; expr: Expression }>
  | Kind<"silent", { expr: Expression }>
  | Kind<"isset", { variables: readonly Expression[] }>
  | Kind<"empty" | "print", { expression: Expression }>
  | Variable
  | ArrayOf
  | Binary
  | Call
  | Assign
  | Step
  | Interpolation;

type Body = Statement | null;

export type If = Kind<"if", { test: Expression; body: Body; alternate: Body }>;
export type Foreach = Kind<"foreach", { source: Expression; key: Expression | null; value: Expression; body: Body }>;
type Case = Kind<"case", { test: Expression | null; body: Body }>;
export type Switch = Kind<
  "switch",
  { test: Expression; body: { readonly children: readonly (Case | Kind<"noop">)[] } }
>;
export type Jump = Kind<"break" | "continue", { level: Expression | null }>;
export type For = Kind<"for", Record<"init" | "test" | "increment", readonly Expression[]> & { body: Body }>;

export type Statement =
  | Kind<"program" | "block", { children: readonly Statement[] }>
  | Kind<"echo", { expressions: readonly Expression[] }>
  | Kind<"expressionstatement", { expression: Expression }>
  | Kind<"while" | "do", { test: Expression; body: Body }>
  | Kind<"unset", { variables: readonly Expression[] }>
  | Kind<"inline", { value: string }>
  | Kind<"return", { expr: Expression | null }>
  | Kind<"global" | "noop">
  | If
  | For
  | Foreach
  | Switch
  | Jump;

export type Node = Located & { readonly kind: string };
