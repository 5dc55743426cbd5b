import { isArray, isStream, listOf } from "../collections.ts";
import { toArray } from "../php/array.ts";
import { isNull } from "../php/functions/arguments.ts";
import { str_replace } from "../php/functions/replace.ts";
import { implode } from "../php/functions/strings.ts";
import { count } from "../php/functions/types.ts";
import { toText } from "../text.ts";

// Smarty's lenient versions of PHP's functions.

export function countOf(value: unknown, mode: unknown = 0): number {
  if (isArray(value) || isStream(value)) return count(value, mode);
  return isNull(value) ? 0 : 1;
}

/** Takes the array and the separator in either order. */
export function join(first: unknown, second: unknown = ""): string {
  return isArray(second) ? implode(toText(first), second) : implode(toText(second), toArray(first));
}

export function replace(subject: unknown, search: unknown, replacement: unknown): unknown {
  return !isArray(search) && isArray(replacement) ? false : str_replace(search, replacement, subject);
}

/** Drops the `e` modifier, with which old versions of PHP ran the replacement as code. */
export function withoutEval(pattern: unknown): unknown {
  if (isArray(pattern)) return listOf(pattern).map((item) => withoutEval(toText(item)));
  const text = toText(pattern).split("\0", 1).join("");
  let start = text.length;
  while (/[a-zA-Z\s]/.test(text.charAt(start - 1))) start--;
  return text.slice(0, start) + text.slice(start).replaceAll("e", "");
}
