import { checkLength } from "../limits.ts";
import { badValue, intArg, stringArg } from "../php/functions/arguments.ts";
import { explode, mb_str_split, mb_strlen, trim } from "../php/functions/index.ts";
import { toBool } from "../php/numbers.ts";
import { countMatches, splitText } from "../split.ts";

/** A word starts with a letter, and may go on with dashes, apostrophes and the characters of `extra`. */
export function countWords(text: unknown, extra?: unknown): number {
  const further = new Set(stringArg(extra));
  let count = 0;
  let inWord = false;
  for (const character of stringArg(text)) {
    const starts = /\p{L}/u.test(character);
    if (starts && !inWord) count++;
    inWord = starts || (inWord && (further.has(character) || /[\p{Mn}\p{Pd}'’]/u.test(character)));
  }
  return count;
}

/** Each empty line starts one. */
export function countParagraphs(value: unknown): number {
  const text = stringArg(value);
  return text === "" ? 0 : 1 + countMatches(text, /\n(?=\n)/g);
}

/** As in the original, a line that already fits ends with `mark`, and one that had to be wrapped does not. */
export function wrap(value: unknown, width: unknown, mark: unknown, cutsWords?: unknown): string {
  const [text, limit, end] = [stringArg(value), intArg(width), stringArg(mark)];
  if (!toBool(text)) return text;
  if (toBool(cutsWords) && limit < 1) badValue("words cannot be cut to a width below 1");
  let result = "";
  for (const given of explode(end, text)) {
    const line = trim(given);
    const parts =
      mb_strlen(line) <= limit ? [line, ""] : toBool(cutsWords) ? mb_str_split(line, limit) : fill(line, limit);
    checkLength(result.length + line.length + parts.length * end.length);
    result += parts.join(end);
  }
  return result;
}

function fill(text: string, width: number): string[] {
  const lines: string[] = [];
  let line = "";
  let length = 0;
  for (const word of splitText(text, " ")) {
    if (length + mb_strlen(word) > width) {
      lines.push(trim(line));
      [line, length] = ["", 0];
    }
    line += `${word} `;
    length += mb_strlen(word) + 1;
  }
  return [...lines, trim(line)];
}
