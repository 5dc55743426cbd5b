import { badValue, boolArg, intArg, optionalIntArg, stringArg } from "./arguments.ts";
import { fromBinary, toBinary } from "./bytes.ts";
import { strtolower } from "./case.ts";

/** An offset from either end, as an index. */
export function offsetWithin(size: number, offset: unknown): number {
  const from = intArg(offset);
  if (Math.abs(from) > size) badValue(`the offset ${from} is outside the string`);
  return from < 0 ? size + from : from;
}

export function strpos(haystack: unknown, needle: unknown, offset: unknown = 0): number | false {
  const binary = toBinary(stringArg(haystack));
  const index = binary.indexOf(toBinary(stringArg(needle)), offsetWithin(binary.length, offset));
  return index >= 0 && index;
}

export function stripos(haystack: unknown, needle: unknown, offset: unknown = 0): number | false {
  return strpos(strtolower(haystack), strtolower(needle), offset);
}

export function strrpos(haystack: unknown, needle: unknown, offset: unknown = 0): number | false {
  const binary = toBinary(stringArg(haystack));
  const bound = offsetWithin(binary.length, offset);
  const backwards = intArg(offset) < 0;
  const index = binary.lastIndexOf(toBinary(stringArg(needle)), backwards ? bound : binary.length);
  return index >= (backwards ? 0 : bound) && index;
}

export function strripos(haystack: unknown, needle: unknown, offset: unknown = 0): number | false {
  return strrpos(strtolower(haystack), strtolower(needle), offset);
}

function partAt(text: string, index: number, before: unknown): string | false {
  const wantsStart = boolArg(before);
  return index >= 0 && (wantsStart ? text.slice(0, index) : text.slice(index));
}

export function strstr(haystack: unknown, needle: unknown, before: unknown = false): string | false {
  const text = stringArg(haystack);
  return partAt(text, text.indexOf(stringArg(needle)), before);
}

export function stristr(haystack: unknown, needle: unknown, before: unknown = false): string | false {
  return partAt(stringArg(haystack), strtolower(haystack).indexOf(strtolower(needle)), before);
}

export function strrchr(haystack: unknown, needle: unknown): string | false {
  const binary = toBinary(stringArg(haystack));
  const index = binary.lastIndexOf(toBinary(stringArg(needle))[0] ?? "\0");
  return index >= 0 && fromBinary(binary.slice(index));
}

export function str_contains(haystack: unknown, needle: unknown): boolean {
  return stringArg(haystack).includes(stringArg(needle));
}

export function str_starts_with(haystack: unknown, needle: unknown): boolean {
  return stringArg(haystack).startsWith(stringArg(needle));
}

export function str_ends_with(haystack: unknown, needle: unknown): boolean {
  return stringArg(haystack).endsWith(stringArg(needle));
}

export function substr_count(haystack: unknown, needle: unknown, offset: unknown = 0, length?: unknown): number {
  const binary = toBinary(stringArg(haystack));
  const sought = toBinary(stringArg(needle)) || badValue("substr_count() needs something to look for");
  const rest = binary.slice(offsetWithin(binary.length, offset));
  const part = rest.slice(0, offsetWithin(rest.length, optionalIntArg(length) ?? rest.length));
  let count = 0;
  for (let at = part.indexOf(sought); at >= 0; at = part.indexOf(sought, at + sought.length)) count++;
  return count;
}
