import { hasMember } from "../../../runtime/member.ts";
import { mayBeDefined } from "../../dialects/cats/words.ts";
import { didYouMean } from "../../source/diagnostics.ts";
import { SECRET } from "../parameters.ts";
import type { Rendering } from "../rendering.ts";
import { isServerVariable } from "../server-variables.ts";
import { type Candidate, candidatesIn, isRole } from "../tokens.ts";

export interface Unresolved extends Candidate {
  readonly why: string;
}

const CHAIN: readonly string[] = ["page", "body", "table", "record"];
const depthOf = (role: string): number => CHAIN.indexOf(role.replace(/\d$/, ""));

/** The tokens that stay in the page as text. `first` is the first of all records. */
export function unresolvedTokens({ page, parameters }: Rendering, first: unknown): Unresolved[] {
  const { configuration } = parameters;
  const values = parameters.values();
  const keywords = [...(configuration.get("keywords")?.keys() ?? [])];
  const lacking = (what: string, word: string, known: Iterable<string>): string =>
    [`no such ${what}`, didYouMean(word, known) ?? []].flat().join("; ");

  const whyNot = ({ wrapper, word, role }: Candidate): string | undefined => {
    const inRecord = role.startsWith("record");
    if (!mayBeDefined(wrapper, word, inRecord)) {
      return mayBeDefined(wrapper, word, true) ? "only a record template has this word" : "no such word";
    }
    if (wrapper === "%") {
      return first === undefined || hasMember(first, word)
        ? undefined
        : lacking("field", word, Object.keys(first ?? {}));
    }
    if (wrapper === "!") {
      if (SECRET.includes(word)) return "this parameter is never printed";
      return values.has(word) ? undefined : lacking("parameter", word, values.keys());
    }
    if (wrapper !== "$" || keywords.includes(word) || isServerVariable(word, configuration)) return undefined;
    if (!isRole(word)) return lacking("keyword", word, keywords);
    const isOuter = word === role || (depthOf(word) >= 0 && depthOf(word) <= depthOf(role));
    return isOuter ? "a template cannot hold itself or one around it" : undefined;
  };

  // In `%a%b%`, a token that counts uses up the wrapper that would open the next.
  let counted: Candidate | undefined;
  return candidatesIn(page.templates).flatMap((token) => {
    if (counted?.role === token.role && counted.span.end > token.span.start) return [];
    const why = whyNot(token);
    if (why === undefined) counted = token;
    return why === undefined ? [] : { ...token, why };
  });
}
