import type { Span } from "../../source/source.ts";
import { quotePattern } from "../../source/text.ts";
import { type Rules, SPACE, WORD } from "./rules.ts";
import type { Call, Placeholder, Stray, Text } from "./syntax.ts";

export type Delimiters = readonly [open: string, close: string];
export type Inline = Text | Placeholder | Stray | Call;
/** `spanOf` places a range of `text`. */
export type InlineScanner = (text: string, spanOf: (start: number, end: number) => Span) => Inline[];

export const BRACES: Delimiters = ["{", "}"];
export const FUNCTION_NAME = "[A-Za-z_]\\w{0,255}";

/** What IT and Sigma remove from a finished page. */
export function unknownPattern([open, close]: Delimiters): string {
  return `${quotePattern(open)}${SPACE}{0,255}${WORD}${SPACE}{0,255}${quotePattern(close)}`;
}

function patternFor({ names, calls }: Rules, delimiters: Delimiters): RegExp {
  if (names === "loose") return /\{(?<name>[^ \t\r\n{}]*)\}/g;
  const [open, close] = delimiters.map(quotePattern);
  const named = `${open}(?<name>${WORD})`;
  if (calls !== "live") return new RegExp(named + close, "g");
  return new RegExp(`${named}(?::(?<filter>${FUNCTION_NAME}))?${close}|${unknownPattern(delimiters)}`, "g");
}

export function placeholderScanner(rules: Rules, delimiters: Delimiters): InlineScanner {
  const pattern = patternFor(rules, delimiters);
  return (text, spanOf) => {
    const nodes: Inline[] = [];
    let textStart = 0;
    const takeText = (end: number): void => {
      if (end > textStart) nodes.push({ kind: "text", span: spanOf(textStart, end), text: text.slice(textStart, end) });
    };
    for (const match of text.matchAll(pattern)) {
      const { name, filter } = match.groups ?? {};
      const start = rules.names === "loose" ? firstOpenBrace(text, match.index) : match.index;
      const lead = text.slice(start, match.index);
      if (name === "" && lead === "") continue;
      takeText(start);
      textStart = match.index + match[0].length;
      const span = spanOf(match.index, textStart);
      if (!name) {
        nodes.push({ kind: "stray", span, text: lead + match[0] });
        continue;
      }
      const placeholder: Placeholder = { kind: "placeholder", span, name, lead, text: delimiters.join(name) };
      nodes.push(filter ? { kind: "call", span, name: filter, args: [[placeholder]], text: match[0] } : placeholder);
    }
    takeText(text.length);
    return nodes;
  };
}

/** The first `{` of the unbroken run that ends in the one at `offset`. */
function firstOpenBrace(text: string, offset: number): number {
  let first = offset;
  for (let at = offset - 1; at >= 0 && !" \t\r\n}".includes(text.charAt(at)); at--) if (text[at] === "{") first = at;
  return first;
}
