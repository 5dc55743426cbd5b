import { listOf } from "../collections.ts";
import type { Escaper } from "../escape.ts";
import { checkLength } from "../limits.ts";
import { equals } from "../php/compare.ts";
import { byteLength } from "../php/functions/bytes.ts";
import { var_export } from "../php/functions/dump.ts";
import { mb_substr } from "../php/functions/multibyte.ts";
import { gettype } from "../php/functions/types.ts";
import { toText } from "../text.ts";
import { type Conversion, convert } from "./conversion.ts";
import { isList, printable } from "./fields.ts";

// Parameter `ope`.

export function joinList(value: unknown, separator: string, conversion: Conversion, escaper?: Escaper): string {
  const items = isList(value) ? listOf(value) : [value];
  return items.map((item) => convert(printable(item), conversion, escaper)).join(separator);
}

export function mask(text: string, pattern: string): string {
  const parts = pattern.split("*");
  checkLength(text.length * (parts.length - 1));
  return parts.join(text);
}

export function isAmong(text: string, choices: readonly string[]): boolean {
  return choices.some((choice) => equals(text, choice));
}

/** `max` on UTF-8: the limit is in bytes, but the cut is in characters. */
export function cutCharacters(text: string, limit: number, ending: string): string {
  return limit > 0 && byteLength(text) > limit ? mb_substr(text, 0, limit) + ending : text;
}

/** `max` in bytes. Cut inside a character, the text is not UTF-8, and PHP's escaping then gives nothing: see `lossy`. */
export function cutBytes(text: string, limit: number, ending: string, lossy: boolean): string {
  if (limit <= 0 || text.length * 3 <= limit) return text;
  const { read, written } = new TextEncoder().encodeInto(text, new Uint8Array(limit));
  if (read === text.length) return text;
  return written < limit && lossy ? "" : text.slice(0, read) + ending;
}

/** As `var_export` writes it, after its type. */
export function describeValue(value: unknown): string {
  return `(${gettype(value)}) ${var_export(value)}`;
}

/** `nif` */
export function blankIf(value: unknown, text: string): unknown {
  return toText(printable(value)) === text ? "" : value;
}
