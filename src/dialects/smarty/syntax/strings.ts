import { errorAt } from "../../../source/diagnostics.ts";
import { nextUnescaped, withLineFeeds } from "../../../source/text.ts";
import { parseBody, startsTag } from "./body.ts";
import { parseExpression } from "./operators.ts";
import type { Parser } from "./parser.ts";
import { takeBareTag } from "./text.ts";
import { type Expression, literal, type Node } from "./tree.ts";

const CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", v: "\v", e: "\x1b", f: "\f" };
const BYTES = /(?:\\x[\da-fA-F]{1,2}|\\[0-7]{1,3})+/y;

export function parseSingleQuoted(parser: Parser): Expression {
  const start = parser.offset;
  const end = nextUnescaped(parser.text, "'", start + 1);
  if (end >= parser.text.length) unclosed(parser, start);
  parser.offset = end + 1;
  return literal(withLineFeeds(parser.text.slice(start + 1, end)).replace(/\\(['\\])/g, "$1"));
}

function unclosed(parser: Parser, start: number): never {
  throw errorAt(parser.source.span(start), "syntax", "this string is never closed");
}

/** The inside of double quotes is a small template: text, variables and whole tags. */
export function parseDoubleQuoted(parser: Parser): Expression {
  const start = parser.offset++;
  const { quoted } = parser;
  const outerTags = parser.openTags.splice(0);
  parser.quoted = true;
  let body: Node[];
  try {
    body = parseBody(parser);
  } finally {
    parser.quoted = quoted;
    parser.openTags.splice(0, parser.openTags.length, ...outerTags);
  }
  if (!parser.take('"')) unclosed(parser, start);
  for (const node of body) for (const name of node.kind === "text" ? [] : node.mentions) parser.mentions.push(name);
  if (body.every((node) => node.kind === "text")) return literal(body.map((node) => node.text).join(""));
  return { kind: "output", body, span: parser.spanFrom(start) };
}

/** Reads a string up to its next tag or its end. */
export function scanQuoted(parser: Parser, nodes: Node[]): void {
  while (!parser.atEnd && !parser.peek('"')) {
    const start = parser.offset;
    // In a string, Smarty keeps these two as text.
    const literalTag = takeBareTag(parser, /\/?literal/iy) && parser.text.slice(start, parser.offset);
    if (!literalTag && startsTag(parser)) return;
    const value = literalTag ? undefined : takeInterpolation(parser);
    if (value) {
      nodes.push({ kind: "print", span: parser.spanFrom(start), value, nofilter: true, nocache: false, mentions: [] });
      continue;
    }
    const text = literalTag ?? takeEscape(parser) ?? withLineFeeds(parser.take(/[\w ]+|\r\n|./sy) ?? "");
    const last = nodes.at(-1);
    if (last?.kind === "text") last.text += text;
    else nodes.push({ kind: "text", span: parser.spanFrom(start), text });
  }
}

function takeInterpolation(parser: Parser): Expression | undefined {
  const start = parser.offset;
  const name = parser.take(/\$\d*[A-Za-z_]\w*/y);
  if (name) return parser.variable(literal(name.slice(1)), parser.spanFrom(start));
  if (!parser.take(/`(?=\$)/y)) return undefined;
  const value = parseExpression(parser);
  parser.expect("`");
  return value;
}

/** PHP's escapes in double quotes. Bytes in a row are read together, as UTF-8. */
export function takeEscape(cursor: Pick<Parser, "take">): string | undefined {
  const bytes = cursor.take(BYTES)?.split("\\").slice(1);
  const byteOf = (code: string): number =>
    code.startsWith("x") ? Number.parseInt(code.slice(1), 16) : Number.parseInt(code, 8);
  if (bytes) return new TextDecoder("utf-8", { ignoreBOM: true }).decode(Uint8Array.from(bytes, byteOf));
  const pair = cursor.take(/\\[^\r]/y);
  if (pair === undefined) return undefined;
  const character = pair.charAt(1);
  return CONTROLS[character] ?? ('\\$"'.includes(character) ? character : pair);
}
