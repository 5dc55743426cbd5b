import { entriesOf } from "../../runtime/collections.ts";
import type { TemplateError } from "../../runtime/errors.ts";
import { hasMember } from "../../runtime/member.ts";
import { toText } from "../../runtime/text.ts";
import { didYouMean, errorAt } from "../source/diagnostics.ts";
import type { Candidate } from "./tokens.ts";

/** The fields that a page's record templates ask for. Text such as `%20a%` has that form too, so few misses count. */
export class FieldsCheck {
  readonly #tokens: readonly Candidate[];
  readonly #reported = new Set<string>();

  constructor(candidates: readonly Candidate[]) {
    this.#tokens = candidates.filter(({ wrapper, role }) => wrapper === "%" && role.startsWith("record"));
  }

  /** Each word once: those that differ from a field only in letter case or spacing, or the first if none is a field. */
  doubts([first]: readonly unknown[]): TemplateError[] {
    if (first === undefined) return [];
    const header = Array.isArray(first) ? first.map(toText) : undefined;
    const missing = this.#tokens.filter(({ word }) => !(header ? header.includes(word) : hasMember(first, word)));
    if (missing.every(({ word }) => this.#reported.has(word))) return [];
    const fields = header ?? entriesOf(first).map(([name]) => `${name}`);
    const near = missing.filter(({ word }) => fields.some((field) => folded(field) === folded(word)));
    const doubted = near.length === 0 && missing.length === this.#tokens.length ? missing.slice(0, 1) : near;
    return doubted.flatMap(({ word, span }) => {
      if (this.#reported.has(word)) return [];
      this.#reported.add(word);
      const hint = didYouMean(word, fields) ?? `their fields are: ${fields.slice(0, 20).join(", ") || "none"}`;
      return errorAt(span, "undefined", `%${word}% stays as text: the records have no such field`, hint);
    });
  }
}

function folded(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, "");
}
