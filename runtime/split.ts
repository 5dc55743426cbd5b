import { spend } from "./limits.ts";

// A list takes far more memory than the text that it is cut from, so a long one is charged before it is built.

/** Lists up to this length are too small to matter. */
export const LONG_LIST = 1_000_000;

/** Call before building a list of this length from a text, or from lists that exist. */
export function chargeLongList(length: number): void {
  if (length > LONG_LIST) spend(length);
}

/** As `text.split`, giving at most `most` pieces. */
export function splitText(text: string, separator: string | RegExp, most = Number.POSITIVE_INFINITY): string[] {
  for (let paid = LONG_LIST; ; paid *= 2) {
    const pieces = text.split(separator, Math.min(paid, most));
    if (pieces.length < paid || paid >= most) return pieces;
    spend(paid);
  }
}

export function splitCharacters(text: string): string[] {
  chargeLongList(text.length);
  return [...text];
}

/** `pattern` is global, and matches no empty text. */
export function countMatches(text: string, pattern: RegExp): number {
  let count = 0;
  for (pattern.lastIndex = 0; pattern.test(text); ) count++;
  return count;
}
