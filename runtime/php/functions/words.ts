import type { PhpArray } from "../../collections.ts";
import { spend } from "../../limits.ts";
import { chargeLongList, LONG_LIST, splitCharacters } from "../../split.ts";
import { fromEntries } from "../array.ts";
import { badValue, intArg, stringArg } from "./arguments.ts";
import { byteSet, fromBinary, toBinary } from "./bytes.ts";
import { strtoupper } from "./case.ts";

export function str_word_count(text: unknown, format: unknown = 0, characters?: unknown): number | PhpArray {
  const binary = toBinary(stringArg(text));
  const mode = intArg(format);
  if (mode < 0 || mode > 2) badValue("the format of str_word_count() is 0, 1 or 2");
  const extra = byteSet(stringArg(characters));
  const isLetter = (at: number): boolean => /[a-z'-]/i.test(binary.charAt(at)) || extra[binary.charCodeAt(at)] === 1;
  const end = binary.length - (binary.endsWith("-") && !extra[45] ? 1 : 0);
  const words: [number, string][] = [];
  let count = 0;
  for (let at = /^['-]/.test(binary) && !extra[binary.charCodeAt(0)] ? 1 : 0; at < end; at++) {
    const start = at;
    while (at < end && isLetter(at)) at++;
    if (at === start) continue;
    count++;
    if (mode === 0) continue;
    if (count > LONG_LIST) spend(1);
    words.push([start, fromBinary(binary.slice(start, at))]);
  }
  return mode === 0 ? count : mode === 1 ? words.map(([, word]) => word) : fromEntries(words);
}

export function levenshtein(first: unknown, second: unknown, ...costs: unknown[]): number {
  const from = toBinary(stringArg(first));
  const to = toBinary(stringArg(second));
  const [insertion = 1, replacement = 1, deletion = 1] = costs.map(intArg);
  spend((from.length * to.length) / 64);
  chargeLongList(to.length);
  let row = Array.from({ length: to.length + 1 }, (_, column) => column * insertion);
  for (const byte of from) {
    const above = row;
    let left = Number.POSITIVE_INFINITY;
    row = above.map((cost, column) => {
      const diagonal = (above[column - 1] ?? Number.POSITIVE_INFINITY) + (to[column - 1] === byte ? 0 : replacement);
      left = Math.min(left + insertion, cost + deletion, diagonal);
      return left;
    });
  }
  return row.at(-1) ?? 0;
}

/** The longest common run, plus the same of what lies on each side of it. */
function sharedBytes(left: string, right: string): number {
  spend((left.length * right.length) / 64);
  let longest = 0;
  let leftAt = 0;
  let rightAt = 0;
  for (let i = 0; i + longest < left.length; i++) {
    for (let j = 0; j + longest < right.length; j++) {
      let length = 0;
      while (i + length < left.length && left[i + length] === right[j + length]) length++;
      if (length > longest) [longest, leftAt, rightAt] = [length, i, j];
    }
  }
  if (longest === 0) return 0;
  const before = sharedBytes(left.slice(0, leftAt), right.slice(0, rightAt));
  return before + longest + sharedBytes(left.slice(leftAt + longest), right.slice(rightAt + longest));
}

export function similar_text(left: unknown, right: unknown): number {
  return sharedBytes(toBinary(stringArg(left)), toBinary(stringArg(right)));
}

/** From A to Z. A letter without a sound (0) separates equal ones. */
const SOUNDS = "01230120022455012623010202";

export function soundex(text: unknown): string {
  const letters = strtoupper(text).replace(/[^A-Z]/g, "");
  const sounds = splitCharacters(letters)
    .map((letter) => SOUNDS[letter.charCodeAt(0) - 65])
    .join("");
  const distinct = sounds.replace(/(.)\1+/g, "$1");
  return (letters.slice(0, 1) + distinct.slice(1).replaceAll("0", "")).padEnd(4, "0").slice(0, 4);
}
