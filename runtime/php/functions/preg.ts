import { isArray, type PhpArray } from "../../collections.ts";
import { checkLength, spend } from "../../limits.ts";
import { LONG_LIST } from "../../split.ts";
import { toText } from "../../text.ts";
import { fromEntries } from "../array.ts";
import { entriesArg, intArg, stringArg } from "./arguments.ts";
import { byteLength, fromBinary, toBinary } from "./bytes.ts";
import { memoized } from "./memo.ts";
import { compilePattern, matchAfter, matchFrom, type Pattern } from "./pcre.ts";
import { mapSubject, replacementPairs } from "./replace.ts";

// As in PHP, a malformed pattern gives false or null. One that JavaScript cannot express is an error.

const PREG_SPLIT_NO_EMPTY = 1;
const PREG_SPLIT_DELIM_CAPTURE = 2;
const PREG_SPLIT_OFFSET_CAPTURE = 4;

function encode({ unicode }: Pattern, text: string): string {
  return unicode ? text : toBinary(text);
}

function decode({ unicode }: Pattern, text: string): string {
  return unicode ? text : fromBinary(text);
}

function* matchesIn(pattern: Pattern, subject: string): Iterable<RegExpExecArray> {
  let count = 0;
  for (let match = matchFrom(pattern, subject, 0); match; match = matchAfter(pattern, match)) {
    spend(++count > LONG_LIST ? pattern.slots.length : 1 / 16);
    yield match;
  }
}

/** Up to the last group that took part. */
function groupsOf(pattern: Pattern, match: RegExpExecArray): string[] {
  const count = pattern.slots.findLastIndex((slot) => match[slot] !== undefined) + 1;
  return pattern.slots.slice(0, count).map((slot) => decode(pattern, match[slot] ?? ""));
}

/** A named group appears under its name and then under its number. */
function withNames({ names }: Pattern, groups: readonly unknown[]): PhpArray {
  const keys = (number: number): unknown[] => (names[number] === undefined ? [number] : [names[number], number]);
  return fromEntries(groups.flatMap((group, number) => keys(number).map((key) => [key, group] as const)));
}

export function preg_match(source: unknown, subject: unknown): number | false {
  const text = stringArg(subject);
  const pattern = compilePattern(stringArg(source));
  return pattern !== null && (matchFrom(pattern, encode(pattern, text), 0) ? 1 : 0);
}

export function preg_match_all(source: unknown, subject: unknown): number | false {
  const text = stringArg(subject);
  const pattern = compilePattern(stringArg(source));
  if (!pattern) return false;
  let count = 0;
  for (const _ of matchesIn(pattern, encode(pattern, text))) count++;
  return count;
}

/** What `preg_match` puts in its third argument. */
export function firstMatch(source: unknown, subject: unknown): PhpArray {
  const pattern = compilePattern(stringArg(source));
  const match = pattern && matchFrom(pattern, encode(pattern, stringArg(subject)), 0);
  return match ? withNames(pattern, groupsOf(pattern, match)) : [];
}

/** What `preg_match_all` puts in its third argument: a list for each group. */
export function allMatches(source: unknown, subject: unknown): PhpArray {
  const pattern = compilePattern(stringArg(source));
  if (!pattern) return [];
  const columns = pattern.slots.map((): string[] => []);
  for (const match of matchesIn(pattern, encode(pattern, stringArg(subject)))) {
    for (const [index, slot] of pattern.slots.entries()) columns[index]?.push(decode(pattern, match[slot] ?? ""));
  }
  return withNames(pattern, columns);
}

function substitute(pattern: Pattern, text: string, most: number, make: (match: RegExpExecArray) => string): string {
  const subject = encode(pattern, text);
  let result = "";
  let copied = 0;
  let left = most;
  for (let match = matchFrom(pattern, subject, 0); match && left-- !== 0; match = matchAfter(pattern, match)) {
    result += subject.slice(copied, match.index) + make(match);
    copied = match.index + match[0].length;
    if (result.length > 65_536) checkLength(result.length);
  }
  return decode(pattern, result + subject.slice(copied));
}

/** Text, and the numbers of the groups that go between. */
function parseReplacement(replacement: string): (string | number)[] {
  return replacement.split(/(\\[\\$]|[\\$]\d\d?|\$\{\d\d?\})/).map((part, index) => {
    if (index % 2 === 0) return part;
    return /\d/.test(part) ? Number(part.replace(/\D/g, "")) : part.slice(1);
  });
}

const cachedReplacement = /* @__PURE__ */ memoized(parseReplacement);

function replaceIn(text: string, source: string, replacement: string, most: number): string | null {
  const pattern = compilePattern(source);
  if (!pattern) return null;
  const parts = cachedReplacement(encode(pattern, replacement));
  return substitute(pattern, text, most, (match) => {
    let made = "";
    for (const part of parts) made += typeof part === "string" ? part : (match[pattern.slots[part] ?? -1] ?? "");
    return made;
  });
}

export function preg_replace(source: unknown, replacement: unknown, subject: unknown, limit: unknown = -1): unknown {
  const pairs = replacementPairs(source, replacement);
  const most = intArg(limit);
  if (pairs.some(([pattern]) => !compilePattern(pattern))) return isArray(subject) ? [] : null;
  return mapSubject(subject, (text) => pairs.reduce((now, [from, to]) => replaceIn(now, from, to, most) ?? "", text));
}

export function preg_split(source: unknown, text: unknown, limit: unknown = -1, flags: unknown = 0): unknown[] | false {
  const pattern = compilePattern(stringArg(source));
  if (!pattern) return false;
  const subject = encode(pattern, stringArg(text));
  const mode = intArg(flags);
  const pieces: unknown[] = [];
  const add = (piece: string, index: number): boolean => {
    if (piece === "" && mode & PREG_SPLIT_NO_EMPTY) return false;
    const offset = (): number => (pattern.unicode ? byteLength(subject.slice(0, index)) : index);
    pieces.push(mode & PREG_SPLIT_OFFSET_CAPTURE ? [decode(pattern, piece), offset()] : decode(pattern, piece));
    return true;
  };
  let left = intArg(limit) || -1;
  let copied = 0;
  for (const match of matchesIn(pattern, subject)) {
    if (left !== -1 && left <= 1) break;
    if (add(subject.slice(copied, match.index), copied) && left !== -1) left--;
    for (const group of mode & PREG_SPLIT_DELIM_CAPTURE ? groupsOf(pattern, match).slice(1) : []) {
      const piece = encode(pattern, group);
      add(piece, subject.indexOf(piece, match.index));
    }
    copied = match.index + match[0].length;
  }
  add(subject.slice(copied), copied);
  return pieces;
}

export function preg_grep(source: unknown, array: unknown, invert: unknown = 0): PhpArray | false {
  const entries = entriesArg(array);
  if (!compilePattern(stringArg(source))) return false;
  return fromEntries(entries.filter(([, value]) => preg_match(source, toText(value)) !== (intArg(invert) & 1)));
}

export function preg_quote(text: unknown, delimiter?: unknown): string {
  const extra = stringArg(delimiter)[0];
  return stringArg(text).replace(/[\0-\x7f]/g, (character) => {
    if (character === "\0") return "\\000";
    return character === extra || ".\\+*?[^]$(){}=!<>|:-#".includes(character) ? `\\${character}` : character;
  });
}
