import { entriesOf, isArray, listOf } from "../../collections.ts";
import { fail } from "../../errors.ts";
import { checkLength } from "../../limits.ts";
import { splitText } from "../../split.ts";
import { toText } from "../../text.ts";
import { fromEntries } from "../array.ts";
import { entriesArg, isNull, stringArg } from "./arguments.ts";
import { fromBinary, toBinary } from "./bytes.ts";
import { strtolower } from "./case.ts";

type Replacer = (text: string, sought: string, replacement: string) => string;

/** Finds in `searched`, and copies from `text`, which has the same length. */
function replaceFound(text: string, searched: string, sought: string, replacement: string): string {
  if (sought === "") return text;
  let result = "";
  let copied = 0;
  for (let at = searched.indexOf(sought); at >= 0; at = searched.indexOf(sought, copied)) {
    result += text.slice(copied, at) + replacement;
    copied = at + sought.length;
    if (result.length > 65_536) checkLength(result.length);
  }
  return result + text.slice(copied);
}

const exactly: Replacer = (text, sought, replacement) => replaceFound(text, text, sought, replacement);
const inAnyCase: Replacer = (text, sought, replacement) =>
  replaceFound(text, strtolower(text), strtolower(sought), replacement);

/** Pairs each thing sought with its replacement, where either may be an array. */
export function replacementPairs(search: unknown, replace: unknown): [string, string][] {
  if (!isArray(search)) return [[stringArg(search), stringArg(replace)]];
  const replacements = isArray(replace) ? listOf(replace) : undefined;
  return listOf(search).map((sought, index) => [toText(sought), toText(replacements ? replacements[index] : replace)]);
}

/** Changes a subject, or each of an array of subjects. */
export function mapSubject(subject: unknown, change: (text: string) => unknown): unknown {
  if (!isArray(subject)) return change(stringArg(subject));
  return fromEntries(entriesOf(subject).map(([key, item]) => [key, change(toText(item))]));
}

function replaceEach(search: unknown, replace: unknown, subject: unknown, replacer: Replacer): unknown {
  const pairs = replacementPairs(search, replace);
  return mapSubject(subject, (text) => pairs.reduce((current, [from, to]) => replacer(current, from, to), text));
}

export function str_replace(search: unknown, replace: unknown, subject: unknown): unknown {
  if (typeof search === "string" && typeof replace === "string" && typeof subject === "string") {
    return exactly(subject, search, replace);
  }
  return replaceEach(search, replace, subject, exactly);
}

export function str_ireplace(search: unknown, replace: unknown, subject: unknown): unknown {
  return replaceEach(search, replace, subject, inAnyCase);
}

function translate(text: string, table: ReadonlyMap<string, string>): string {
  const keys = [...table.keys()].filter((key) => key !== "");
  const initials = new Set(keys.map((key) => key[0]));
  const lengths = [...new Set(keys.map((key) => key.length))].sort((a, b) => b - a);
  let result = "";
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    if (!initials.has(text[at])) continue;
    const length = lengths.find((size) => at + size <= text.length && table.has(text.slice(at, at + size)));
    if (length === undefined) continue;
    result += text.slice(copied, at) + table.get(text.slice(at, at + length));
    if (result.length > 65_536) checkLength(result.length);
    copied = at + length;
    at = copied - 1;
  }
  return result + text.slice(copied);
}

export function strtr(text: unknown, from: unknown, to?: unknown): string {
  if (isNull(to)) {
    return translate(stringArg(text), new Map(entriesArg(from).map(([key, value]) => [`${key}`, toText(value)])));
  }
  if (isArray(from)) fail("type", "strtr() takes an array of pairs, or two strings");
  const targets = toBinary(stringArg(to));
  const sources = toBinary(stringArg(from)).slice(0, targets.length);
  const table = new Map(splitText(sources, "").map((source, index) => [source, targets.charAt(index)]));
  return fromBinary(translate(toBinary(stringArg(text)), table));
}
