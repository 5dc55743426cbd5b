import { checkLength } from "../limits.ts";
import { stringArg } from "../php/functions/arguments.ts";
import { mb_convert_case, mb_strlen, mb_strtolower, mb_substr } from "../php/functions/multibyte.ts";
import { str_repeat } from "../php/functions/strings.ts";
import { toBool, toNumber } from "../php/numbers.ts";
import { countMatches, splitCharacters, splitText } from "../split.ts";
import { toText } from "../text.ts";

// Smarty counts characters, not bytes, and its whitespace is Unicode's as PCRE has it.

export const SPACE = /[^\S\ufeff]|[\x85\u180e]/;
const SPACES = /(?:[^\S\ufeff]|[\x85\u180e])+/g;

export function capitalize(value: unknown, withDigits: unknown = false, lowerRest: unknown = false): string {
  const upper = (found: string): string => found.toUpperCase();
  const text = toText(value);
  let result = toBool(lowerRest) ? mb_convert_case(text, 2) : text.replace(/(?<![\p{L}'])\p{Ll}/gu, upper);
  if (!toBool(withDigits) && /\p{N}/u.test(text)) {
    result = result.replace(/[\p{L}\p{N}_]+/gu, (word) =>
      /^\p{L}*\p{N}+\p{L}*$/u.test(word) ? mb_strtolower(word) : word,
    );
  }
  return result.replace(/(?<=^|\s)['"]\p{L}/gu, upper);
}

/** Without its last run of whitespace and what follows that, if it has one. */
function withoutLastWord(text: string): string {
  let end = text.length;
  while (end > 0 && !SPACE.test(text.charAt(end - 1))) end--;
  if (end === 0) return text;
  while (end > 0 && SPACE.test(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

/** A line break at the very end does not count as the last whitespace. */
function toWordBoundary(text: string): string {
  return withoutLastWord(text.endsWith("\n") ? text.slice(0, -1) : text);
}

export function truncate(
  value: unknown,
  length: unknown = 80,
  ellipsis: unknown = "...",
  breaksWords: unknown = false,
  inMiddle: unknown = false,
): string {
  if (length === 0) return "";
  const text = stringArg(value);
  const most = toNumber(length);
  if (text.length <= most || mb_strlen(text) <= most) return text;
  const mark = stringArg(ellipsis);
  const kept = most - Math.min(most, mb_strlen(mark));
  if (toBool(inMiddle)) return mb_substr(text, 0, kept / 2) + mark + mb_substr(text, -kept / 2, kept);
  return mb_substr(toBool(breaksWords) ? text : toWordBoundary(mb_substr(text, 0, kept + 1)), 0, kept) + mark;
}

/** Joins within the limit on output. */
function joined(parts: readonly string[], glue: string): string {
  if (glue.length > 1) checkLength(parts.length * glue.length);
  return parts.join(glue);
}

export function indent(value: unknown, count: unknown = 4, character: unknown = " "): string {
  const margin = str_repeat(character, count);
  return margin + joined(splitText(toText(value), /(?<=\n)/), margin);
}

export function spacify(value: unknown, spacer: unknown = " "): string {
  return joined(splitCharacters(stringArg(value)), stringArg(spacer));
}

export function strip(value: unknown, replacement: unknown = " "): string {
  return joined(splitText(toText(value), SPACES), stringArg(replacement));
}

/** `strip_tags` as Smarty has it by default. */
export function tagsToSpaces(value: unknown): string {
  const text = toText(value);
  // No tag closes beyond here, and looking for one would take quadratic time.
  const end = text.lastIndexOf(">") + 1;
  return text.slice(0, end).replace(/<[^>]*>/g, " ") + text.slice(end);
}

export function countCharacters(value: unknown): number {
  return mb_strlen(stringArg(value).replace(SPACES, ""));
}

export function countWords(value: unknown): number {
  return countMatches(stringArg(value), /\p{L}[\p{L}\p{Mn}\p{Pd}'’]*/gu);
}

export function countSentences(value: unknown): number {
  return countMatches(stringArg(value), /[\p{L}\p{N}_][.?!](?![\p{L}\p{N}_])/gu);
}

export function countParagraphs(value: unknown): number {
  return countMatches(stringArg(value), /[\r\n]+/g) + 1;
}
