import { errorAt, recoverable } from "../../../source/diagnostics.ts";
import type { Source } from "../../../source/source.ts";
import type { SmartyUnit } from "../options.ts";
import type { TemplateFile } from "./file.ts";
import { type LineBreak, Parser } from "./parser.ts";
import { scanQuoted } from "./strings.ts";
import { stripAsOne } from "./strip.ts";
import { parseTagContent } from "./tags.ts";
import { scanText, textNode } from "./text.ts";
import type { Body, Head, Node, Text } from "./tree.ts";

/** A file with this many faults is not a template, and looking for more could take long. */
const MOST_ERRORS = 100;

const CLAUSES: ReadonlyMap<string, string> = new Map([
  ["else", "if"],
  ["elseif", "if"],
  ["foreachelse", "foreach"],
  ["forelse", "for"],
  ["sectionelse", "section"],
]);

/** Never throws for a fault of syntax: the result lists them. `texts` has one node before and one after all tags. */
export function parseTemplate(unit: SmartyUnit, source: Source): TemplateFile & { readonly texts: readonly Text[] } {
  const parser = new Parser(unit, source);
  const body = [textNode(parser, 0, ""), ...parseBody(parser), textNode(parser, parser.offset, "")];
  for (const run of parser.dividedRuns) stripAsOne(run);
  const { shortenedStart, outline } = parser;
  if (shortenedStart && outline.topBlocks > 0) shortenedStart.text = `\n${shortenedStart.text}`;
  return { ...outline, source, body, errors: parser.errors, texts: parser.texts };
}

/** Whether an opening delimiter comes next that is not plain text by the auto-literal rule. */
export function startsTag(parser: Parser): boolean {
  const { text, open, close, offset } = parser;
  if (!text.startsWith(open, offset) || text.startsWith(close, offset + open.length)) return false;
  if (parser.unit.options.autoLiteral === false) return true;
  let after = offset;
  for (let run = 0; run < parser.unit.options.limits.nesting && text.startsWith(open, after); run++)
    after += open.length;
  return !/[ \t\r\n]/.test(text.charAt(after));
}

/** Reads up to a tag that closes or continues an open one, or to the end of the file or string. */
export function parseBody(parser: Parser): Node[] {
  const nodes: Node[] = [];
  for (;;) {
    if (parser.errors.length >= MOST_ERRORS) parser.offset = parser.text.length;
    (parser.quoted ? scanQuoted : scanText)(parser, nodes);
    if (!parser.peek(parser.open)) return nodes;
    const start = parser.offset;
    const name = peekName(parser);
    const owner = name.startsWith("/") ? name.slice(1) : CLAUSES.get(name);
    if (owner !== undefined && parser.openTags.includes(owner)) return nodes;

    if (owner === undefined) {
      const node = parser.quoted ? parseTag(parser) : parseTagOrSkip(parser, name);
      if (node) nodes.push(node);
      continue;
    }
    skipTag(parser);
    if (parser.brokenTags.has(owner)) continue;
    const reason = `${parser.show(name)} has no ${parser.show(owner)} before it`;
    parser.errors.push(errorAt(parser.spanFrom(start), "syntax", reason));
  }
}

/** The name of the tag that comes next, in lower case, with the slash of a closing tag. */
function peekName(parser: Parser): string {
  const start = parser.offset;
  const name = parser.beginTag() ? parser.take(/\s*\/?\w+/y) : undefined;
  parser.offset = start;
  return name?.trim().toLowerCase() ?? "";
}

function skipTag(parser: Parser): void {
  const end = parser.text.indexOf(parser.close, parser.offset);
  parser.offset = end < 0 ? parser.text.length : end + parser.close.length;
}

function parseTagOrSkip(parser: Parser, name: string): Node | undefined {
  const start = parser.offset;
  const { openTags, loopVariables, mentions } = parser;
  const [tags, variables] = [openTags.length, loopVariables.length];
  try {
    return parseTag(parser);
  } catch (error) {
    parser.errors.push(recoverable(error));
    parser.brokenTags.add(name);
    Object.assign(parser, { mentions, quoted: false, offset: Math.max(parser.offset, start + 1) });
    openTags.length = tags;
    loopVariables.length = variables;
    if (!parser.text.endsWith(parser.close, parser.offset)) skipTag(parser);
    return undefined;
  }
}

/** One tag, with its body and closing tag. Undefined for one that only declares something. */
export function parseTag(parser: Parser): Node | undefined {
  const start = parser.offset;
  const { mentions } = parser;
  parser.mentions = [];
  parser.beginTag();
  parser.skipSpace();
  const node = parser.nested(() => parseTagContent(parser, start));
  parser.mentions = mentions;
  return node;
}

/** The body of the tag `name`, up to its next clause or its closing tag. */
export function parseInside(parser: Parser, name: string): Body {
  parser.openTags.push(name.toLowerCase());
  const body = parseBody(parser);
  parser.openTags.pop();
  return body;
}

/** Takes the start of a tag of that name, and gives where it began. */
export function takeClause(parser: Parser, name: string): number | undefined {
  if (peekName(parser) !== name.toLowerCase()) return undefined;
  const start = parser.offset;
  parser.beginTag();
  parser.take(/\s*\/?\w+/y);
  return start;
}

/** Takes the start of the closing tag, or reports that there is none. */
export function beginClosing(parser: Parser, name: string, { span }: Head): number | undefined {
  const start = takeClause(parser, `/${name}`);
  if (start === undefined) {
    const found = parser.peek(parser.open) ? ` before ${parser.show(peekName(parser))}` : "";
    parser.errors.push(
      errorAt(span, "syntax", `${parser.show(name)} is not closed${found}`, `add ${parser.show(`/${name}`)}`),
    );
    parser.brokenTags.add(name);
  }
  return start;
}

export function takeClosing(parser: Parser, name: string, head: Head, lineBreak: LineBreak): void {
  const start = beginClosing(parser, name, head);
  if (start !== undefined) parser.endTag(start, lineBreak);
}

/** The body of a tag that has no clauses, and its closing tag. */
export function parseEnclosedBody(parser: Parser, name: string, head: Head, lineBreak: LineBreak): Body {
  const body = parseInside(parser, name);
  takeClosing(parser, name, head, lineBreak);
  return body;
}
