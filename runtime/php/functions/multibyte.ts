import { chargeLongList, countMatches, splitCharacters } from "../../split.ts";
import { badValue, intArg, stringArg } from "./arguments.ts";
import { offsetWithin } from "./search.ts";
import { sliceBounds } from "./strings.ts";

// These count characters. Their encoding argument is ignored: text is Unicode here.

const SURROGATE = /[\ud800-\udfff]/;
const SURROGATE_PAIRS = /[\ud800-\udbff][\udc00-\udfff]/g;

/** Indexed by character. */
function characters(text: string): string | string[] {
  return SURROGATE.test(text) ? splitCharacters(text) : text;
}

function joined(part: string | string[]): string {
  return typeof part === "string" ? part : part.join("");
}

export function mb_strlen(value: unknown, _encoding?: unknown): number {
  const text = stringArg(value);
  return text.length - countMatches(text, SURROGATE_PAIRS);
}

export function mb_substr(text: unknown, start: unknown, length?: unknown, _encoding?: unknown): string {
  const all = characters(stringArg(text));
  return joined(all.slice(...sliceBounds(all.length, start, length)));
}

export function mb_str_split(text: unknown, length: unknown = 1, _encoding?: unknown): string[] {
  const all = characters(stringArg(text));
  const size = intArg(length);
  if (size < 1) badValue("the length of a piece must be greater than 0");
  chargeLongList(all.length / size);
  return Array.from({ length: Math.ceil(all.length / size) }, (_, at) => joined(all.slice(at * size, (at + 1) * size)));
}

/** The index in `text` of the character at an offset from either end. */
function indexOfCharacter(text: string, offset: unknown): number {
  const all = characters(text);
  return joined(all.slice(0, offsetWithin(all.length, offset))).length;
}

export function mb_strpos(
  haystack: unknown,
  needle: unknown,
  offset: unknown = 0,
  _encoding?: unknown,
): number | false {
  const text = stringArg(haystack);
  const index = text.indexOf(stringArg(needle), indexOfCharacter(text, offset));
  return index >= 0 && mb_strlen(text.slice(0, index));
}

export function mb_strrpos(
  haystack: unknown,
  needle: unknown,
  offset: unknown = 0,
  _encoding?: unknown,
): number | false {
  const text = stringArg(haystack);
  const bound = indexOfCharacter(text, offset);
  const backwards = intArg(offset) < 0;
  const index = text.lastIndexOf(stringArg(needle), backwards ? bound : text.length);
  return index >= (backwards ? 0 : bound) && mb_strlen(text.slice(0, index));
}

export function mb_strtoupper(text: unknown, _encoding?: unknown): string {
  return stringArg(text).toUpperCase();
}

/** PHP 8.2 has no rule for a final sigma. */
export function mb_strtolower(value: unknown, _encoding?: unknown): string {
  const text = stringArg(value);
  return (text.includes("Σ") ? text.replaceAll("Σ", "σ") : text).toLowerCase();
}

function titleCase(letter: string): string {
  const digraph = "ǄǅǆǇǈǉǊǋǌǱǲǳ".indexOf(letter);
  if (digraph >= 0) return "ǅǈǋǲ".charAt(digraph / 3);
  const [first = "", ...rest] = letter.toUpperCase();
  return first + rest.join("").toLowerCase();
}

export function mb_convert_case(text: unknown, mode: unknown, _encoding?: unknown): string {
  const kind = intArg(mode);
  if (kind === 0 || kind === 1) return kind === 0 ? mb_strtoupper(text) : mb_strtolower(text);
  if (kind !== 2) badValue("the mode of mb_convert_case() is MB_CASE_UPPER, MB_CASE_LOWER or MB_CASE_TITLE");
  const word = (_: string, first: string, rest: string): string => titleCase(first) + mb_strtolower(rest);
  return stringArg(text).replace(/(\p{Cased})([\p{Cased}\p{Case_Ignorable}]*)/gu, word);
}
