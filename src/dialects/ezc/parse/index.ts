import type { Unit } from "../../../ir/index.ts";
import { hasPlugin } from "../../../ir/index.ts";
import { didYouMean, recoverable } from "../../../source/diagnostics.ts";
import type { Source } from "../../../source/source.ts";
import { nextUnescaped } from "../../../source/text.ts";
import type { Node, Tag } from "../syntax.ts";
import { parseAssignmentOrExpression } from "./assignment.ts";
import { nest } from "./nest.ts";
import { Scanner } from "./scanner.ts";
import { beginsValue, parseCustomBlock, TAGS } from "./tags.ts";

const BRACE_HINT = "write \\{ for a brace in text, or put it in {literal}";

/** Reports each faulty tag and goes on. A template that has one gives no nodes. */
export function parse(unit: Unit, source: Source): Node[] {
  const scanner = new Scanner(unit, source);
  const tags: Tag[] = [];
  let isSound = true;
  while (scanner.at < source.text.length) {
    try {
      tags.push(source.text[scanner.at] === "{" ? parseTag(scanner) : parseText(scanner));
    } catch (error) {
      unit.report(recoverable(error));
      isSound = false;
      scanner.matchHere(/[^}]*\}?/y);
    }
  }
  return isSound ? nest(unit, tags) : [];
}

function parseText(scanner: Scanner): Tag {
  const { text, at: start } = scanner;
  scanner.at = nextUnescaped(text, "{", start);
  const unescaped = text.slice(start, scanner.at).replace(/\\(?:([\\{}])|\r\n?|\n)/g, "$1");
  return { kind: "text", span: scanner.since(start), text: unescaped };
}

function parseTag(scanner: Scanner): Tag {
  const start = scanner.at++;
  if (scanner.matchHere(/\*/y)) {
    scanner.through("*}", "comment", start);
    return { kind: "comment", span: scanner.since(start) };
  }
  const tag = parseContents(scanner, start);
  scanner.expect("}", scanner.sees("=") ? "only a tag of its own can assign, and only to a variable" : undefined);
  const span = scanner.since(start);
  if (tag.kind === "verbatim") return { ...tag, span, text: scanner.through("{/literal}", "{literal}", start) };
  // The original reads on to the next token here, whether or not it removes whitespace.
  if (tag.kind === "case" || tag.kind === "default") scanner.skip();
  return { ...tag, span };
}

function parseContents(scanner: Scanner, start: number): Tag {
  const span = scanner.source.span(start, start + 1);
  if (scanner.sees("}")) return { kind: "empty", span };
  if (scanner.eat("/")) {
    const name = scanner.word();
    if (name === undefined) throw scanner.expected("the name of a block");
    return { kind: "closing", span, name };
  }
  const name = scanner.attempt(() => {
    const word = scanner.word();
    return word !== undefined && (TAGS.has(word) || !beginsValue(scanner, word)) ? word : undefined;
  });
  if (name !== undefined) return TAGS.get(name)?.(scanner, span) ?? parseOtherBlock(scanner, start, name);
  const value = parseAssignmentOrExpression(scanner);
  return value.kind === "assignment" ? value : { kind: "output", span, value, isRaw: false };
}

/** A tag that is neither a known block nor shaped like one is most often a style sheet or a script. */
function parseOtherBlock(scanner: Scanner, start: number, name: string): Tag {
  const isKnown = hasPlugin(scanner.unit.options, "blocks", name);
  if (!isKnown && scanner.peek(() => scanner.match(/[:;.,=]|-[a-z]/y))) {
    throw scanner.error(`unknown block "${name}"`, didYouMean(name, TAGS.keys()) ?? BRACE_HINT, start);
  }
  return parseCustomBlock(scanner, scanner.source.span(start, start + 1), name);
}
