import type { ErrorCode } from "../../../../runtime/errors.ts";
import * as ir from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import type { Span } from "../../../source/source.ts";
import type { Node } from "../syntax.ts";
import type { Templates } from "./templates.ts";
import type { Variables } from "./variables.ts";

export interface Loop {
  readonly label: ir.Label;
  /** The delimiter that the next turn begins with, and the count of turns. Only where the loop has one. */
  readonly delimiter: { readonly pending: ir.Local; readonly turns: ir.Local } | undefined;
}

/** A cache region being lowered. */
export interface Region {
  readonly id: string;
  /** Leaves its body. */
  readonly end: ir.Label;
}

/** Where in a template the lowering is. A block makes a changed copy for its body. */
export interface Context {
  readonly unit: Templates["unit"];
  readonly templates: Templates;
  readonly variables: Variables;
  /** The scope that takes returned values. In `main`, it is undefined when the application is the caller. */
  readonly results: ir.Local;
  readonly isMain: boolean;
  /** Set by `{tr_context}` for the rest of the text, whatever blocks end. */
  readonly translation: { context: string | undefined };
  /** Only there may variables be declared. */
  readonly isTop: boolean;
  readonly loop?: Loop | undefined;
  /** Nothing but `{if}` lies between here and the loop. */
  readonly canJump?: boolean;
  /** The variable that output is appended to, where the template can observe it half written. */
  readonly sink?: ir.Local | undefined;
  /** Holds also where caching is turned off, and so there is no `region`. */
  readonly isCached?: boolean;
  readonly region?: Region | undefined;
  /** Why `{return}` is not possible here. */
  readonly noReturn?: string | undefined;
  readonly lower: (nodes: readonly Node[], context: Context) => ir.Block;
}

/** Lowers the body of a block. Unless `changes` say otherwise, no jump can leave it. */
export function lowerBody(body: readonly Node[], context: Context, changes: Partial<Context> = {}): ir.Block {
  return context.lower(body, { ...context, isTop: false, canJump: false, ...changes });
}

/** Sends a tag's output to where it belongs. */
export function write(output: ir.Statement | ir.Block, { sink }: Context): ir.Block {
  const statements = "kind" in output ? [output] : output;
  const [first] = statements;
  if (!sink || !first) return statements;
  const { span } = first;
  if (first === output && first.kind === "text") return [ir.assign(span, sink, ir.php.concat(sink, first.text))];
  const piece = ir.local("piece");
  return [ir.capture(span, piece, statements), ir.assign(span, sink, ir.php.concat(sink, piece))];
}

export function report(
  { unit }: Pick<Context, "unit">,
  span: Span,
  code: ErrorCode,
  reason: string,
  hint?: string,
): void {
  unit.report(errorAt(span, code, reason, hint));
}
