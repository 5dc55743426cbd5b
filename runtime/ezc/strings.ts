import { keepMarkup } from "../markup.ts";
import { add, concat, subtract } from "../php/arithmetic.ts";
import { intArg, isNull, stringArg } from "../php/functions/arguments.ts";
import { byteLength } from "../php/functions/bytes.ts";
import {
  ltrim,
  mb_strlen,
  mb_strpos,
  mb_strtolower,
  mb_strtoupper,
  mb_substr,
  rtrim,
  str_pad,
  str_replace,
} from "../php/functions/index.ts";
import { mapSubject, replacementPairs } from "../php/functions/replace.ts";
import { splitCharacters, splitText } from "../split.ts";

/** For changes that bring in no other data, so that captured text is not escaped again. */
function keepingRaw(value: unknown, change: (text: string) => string): unknown {
  return keepMarkup((input) => change(stringArg(input)), value);
}

export function upper(value: unknown): unknown {
  return keepingRaw(value, mb_strtoupper);
}

export function lower(value: unknown): unknown {
  return keepingRaw(value, mb_strtolower);
}

export function capitalize(value: unknown): unknown {
  return keepingRaw(value, (text) => text.replace(/^./su, (first) => mb_strtoupper(first)));
}

export function simplify(value: unknown): unknown {
  return keepingRaw(value, (text) => ltrim(rtrim(text.replace(/[ \t-\r]+/g, " "))));
}

type Sides = "left" | "right" | "both";

export function trim(sides: Sides, value: unknown, characters?: unknown): unknown {
  return keepingRaw(value, (text) => {
    if (!isNull(characters)) return trimCharacters(sides, text, new Set(stringArg(characters)));
    const rest = sides === "right" ? text : ltrim(text);
    return sides === "left" ? rest : rtrim(rest);
  });
}

/** As in the original, an empty list leaves nothing, and the right end lies before a final line feed. */
function trimCharacters(sides: Sides, text: string, unwanted: ReadonlySet<string>): string {
  if (unwanted.size === 0) return "";
  const all = splitCharacters(text);
  const feed = all.at(-1) === "\n" && !unwanted.has("\n") ? all.pop() : "";
  const isKept = (character: string): boolean => !unwanted.has(character);
  const start = sides === "right" ? 0 : all.findIndex(isKept);
  const end = sides === "left" ? all.length : all.findLastIndex(isKept) + 1;
  return (start < 0 ? "" : all.slice(start, end).join("")) + feed;
}

export function reverse(value: unknown): string {
  return splitCharacters(stringArg(value)).reverse().join("");
}

export function chop(text: unknown, length: unknown): string {
  return mb_substr(text, 0, subtract(mb_strlen(text), length));
}

/** What precedes `index`, then `inserted`, then what follows `index + length`. */
export function splice(text: unknown, index: unknown, length: unknown, inserted?: unknown): string {
  return concat(mb_substr(text, 0, index), inserted, mb_substr(text, add(index, length)));
}

/** The text counts in characters, and the padding in bytes. */
export function pad(value: unknown, length: unknown, padding: unknown, side: number): string {
  const text = stringArg(value);
  return str_pad(text, intArg(length) + byteLength(text) - mb_strlen(text), padding ?? "", side);
}

/** An empty string is found nowhere. */
export function indexOf(text: unknown, part: unknown, offset: unknown = 0): number | false {
  const index = mb_strpos(text, part, offset);
  return stringArg(part) !== "" && index;
}

export function replaceCounting(
  subject: unknown,
  search: unknown,
  replacement: unknown,
): { text: unknown; count: number } {
  let count = 0;
  const text = mapSubject(subject, (given) =>
    replacementPairs(search, replacement).reduce((current, [from, to]) => {
      if (from !== "") count += splitText(current, from).length - 1;
      return stringArg(str_replace(from, to, current));
    }, given),
  );
  return { text, count };
}
