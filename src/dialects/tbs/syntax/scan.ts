import { decodeXml } from "../../../documents/xml.ts";
import { countBefore } from "../../../source/sorted.ts";
import type { Range } from "../ranges.ts";
import { behead, headOf, splitPhrase, trimPhrase, unquote } from "./phrase.ts";
import { type Parameter, type Phrase, spell, type Tag } from "./tag.ts";

export interface Syntax {
  readonly delimiters: readonly [string, string];
  /** The text is XML, in which the semicolon of `&amp;` ends no parameter. */
  readonly isXml?: boolean;
  /** Called for each tag with the number of tags around it. */
  readonly checkDepth?: (depth: number, tag: Range) => void;
}

const OLDER_SPELLINGS = new Map([
  ["htmlconv", "strconv"],
  ["comm", "enlarge"],
  ["getbody", "getpart"],
]);

const NAME = /[\p{L}\p{M}\p{N}_$@:-]{1,200}(?: [\p{L}\p{M}\p{N}_$@:-]{1,200}){0,8}/uy;

/**
 * Maps each opening delimiter to the offset after the one that closes it. Inside a tag, delimiters between single quotes
 * do not count. Those are the ones after an odd number of further quotes, so two stacks serve every tag in one pass.
 */
function matchDelimiters(text: string, [open, close]: Syntax["delimiters"]): Map<number, number> {
  const ends = new Map<number, number>();
  let [stack, other]: [number[], number[]] = [[], []];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === "'") [stack, other] = [other, stack];
    else if (character === close[0] && stack.length > 0 && text.startsWith(close, at)) {
      ends.set(stack.pop() ?? 0, at + close.length);
      at += close.length - 1;
    } else if (character === open[0] && text.startsWith(open, at)) stack.push(at);
  }
  return ends;
}

interface Candidate extends Range {
  readonly base: string;
  readonly closed: boolean;
  readonly children: Tag[];
}

/** Everything that could be a tag, in the order of their starts. */
export function scanTags(text: string, syntax: Syntax): Tag[] {
  const [open, close] = syntax.delimiters;
  const ends = matchDelimiters(text, syntax.delimiters);
  const tags: Tag[] = [];
  const around: Candidate[] = [];
  const finishBefore = (offset: number): void => {
    for (let last = around.at(-1); last && last.end <= offset; last = around.at(-1)) {
      around.pop();
      const tag = parseTag(text, last, syntax, ends);
      around.at(-1)?.children.push(tag);
      tags.push(tag);
    }
  };

  for (let start = text.indexOf(open); start >= 0; start = text.indexOf(open, start + 1)) {
    NAME.lastIndex = start + open.length;
    const base = NAME.exec(text)?.[0] ?? "";
    const after = start + open.length + base.length;
    if (base === "" || !(text[after] === "." || text[after] === ";" || text.startsWith(close, after))) continue;
    finishBefore(start);
    const end = ends.get(start) ?? Number.POSITIVE_INFINITY;
    const closed = end <= (around.at(-1)?.end ?? text.length);
    const candidate = { start, end: closed ? end : after, base, closed, children: [] };
    syntax.checkDepth?.(around.length, candidate);
    around.push(candidate);
  }
  finishBefore(text.length);
  return tags.sort((first, second) => first.start - second.start);
}

function phraseAt(text: string, { start, end }: Range, tags: readonly Tag[]): Phrase {
  const parts: (string | Tag)[] = [];
  let copied = start;
  for (let index = countBefore(tags, (tag) => tag.start < start); index < tags.length; index++) {
    const tag = tags[index];
    if (!tag || tag.end > end) break;
    parts.push(text.slice(copied, tag.start), tag);
    copied = tag.end;
  }
  parts.push(text.slice(copied, end));
  return parts.filter((part) => part !== "");
}

/** The ranges between the semicolons that are in no quotes and no inner delimiters. */
function splitTag(text: string, inside: Range, ends: ReadonlyMap<number, number>, isXml = false): Range[] {
  const ranges: Range[] = [];
  let { start } = inside;
  let quoted = false;
  for (let at = start; at < inside.end; at++) {
    if (text[at] === "'") quoted = !quoted;
    else if (quoted) continue;
    else if (text[at] !== ";") at = (ends.get(at) ?? at + 1) - 1;
    else if (!isXml || !/&(?:amp|lt|gt|quot|#\w+)$/.test(text.slice(Math.max(at - 9, 0), at))) {
      ranges.push({ start, end: at });
      start = at + 1;
    }
  }
  return [...ranges, { start, end: inside.end }];
}

function parseTag(text: string, candidate: Candidate, syntax: Syntax, ends: ReadonlyMap<number, number>): Tag {
  const { start, end, base, closed, children } = candidate;
  const [open, close] = syntax.delimiters;
  const inside = { start: start + open.length, end: closed ? end - close.length : end };
  const [written = [], ...parameters] = splitTag(text, inside, ends, syntax.isXml).map((range) =>
    phraseAt(text, range, children),
  );
  const name = syntax.isXml ? written.map((part) => (typeof part === "string" ? decodeXml(part) : part)) : written;
  const tag: Tag = {
    start,
    end,
    base,
    closed,
    name: spell(name).trim(),
    // A dot between the brackets of a method call belongs to an argument.
    subnames: splitPhrase(name, /\.(?![^()]{0,200}\))/)
      .slice(1)
      .map(trimPhrase),
    parameters: parameters.flatMap(parseParameter),
    content: phraseAt(text, candidate, children),
    parent: undefined,
  };
  for (const child of children) child.parent = tag;
  return tag;
}

function parseParameter(written: Phrase): Parameter[] {
  // A tab is part of a name, as it is in the original.
  const [head = "", name = "", equals] = /^[ \r\n]*([^ \r\n=]*)[ \r\n]*(=?)/.exec(headOf(written)) ?? [];
  if (name === "") return [];
  const value = trimPhrase(behead(written, head.length));
  const unquoted = unquote(value);
  const parameter = makeParameter(name, value.length === 0 && !equals ? undefined : (unquoted ?? value));
  return [{ ...parameter, quoted: unquoted !== undefined, spaced: !equals && !unquoted }];
}

function makeParameter(name: string, value: Phrase | undefined): Parameter {
  return {
    name: OLDER_SPELLINGS.get(name) ?? name,
    value: value ?? ["1"],
    text: spell(value ?? ["1"]),
    quoted: false,
    valueless: value === undefined,
  };
}

/** A parameter that the template does not spell. Tags in its value count as standing at `owner`. */
export function syntheticParameter(name: string, value: string | true, owner: Tag, syntax: Syntax): Parameter {
  if (value === true) return makeParameter(name, undefined);
  const tags = scanTags(value, syntax);
  const outermost = tags.filter((tag) => !tag.parent);
  const parameter = makeParameter(name, phraseAt(value, { start: 0, end: value.length }, outermost));
  for (const tag of tags) Object.assign(tag, { start: owner.start, end: owner.end, parent: tag.parent ?? owner });
  return parameter;
}
