import { errorAt } from "../../../source/diagnostics.ts";
import { withLineFeeds } from "../../../source/text.ts";
import { startsTag } from "./body.ts";
import type { Parser } from "./parser.ts";
import { strip } from "./strip.ts";
import type { Node, Text } from "./tree.ts";

const LOOP_PROPERTY = /\$(?:(\w+)@|smarty\.((?:foreach|section)\.\w+)\.)(\w+)/g;

/** Reads up to the next tag that is more than text: comments, `{literal}` and `{strip}` are settled here. */
export function scanText(parser: Parser, nodes: Node[]): void {
  for (;;) {
    const start = parser.offset;
    const text = takeText(parser);
    (parser.stripping ? addStripped : addText)(parser, nodes, start, text);

    const tagStart = parser.offset;
    const name = takeBareTag(parser, /\/?strip|literal/iy);
    if (name === undefined) return;
    if (name === "literal") addText(parser, nodes, tagStart, takeLiteral(parser, tagStart));
    else parser.stripping = name === "strip";
  }
}

export function textNode(parser: Parser, start: number, text: string): Text {
  const node: Text = { kind: "text", span: parser.spanFrom(start), text };
  parser.texts.push(node);
  return node;
}

function addStripped(parser: Parser, nodes: Node[], start: number, source: string): void {
  if (source === "") return;
  const run = parser.strippedRun ?? { source: "", nodes: [] };
  if (run.source !== "") parser.dividedRuns.add(run);
  run.source += source;
  const node = addText(parser, nodes, start, strip(source));
  if (node) run.nodes.push(node);
  parser.strippedRun = run;
}

function addText(parser: Parser, nodes: Node[], start: number, text: string): Text | undefined {
  if (text === "") return undefined;
  const swallows = text.startsWith("\n") && parser.swallowsLineBreak;
  const node = textNode(parser, start, swallows ? text.slice(1) : text);
  if (swallows === "unless it has blocks") parser.shortenedStart = node;
  parser.swallowsLineBreak = false;
  parser.strippedRun = undefined;
  nodes.push(node);
  return node;
}

/** Moves to the next opening delimiter, or to the end. */
function takeUntilOpen(parser: Parser): string {
  const start = parser.offset;
  const next = parser.text.indexOf(parser.open, start);
  parser.offset = next < 0 ? parser.text.length : next;
  return parser.text.slice(start, parser.offset);
}

function takeText(parser: Parser): string {
  let text = "";
  for (;;) {
    text += withLineFeeds(takeUntilOpen(parser));
    if (parser.atEnd) return text;
    if (skipComment(parser)) continue;
    if (startsTag(parser)) return text;
    do text += parser.take(parser.open);
    while (parser.peek(parser.open));
  }
}

function skipComment(parser: Parser): boolean {
  const start = parser.offset;
  parser.take(parser.open);
  if (parser.unit.options.autoLiteral === false) parser.skipSpace();
  if (!parser.peek("*")) {
    parser.offset = start;
    return false;
  }
  const end = parser.text.indexOf(`*${parser.close}`, parser.offset);
  if (end < 0) parser.errors.push(errorAt(parser.spanFrom(start), "syntax", "this comment is never closed"));
  parser.offset = end < 0 ? parser.text.length : end + 1 + parser.close.length;
  noteLoopProperties(parser, parser.text.slice(start, parser.offset));
  parser.take(/\r\n?|\n/y);
  return true;
}

/** A loop keeps the properties that its file mentions, even in a comment. Authors use that to pass them to an include. */
function noteLoopProperties({ outline }: Parser, comment: string): void {
  for (const [, item, loop, property] of comment.matchAll(LOOP_PROPERTY))
    outline.reads.add(`${item ?? loop}@${property}`);
}

/** Takes a tag that is only one of the names. */
export function takeBareTag(parser: Parser, names: RegExp): string | undefined {
  const start = parser.offset;
  if (parser.take(parser.open)) {
    if (parser.unit.options.autoLiteral === false) parser.skipSpace();
    const name = parser.take(names);
    if (name && parser.atClose()) {
      parser.expect(parser.close);
      return name.toLowerCase();
    }
  }
  parser.offset = start;
  return undefined;
}

function takeLiteral(parser: Parser, tagStart: number): string {
  const start = parser.offset;
  let depth = 1;
  for (takeUntilOpen(parser); !parser.atEnd; takeUntilOpen(parser)) {
    const end = parser.offset;
    const name = takeBareTag(parser, /\/?literal/iy);
    if (name === undefined) parser.offset++;
    else depth += name === "literal" ? 1 : -1;
    if (depth === 0) return withLineFeeds(parser.text.slice(start, end));
  }
  parser.errors.push(errorAt(parser.source.span(tagStart), "syntax", `${parser.show("literal")} is never closed`));
  return "";
}
