import { errorAt } from "../../source/diagnostics.ts";
import { partOf, type Span, textOf } from "../../source/source.ts";

/** A range of a file, and how phpCMS reads the lines in it. */
export interface Passage {
  readonly span: Span;
  /** "trimmed" lines lose the white space at their ends; "joined" ones also become one line. */
  readonly lines: "verbatim" | "trimmed" | "joined";
  /** Whether a line that starts with `;` is left out. */
  readonly hasComments: boolean;
}

/** A block of PHP or JavaScript. */
export interface Code {
  readonly language: "PAXPHP" | "PAXJS";
  readonly name: string;
  readonly span: Span;
  /** With its opening and closing. */
  readonly tag: Span;
  /** A `{SCRIPT}` file, which starts as HTML. */
  readonly isFile: boolean;
}

export const CODE_START = "<!--\\s+(?<language>PAXPHP|PAXJS)\\s+(?<block>\\S*)";
export const FIELD_NAME = "[\\p{L}\\p{N}_.-]+";

export function verbatim(span: Span): Passage {
  return { span, lines: "verbatim", hasComments: false };
}

export function splitAt(span: Span, separator: string): Span[] {
  let start = 0;
  return textOf(span)
    .split(separator)
    .map(({ length }) => {
      start += length + separator.length;
      return partOf(span, start - length - separator.length, start - separator.length);
    });
}

export function trimmed(span: Span): Span {
  const text = textOf(span);
  const end = text.trimEnd().length;
  return partOf(span, Math.min(end, text.length - text.trimStart().length), end);
}

/** The block that `opening`, a match of `CODE_START` in the text of `span`, begins. */
export function readCode(span: Span, opening: RegExpExecArray): Code {
  const { language, block: name = "" } = opening.groups ?? {};
  const start = opening.index + opening[0].length;
  const at = partOf(span, opening.index, start);
  if (!/^\w+$/.test(name)) throw errorAt(at, "syntax", `a ${language} block needs a name of letters, digits and "_"`);
  const closing = new RegExp(`(?:${language}\\s+|(?<=\\s))${name}\\s+-->`, "g");
  closing.lastIndex = start;
  const end = closing.exec(opening.input);
  if (!end) throw errorAt(at, "syntax", `the block "${name}" is not closed`, `end it with "${language} ${name} -->"`);
  const tag = partOf(span, opening.index, closing.lastIndex);
  return { language: language as Code["language"], name, span: partOf(span, start, end.index), tag, isFile: false };
}

export interface Section {
  /** The group `head` of the match that starts it. */
  readonly head: string;
  readonly at: Span;
  /** Up to the next section, without the white space and comments at its end. */
  readonly body: Span;
}

/** Splits a file at each match of `heading` that is outside code and comments. */
export function sectionsOf(file: Span, heading: string): Section[] {
  const text = textOf(file);
  const pattern = new RegExp(`^;.*|${heading}|${CODE_START}`, "gmu");
  const headings: RegExpExecArray[] = [];
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    if (match.groups?.language) pattern.lastIndex = readCode(file, match).tag.end - file.start;
    else if (match.groups?.head !== undefined) headings.push(match);
  }
  return headings.map((match, index) => {
    const start = match.index + match[0].length;
    const end = contentEnd(text, start, headings[index + 1]?.index ?? text.length);
    return { head: match.groups?.head ?? "", at: partOf(file, match.index, start), body: partOf(file, start, end) };
  });
}

function contentEnd(text: string, start: number, limit: number): number {
  for (let rest = text.slice(start, limit).trimEnd(); ; ) {
    const lastLine = rest.lastIndexOf("\n");
    if (lastLine < 0 || rest[lastLine + 1] !== ";") return start + rest.length;
    rest = rest.slice(0, lastLine).trimEnd();
  }
}

/** Leaves out the blank lines and comments that a field starts with. */
export function belowHeading(body: Span): Span {
  const text = textOf(body);
  const skipped = /(?:[ \t\r]*|(?<=\n);[^\n]*)\n/y;
  let start = 0;
  while (skipped.test(text)) start = skipped.lastIndex;
  return partOf(body, start, text.length);
}

/** A run of a passage's text as it is printed. */
export function normalized(text: string, { lines }: Passage): string {
  if (lines === "verbatim" || !text.includes("\n")) return text;
  const parts = text.split("\n").map((line, index, all) => (index < all.length - 1 ? withoutEndSpace(line) : line));
  if (lines === "trimmed") return parts.join("\n");
  const words = parts.map((line, index) => (index > 0 ? line.trimStart() : line));
  return words.filter((line, index) => line !== "" || index === 0 || index === words.length - 1).join(" ");
}

/** Unlike `trimEnd`, it keeps a no-break space. */
function withoutEndSpace(line: string): string {
  let end = line.length;
  while (end > 0 && " \t\r".includes(line.charAt(end - 1))) end--;
  return line.slice(0, end);
}
