import { checkLength, checkOutput } from "../limits.ts";
import { stringArg } from "../php/functions/arguments.ts";
import { mb_str_split, mb_strlen } from "../php/functions/multibyte.ts";
import { str_repeat } from "../php/functions/strings.ts";
import { trim } from "../php/functions/trim.ts";
import { toBool, toInt, toNumber } from "../php/numbers.ts";
import { splitText } from "../split.ts";
import { toText } from "../text.ts";
import { type Attributes, attributeOr } from "./attributes.ts";
import { indent, SPACE, strip } from "./text.ts";

const AROUND_SPACES = /((?:[^\S\ufeff]|[\x85\u180e]))/;

/** Unlike PHP's function, it counts characters, breaks at any whitespace and drops the whitespace beyond the width. */
export function wordwrap(value: unknown, length: unknown = 80, end: unknown = "\n", cut: unknown = false): string {
  const width = toNumber(length);
  const lineBreak = toText(end);
  const tokens = splitText(stringArg(value), AROUND_SPACES).filter(Boolean);
  let result = "";
  // Held back, since a break takes its place.
  let space = "";
  let column = 0;
  for (const token of toBool(cut) ? tokens.flatMap((word) => mb_str_split(word, width)) : tokens) {
    const size = mb_strlen(token);
    const isSpace = SPACE.test(token);
    const overflows = column + size > width;
    if (!overflows) result += space;
    else if (!isSpace && result !== "") result += lineBreak;
    if (overflows && !isSpace) column = size;
    else column = token === "\n" && !overflows ? 0 : column + size;
    if (!isSpace) result += token;
    space = isSpace ? token : "";
    if (result.length > 65_536) checkLength(result.length);
  }
  return result + space;
}

const EMAIL_WIDTH = 72;

export function textFormat(attributes: Attributes, content: unknown): string {
  const character = toText(attributeOr(attributes, "indent_char", " "));
  const lineBreak = toText(attributeOr(attributes, "wrap_char", "\n"));
  const margin = toInt(attributes.indent);
  const firstMargin = str_repeat(character, Math.max(toInt(attributes.indent_first), 0));
  const width = toText(attributes.style) === "email" ? EMAIL_WIDTH : toInt(attributeOr(attributes, "wrap", 80));
  const format = (paragraph: string): string => {
    if (!toBool(paragraph)) return paragraph;
    const wrapped = wordwrap(
      firstMargin + trim(strip(paragraph), " "),
      width - margin,
      lineBreak,
      attributes.wrap_cut ?? false,
    );
    return margin > 0 ? indent(wrapped, margin, character) : wrapped;
  };
  const paragraphs = splitText(toText(content), /[\r\n]{2}/);
  return checkOutput(paragraphs.map(format).join(lineBreak + lineBreak));
}
