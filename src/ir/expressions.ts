import type { Span } from "../source/source.ts";
import type { Constant, Expression, Literal, Local, Logical, Operator, Routine, RuntimeExport } from "./nodes.ts";

/** Where a builder wants an expression, a primitive stands for its literal. */
export type Operand = Expression | string | number | boolean | null | undefined;

export function expression(operand: Operand): Expression {
  return typeof operand === "object" && operand !== null ? operand : literal(operand);
}

export function literal(value: Constant): Literal {
  return { kind: "literal", value };
}

export function local(name: string): Local {
  return { kind: "local", name };
}

/** Gives an expression its own place in the source map. */
export function spanned(span: Span, value: Expression): Expression {
  if (value.kind === "call") return { kind: "call", callee: value.callee, args: value.args, span };
  return value.kind === "local" || value.kind === "runtime" ? value : { ...value, span };
}

/** A read of the user's data through a dialect's own function; see `Member`. `member` in `core.ts` is the plain one. */
export function memberVia(read: RuntimeExport, object: Operand, key: Operand, ...extra: Operand[]): Expression {
  return {
    kind: "member",
    object: expression(object),
    key: expression(key),
    read,
    extra: extra.map(expression),
    span: undefined,
  };
}

export function field(object: Expression, key: Operand): Expression {
  return { kind: "field", object, key: expression(key) };
}

export function list(items: readonly Operand[]): Expression {
  return { kind: "list", items: items.map(expression) };
}

export function record(entries: Iterable<readonly [string, Operand]>): Expression {
  return { kind: "record", entries: Array.from(entries, ([key, value]) => [key, expression(value)] as const) };
}

export function not(operand: Operand): Expression {
  return { kind: "not", operand: expression(operand) };
}

export function binary(left: Operand, operator: Operator, right: Operand): Expression {
  return { kind: "binary", operator, left: expression(left), right: expression(right) };
}

export function logical(left: Operand, operator: Logical["operator"], right: Operand): Expression {
  return { kind: "logical", operator, left: expression(left), right: expression(right) };
}

export function conditional(test: Operand, consequent: Operand, alternate: Operand): Expression {
  return {
    kind: "conditional",
    test: expression(test),
    consequent: expression(consequent),
    alternate: expression(alternate),
  };
}

/** Assignment as an expression; `assign` is the statement. */
export function assignment(target: Local, value: Operand): Expression {
  return { kind: "assign", target, value: expression(value), span: undefined };
}

export function sequence(...items: Operand[]): Expression {
  return { kind: "sequence", items: items.map(expression) };
}

export function fragment(routine: Routine): Expression {
  return { kind: "fragment", routine };
}
