import { errorAt } from "../../source/diagnostics.ts";
import { partOf, type Span, textOf } from "../../source/source.ts";
import { quotePattern } from "../../source/text.ts";
import { CODE_START, type Code, FIELD_NAME, readCode } from "./passage.ts";
import type { Tag } from "./tag-file.ts";

export type Token = { readonly span: Span } & (
  | { readonly kind: "text" | "comment" }
  | { readonly kind: "field" | "variable"; readonly name: string }
  | { readonly kind: "code"; readonly code: Code }
  | { readonly kind: "directive"; readonly name: string; readonly argument: Span }
  | { readonly kind: "tag"; readonly tag: Tag; readonly values: Span }
);

/** What means something in the text at hand. All else is text. */
export interface Vocabulary {
  readonly hasComments: boolean;
  /** With their `$`. */
  readonly variables: readonly string[];
  allows(tag: Tag): boolean;
}

const COMMON: readonly string[] = [
  "(?<comment>(?<![^\\n]);.*\\r?\\n?)",
  CODE_START,
  "<!--\\s+(?<pax>PAX(?:INC|HIGHLIGHT|MENU|COMBO|COMBOALL|LASTMOD))(?=\\s)",
  `\\{(?<field>${FIELD_NAME})\\}`,
  "\\{(?<word>MENU|TEMPLATE|PLUGIN)\\s(?<attributes>[^{}]*)\\}",
];

export type Scanner = (span: Span, vocabulary: Vocabulary) => Token[];

export function scannerFor(tags: readonly Tag[]): Scanner {
  const byOpening = new Map(tags.toReversed().map((tag) => [tag.opening, tag]));
  const anyTag = tags.length > 0 ? [`(?<opening>${tags.map(({ opening }) => quotePattern(opening)).join("|")})`] : [];
  const pattern = new RegExp([...COMMON, ...anyTag, "(?<variable>\\$\\w+)"].join("|"), "gu");

  return (span, vocabulary) => {
    const text = textOf(span);
    const absent = new Set<string>();
    const find = (closing: string, from: number): number => {
      const index = absent.has(closing) ? -1 : text.indexOf(closing, from);
      if (index < 0) absent.add(closing);
      return index;
    };

    const tokenAt = (match: RegExpExecArray): Token | undefined => {
      const { comment, language, pax, field, word, attributes = "", variable, opening = "" } = match.groups ?? {};
      const end = match.index + match[0].length;
      const upTo = (last: number): Span => partOf(span, match.index, last);
      if (comment) {
        const startsLine = span.source.text[span.start + match.index - 1] === "\n";
        return vocabulary.hasComments && startsLine ? { kind: "comment", span: upTo(end) } : undefined;
      }
      if (field) return { kind: "field", span: upTo(end), name: field };
      if (word)
        return {
          kind: "directive",
          span: upTo(end),
          name: word,
          argument: partOf(span, end - 1 - attributes.length, end - 1),
        };
      if (language) {
        const code = readCode(span, match);
        return { kind: "code", span: code.tag, code };
      }
      if (pax) {
        const last = find("-->", end);
        if (last < 0) throw errorAt(upTo(end), "syntax", `this ${pax} is not closed`, 'end it with "-->"');
        return { kind: "directive", span: upTo(last + 3), name: pax, argument: partOf(span, end, last) };
      }
      if (variable) {
        const name = longest(vocabulary.variables.filter((known) => variable.startsWith(known)));
        return name ? { kind: "variable", span: upTo(match.index + name.length), name } : undefined;
      }
      const tag = byOpening.get(opening);
      const last = tag && vocabulary.allows(tag) ? find(tag.closing, end) : -1;
      return tag && last >= 0
        ? { kind: "tag", span: upTo(last + tag.closing.length), tag, values: partOf(span, end, last) }
        : undefined;
    };

    const tokens: Token[] = [];
    let copied = 0;
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const token = tokenAt(match);
      if (token) {
        tokens.push({ kind: "text", span: partOf(span, copied, match.index) }, token);
        copied = token.span.end - span.start;
      }
      const [firstCharacter = ""] = match[0];
      pattern.lastIndex = token ? copied : match.index + firstCharacter.length;
    }
    return [...tokens, { kind: "text", span: partOf(span, copied, text.length) }];
  };
}

function longest(names: readonly string[]): string {
  return names.reduce((best, name) => (name.length > best.length ? name : best), "");
}
