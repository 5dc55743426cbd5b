import * as ir from "../../../ir/index.ts";
import type { Span } from "../../../source/source.ts";
import type { Page } from "../context.ts";
import { helpers } from "../runtime.ts";
import type { Constant, Expression, Operation } from "../syntax.ts";

/** Undefined where the template leaves one out. */
export type Operand = Expression | undefined;

/** One use of an operator. */
export interface Site {
  readonly span: Span;
  readonly page: Page;
  value(operand: Operand): ir.Expression;
  /** As `value`, for an operand whose text ends up in the result. */
  part(operand: Operand): ir.Expression;
  test(operand: Operand): ir.Expression;
}

export type Lowering = (operands: readonly Operand[], site: Site) => ir.Expression;

export interface Operator {
  readonly operands: (operation: Operation) => readonly Operand[];
  /** The fewest operands that it takes. */
  readonly least?: number;
  readonly lower: Lowering;
  /** A cheaper form, for where only the result's truth counts. */
  readonly test?: Lowering;
}

// The original's operators differ in what they make of a piped input.

export const inputFirst = ({ input, args }: Operation): Operand[] => [input, ...args];
export const inputIfAny = ({ input, args }: Operation): readonly Operand[] => (input ? [input, ...args] : args);
export const argumentsOnly = ({ args }: Operation): readonly Operand[] => args;

/** The input counts only where there are fewer arguments than this. */
export function inputIfFewerThan(count: number): Operator["operands"] {
  return (operation) => (operation.args.length < count ? inputIfAny(operation) : operation.args);
}

export function constantOf(operand: Operand): Constant["value"] {
  return operand?.kind === "constant" ? operand.value : undefined;
}

/** `op( $x )` or `$x|op`. */
export function unary(apply: (value: ir.Expression) => ir.Expression): Operator {
  return { operands: inputIfFewerThan(1), lower: ([operand], site) => apply(site.value(operand)) };
}

/** How many arguments follow the input. Any beyond the most are ignored, as in the original. */
type Arity = readonly [least: number, most: number];

export const MANY: number = Number.POSITIVE_INFINITY;

function piped([least, most]: Arity, lower: Lowering): Operator {
  return { operands: (operation) => inputFirst(operation).slice(0, most + 1), least: least + 1, lower };
}

/** `$x|op( … )`, whose result is data. */
export function filter(call: ir.CallBuilder, arity: Arity = [0, 0]): Operator {
  return piped(arity, (operands, site) => call(...operands.map(site.value)));
}

/** A filter whose result is made of its input, and so is markup if that is. */
export function reshaping(call: ir.CallBuilder, arity: Arity = [0, 0]): Operator {
  return piped(arity, ([input, ...args], site) => {
    const operands = [site.part(input), ...args.map(site.value)];
    return site.page.escapes ? helpers.keepMarkup(call.export, ...operands) : call(...operands);
  });
}

/** A filter whose arguments go into the result too. */
export function joining(call: ir.CallBuilder, arity: Arity): Operator {
  return piped(arity, (operands, site) => joined(call, operands.map(site.part), site));
}

export function joined(call: ir.CallBuilder, operands: readonly ir.Expression[], { page }: Site): ir.Expression {
  return page.escapes ? helpers.joinMarkup(call.export, ...operands) : call(...operands);
}

/** HTML that an operator has made safe. */
export function markup(text: ir.Expression, { page }: Site): ir.Expression {
  return page.escapes ? ir.core.raw(text) : text;
}
