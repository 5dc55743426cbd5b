import { errorAt } from "../../source/diagnostics.ts";
import type { Span } from "../../source/source.ts";
import { type Section, trimmed } from "./passage.ts";

/** A definition in a tag file: `<B> := <strong>`, or `<LINK "$url,$text"> := <a href="$url">$text</a>`. */
export interface Tag {
  /** Its place in the file. */
  readonly index: number;
  /** The whole tag or, with parameters, what comes before their values. */
  readonly opening: string;
  readonly closing: string;
  /** With their `$`. */
  readonly parameters: readonly string[];
  readonly body: Span;
}

export function parseTags(definitions: readonly Section[]): Tag[] {
  return definitions.map(({ head, at, body }, index) => {
    const tag = head.trim();
    if (tag === "") throw errorAt(at, "syntax", 'there is no tag before ":="');
    const [first, last] = [tag.indexOf('"$'), tag.lastIndexOf('"')];
    if (first < 0 || last === first) return { index, opening: tag, closing: "", parameters: [], body: trimmed(body) };
    const parameters = tag
      .slice(first + 1, last)
      .split(",")
      .map((name) => name.trim());
    return { index, opening: tag.slice(0, first + 1), closing: tag.slice(last), parameters, body: trimmed(body) };
  });
}
