import type { Span } from "../source/source.ts";
import { assignment, expression, fragment, type Operand } from "./expressions.ts";
import type { Block, Branch, Each, Escape, Expression, Label, Local, Routine, Statement } from "./nodes.ts";

export function text(span: Span, content: string): Statement {
  return { kind: "text", span, text: content };
}

export function print(span: Span, value: Operand, escaping: Escape = "auto"): Statement {
  return { kind: "print", span, value: expression(value), escape: escaping };
}

export function evaluate(span: Span, value: Expression): Statement {
  return { kind: "evaluate", span, value };
}

export function assign(span: Span, target: Local, value: Operand): Statement {
  return evaluate(span, assignment(target, value));
}

export function when(span: Span, test: Operand, body: Block, otherwise: Block = []): Statement {
  return choose(span, [{ span, test: expression(test), body }], otherwise);
}

export function choose(span: Span, branches: readonly Branch[], otherwise: Block = []): Statement {
  return { kind: "if", span, branches, otherwise };
}

export function label(name = "loop"): Label {
  return { name };
}

export type EachParts = Pick<Each, "collection" | "value" | "key" | "index"> & { readonly label?: Label };

export function each(span: Span, parts: EachParts, body: Block): Statement {
  return { kind: "each", span, ...parts, label: parts.label ?? label(), body };
}

export interface WhileParts {
  readonly test: Operand;
  readonly update?: Expression;
  readonly label?: Label;
}

export function repeat(span: Span, parts: WhileParts, body: Block): Statement {
  return {
    kind: "while",
    span,
    test: expression(parts.test),
    update: parts.update,
    label: parts.label ?? label(),
    body,
  };
}

export function labelled(span: Span, name: Label, body: Block): Statement {
  return { kind: "labelled", span, label: name, body };
}

export function jump(span: Span, kind: "break" | "continue", target: Label): Statement {
  return { kind, span, label: target };
}

export function capture(span: Span, target: Local, body: Block): Statement {
  return { kind: "capture", span, target, body };
}

export function invoke(span: Span, callee: Routine | Expression, args: readonly Operand[]): Statement {
  return { kind: "invoke", span, callee: "kind" in callee ? callee : fragment(callee), args: args.map(expression) };
}

export function exit(span: Span): Statement {
  return { kind: "return", span };
}

export function routine(span: Span, name: string, params: readonly Local[], body: Block = []): Routine {
  return { name, span, params, body };
}
