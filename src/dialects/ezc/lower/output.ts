import { typeOf } from "../../../ir/facts.ts";
import * as ir from "../../../ir/index.ts";
import type { Span } from "../../../source/source.ts";
import { helpers } from "../runtime.ts";
import {
  bodiesOf,
  type Capture,
  type CustomBlock,
  type Node,
  type Output,
  someNode,
  type Translation,
} from "../syntax.ts";
import { type Context, lowerBody, report, write } from "./context.ts";
import { lowerBindings, lowerExpression } from "./expressions.ts";

/** The original's default context is XHTML, so only "none" turns escaping off. */
const escapes = ({ unit }: Context): boolean => unit.options.escape !== "none";

export const isReturn = (node: Node): boolean => node.kind === "return";

export function lowerOutput({ span, value, isRaw }: Output, context: Context): ir.Block {
  const code = lowerExpression(value, context);
  const isEscaped = escapes(context) && !isRaw;
  // Printing the parts of `a . b` in turn builds no string, and leaves captured markup among them unescaped.
  const parts = concatenated(code);
  const refusesArrays = isEscaped && parts.length === 1 && !typeOf(code);
  const escaping = isEscaped ? ir.core.html : "none";
  const prints = parts.map((part) => ir.print(span, refusesArrays ? helpers.printable(part) : part, escaping));
  return write(prints, context);
}

function concatenated(code: ir.Expression): readonly ir.Expression[] {
  return code.kind === "call" && code.callee === ir.php.concat.export ? code.args.flatMap(concatenated) : [code];
}

export function lowerTranslation(node: Translation, context: Context): ir.Block {
  const topic = node.context ?? context.translation.context;
  if (topic === undefined) {
    report(context, node.span, "syntax", "this {tr} has no context", 'add context "…", or a {tr_context} before it');
  }
  const values = ir.record(lowerBindings(node.values, context));
  const text = helpers.translate(node.text, topic, node.comment, values, escapes(context));
  return write(ir.print(node.span, text, "none"), context);
}

export function lowerCapture(node: Capture, context: Context): ir.Block {
  const { span, target } = node;
  const declared = context.variables.get(target);
  if (declared.kind === "cycle") report(context, target.span, "type", "{capture} cannot take a cycle");
  declared.hint = "any";
  const body = lowerAside(node, declared.local, mayName(node.body, target.name), context);
  const isMarkup = context.unit.options.escape === "html";
  return isMarkup ? [...body, ir.assign(span, declared.local, ir.core.raw(declared.local))] : body;
}

/** Errs towards yes, which costs only speed. */
function mayName(body: readonly Node[], name: string): boolean {
  const names = ({ span: { source, start, end } }: { span: Span }): boolean =>
    source.text.slice(start, end).includes(`$${name}`);
  return someNode(body, (node) => names(node) || (node.kind === "if" && node.branches.some(names)));
}

/** Gathers a block's output in `target`. Where the body can see that text, or return it, it grows piece by piece. */
export function lowerAside(node: Capture | CustomBlock, target: ir.Local, isSeen: boolean, context: Context): ir.Block {
  const noReturn = context.noReturn ?? (context.region && "gathered output that is also cached");
  if (!isSeen && !someNode(node.body, isReturn)) {
    return [ir.capture(node.span, target, lowerBody(node.body, context, { sink: undefined }))];
  }
  return [ir.assign(node.span, target, ""), ...lowerBody(node.body, context, { sink: target, noReturn })];
}

/** A `{return}` in gathered output makes that text the whole of the template's output, so none may be written early. */
export function returnsAside(template: readonly Node[]): boolean {
  const gathers = ({ kind }: Node): boolean => kind === "capture" || kind === "custom" || kind === "delimiter";
  return someNode(template, (node) => gathers(node) && bodiesOf(node).some((body) => someNode(body, isReturn)));
}
