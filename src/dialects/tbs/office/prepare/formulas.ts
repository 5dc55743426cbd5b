import { BRACKET, mark } from "../../../../documents/merge/marks.ts";
import type { FormulaRole } from "../../../../documents/sheets/grid.ts";

/** `text` is as XML writes it. Brackets outside its strings belong to the formula, and start no tag. */
export function formulaMark(role: FormulaRole, text: string): string {
  return mark(
    "formula",
    role,
    text.replace(/&quot;.*?&quot;|"[^"]*"|\[(?!on(?:load|show)\b|var\.)/gs, (found) =>
      found === "[" ? BRACKET : found,
    ),
  );
}

/** Whether a row has a tag that adds or removes cells. */
export function movesCells(row: string): boolean {
  return /(?:block|magnet)\s*=\s*'?[^;\]]*(?:tbs:cell|table:table-cell|(?<![\w:-])c(?![\w:-]))/.test(row);
}
