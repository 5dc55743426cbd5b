import type { Unit } from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import type { Source, Span } from "../../../source/source.ts";
import { withLineFeeds } from "../../../source/text.ts";
import type { Text } from "../syntax.ts";

export interface TagToken {
  readonly kind: "expression" | "open" | "close";
  /** Empty for an expression. */
  readonly name: string;
  readonly span: Span;
  /** What follows the name, up to the closing `}` or `/}`. */
  readonly rest: Span;
  /** Written `{name/}`. */
  readonly empty: boolean;
}

export type Token = Text | TagToken;

const EXPRESSION_START = /^(?:[$"']|-?\.?\d|[\w-]+\()/;
const LITERAL_END = "{/literal}";

/** Splits a template into text and tags. A comment stays as empty text, since it shields line breaks from trimming. */
export function scan(source: Source, unit: Unit): Token[] {
  const { text } = source;
  const tokens: Token[] = [];
  const addText = (start: number, end: number): void => {
    tokens.push({ kind: "text", span: source.span(start, end), text: text.slice(start, end) });
  };
  const endOf = (marker: string, from: number): number => {
    const found = text.indexOf(marker, from);
    return found < 0 ? text.length : found;
  };

  for (let at = 0; at < text.length; ) {
    const open = endOf("{", at);
    if (open > at) addText(at, open);
    if (open === text.length) break;
    if (text[open + 1] === "*") {
      addText(open, open);
      at = endOf("*}", open + 2) + 2;
      continue;
    }
    // Quotes do not hide a brace; only a backslash does.
    let close = endOf("}", open);
    while (close < text.length && text[close - 1] === "\\") close = endOf("}", close + 1);
    if (close === text.length) {
      unit.report(errorAt(source.span(open), "syntax", "this tag has no closing }", "write {ldelim} for a plain {"));
      break;
    }
    at = close + 1;
    const tag = readTag(source.span(open, at));
    if (tag.name !== "literal") tokens.push(tag);
    else if (tag.kind === "open") {
      const end = endOf(LITERAL_END, at);
      addText(at, end);
      at = end + LITERAL_END.length;
    }
  }
  return tokens.map((token, index) =>
    token.kind === "text" ? trimAroundFunctions(token, tokens[index - 1], tokens[index + 1]) : token,
  );
}

function readTag(span: Span): TagToken {
  const { source, start, end } = span;
  const whole = source.text.slice(start + 1, end - 1);
  const closes = whole.startsWith("/");
  const empty = !closes && whole.trimEnd().endsWith("/");
  const kind = closes ? "close" : EXPRESSION_START.test(whole) ? "expression" : "open";
  const name = kind === "expression" ? "" : (/^\/?([\w-]*)/.exec(whole)?.[1] ?? "");
  const restEnd = start + 1 + (empty ? whole.lastIndexOf("/") : whole.length);
  return { kind, name, span, empty, rest: source.span(start + (closes ? 2 : 1) + name.length, restEnd) };
}

/** A function's tag takes one line break from each side of it. */
function trimAroundFunctions(token: Text, before: Token | undefined, after: Token | undefined): Text {
  const isFunction = (other: Token | undefined): boolean => other?.kind === "open" || other?.kind === "close";
  let text = withLineFeeds(token.text);
  if (isFunction(before) && text.startsWith("\n")) text = text.slice(1);
  if (isFunction(after) && text.endsWith("\n")) text = text.slice(0, -1);
  return { ...token, text };
}
