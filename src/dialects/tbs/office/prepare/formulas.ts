import { BRACKET, mark } from "../../../../documents/merge/marks.ts";
import type { FormulaRole } from "../../../../documents/sheets/grid.ts";
import { MAX_ROW } from "../../../../documents/sheets/references.ts";

// What the sheets of xlsx and ods files have in common.

/**
 * `text` is as XML writes it. Brackets outside its strings belong to the formula, and start no tag. Its own quotes get
 * a spelling that escaped data never has.
 */
export function formulaMark(role: FormulaRole, text: string): string {
  const hidden = text
    .replaceAll("&quot;", '"')
    .replace(/"[^"]*"|\[(?!on(?:load|show)\b|var\.)/g, (found) => (found === "[" ? BRACKET : found));
  return mark("formula", role, hidden.replaceAll('"', "&#34;"));
}

/** Whether a row has a tag that may add or remove cells: one whose zone is not made of whole rows. */
export function movesCells(row: string): boolean {
  const zones = Array.from(row.matchAll(/;\s*(?:block|magnet|enlarge|combo)\s*=([^;\]<]*)/gi), ([, zone = ""]) => zone);
  return zones.some((zone) => /[a-z]/i.test(zone.replace(/tbs:(?:row|table|sheet)|table:table-row|\brow\b/g, "")));
}

/** Gathers the stretches of rows that hold nothing. */
export class Blanks {
  readonly #stretches: [number, number][] = [];
  #next = 1;

  /** Call it in order. */
  fill(first: number, last: number): void {
    if (first > this.#next) this.#stretches.push([this.#next, first - 1]);
    this.#next = last + 1;
  }

  get stretches(): [number, number][] {
    return [...this.#stretches, [this.#next, MAX_ROW]];
  }
}
