import { trimPhrase, unquote } from "./phrase.ts";
import type { Phrase } from "./tag.ts";

export type Comparison = "=" | "==" | "!=" | "~=" | "+-" | "+=-" | "-+" | "-=+";

export interface Side {
  readonly phrase: Phrase;
  readonly quoted: boolean;
}

export interface Condition {
  readonly left: Side;
  readonly comparison: Comparison;
  readonly right: Side;
}

function sideOf(written: Phrase): Side {
  const phrase = trimPhrase(written.filter((part) => part !== ""));
  const unquoted = unquote(phrase);
  return { phrase: unquoted ?? phrase, quoted: unquoted !== undefined };
}

/** Splits at the first operator outside quotes. Without one there is no condition, which counts as false. */
export function parseCondition(phrase: Phrase): Condition | undefined {
  let quoted = false;
  for (const [position, part] of phrase.entries()) {
    if (typeof part !== "string") continue;
    for (const { 0: found, index } of part.matchAll(/'|\+=-|-=\+|[=!~]=|=|\+-|-\+/g)) {
      if (found === "'") quoted = !quoted;
      else if (!quoted) {
        const left = sideOf([...phrase.slice(0, position), part.slice(0, index)]);
        const right = sideOf([part.slice(index + found.length), ...phrase.slice(position + 1)]);
        return { left, comparison: found as Comparison, right };
      }
    }
  }
  return undefined;
}
