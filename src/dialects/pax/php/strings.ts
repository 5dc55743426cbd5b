import { isUtf8 } from "node:buffer";
import * as ir from "../../../ir/index.ts";
import { helpers } from "../runtime.ts";
import type { Context } from "./context.ts";
import { lowerExpression } from "./expression.ts";
import type { Expression } from "./syntax.ts";

/** The operands of a chain of `.`, or the parts of an interpolated string. */
export function stringParts(node: Expression): Expression[] | undefined {
  if (node.kind === "encapsed" && node.type !== "shell") {
    return node.value.map(({ expression }) => (node.type === "heredoc" ? withQuotesAsWritten(expression) : expression));
  }
  const parts: Expression[] = [];
  let left = node;
  for (; left.kind === "bin" && left.type === "."; left = left.left) parts.push(left.right);
  return parts.length > 0 ? [left, ...parts.reverse()] : undefined;
}

/** In a heredoc, PHP keeps the backslash of `\"`, and php-parser does not. */
function withQuotesAsWritten(part: Expression): Expression {
  if (part.kind !== "string") return part;
  const written = (part.raw.match(/\\.|"/gs) ?? []).filter((text) => text.endsWith('"')).values();
  return { ...part, value: part.value.replace(/"/g, () => written.next().value ?? '"') };
}

export function literalText(node: Expression): string | undefined {
  if (node.kind === "nowdoc") return node.value;
  if (node.kind !== "string") return undefined;
  return (node.raw.match(HIGH_BYTES) ?? []).reduce(withBytesDecoded, node.value);
}

const HIGH_BYTES = /(?:\\x[89a-f][\da-f]|\\[23][0-7][0-7])+/gi;

/** php-parser reads each escaped byte as a character, so "\xC3\xA9" would not be "é". */
function withBytesDecoded(text: string, escapes: string): string {
  const codes = escapes.split("\\").slice(1);
  const bytes = Buffer.from(codes.map((code) => Number(/^x/i.test(code) ? `0${code}` : `0o${code}`)));
  return isUtf8(bytes) ? text.replace(bytes.toString("latin1"), bytes.toString()) : text;
}

/** Lowers a value that may end up in the page, where a string written in the code is markup. */
export function lowerMarkup(node: Expression, context: Context): ir.Expression {
  const value = lowerExpression(node, context);
  return context.escapes && /[&<>"']/.test(literalText(node) ?? "") ? ir.core.raw(value) : value;
}

export function joined(parts: readonly ir.Expression[], context: Context): ir.Expression {
  return context.escapes ? helpers.joinMarkup(...parts) : ir.php.concat(...parts);
}

export function lowerEcho(node: Expression, context: Context): ir.Block {
  const span = context.spanOf(node);
  const text = literalText(node);
  if (text !== undefined) return [ir.text(span, text)];
  const parts = stringParts(node);
  if (parts) return context.nested(node, () => parts.flatMap((part) => lowerEcho(part, context)));
  return [printValue(node, lowerExpression(node, context), context)];
}

export function printValue(node: Expression, value: ir.Expression, context: Context): ir.Statement {
  return ir.print(context.spanOf(node), context.escapes ? helpers.markupOf(value) : value);
}
