import { isArray, listOf } from "../collections.ts";
import { fail } from "../errors.ts";
import { escaped, html } from "../escape.ts";
import { checkOutput, spend } from "../limits.ts";
import { stringArg } from "../php/functions/arguments.ts";
import {
  implode,
  mb_strlen,
  mb_substr,
  str_pad,
  str_repeat,
  str_replace,
  trim,
  wordwrap,
} from "../php/functions/index.ts";
import { toBool, toInt } from "../php/numbers.ts";
import { unwrap } from "../raw.ts";
import { countMatches } from "../split.ts";
import { raw, toText } from "../text.ts";
import { washMarkup } from "./markup.ts";

export function charactersOf(text: string): string[] {
  spend(text.length);
  return [...text];
}

export function upfirst(input: unknown): string {
  return stringArg(input).replace(/^./su, (first) => first.toUpperCase());
}

export function upword(input: unknown): string {
  return stringArg(input).replace(/(?<=^| )[^ ]/gu, (first) => first.toUpperCase());
}

export function countWords(input: unknown): number {
  return countMatches(stringArg(input), /\w+/g);
}

/** Cuts each run of `character` down to one. Of a longer string, only the last character counts as repeating. */
export function simplify(input: unknown, character: unknown = " "): string {
  const single = toText(character);
  const doubled = single + single.slice(-1);
  const text = stringArg(input);
  if (single === "") return text;
  let result = "";
  let copied = 0;
  for (let at = text.indexOf(doubled); at >= 0; at = text.indexOf(doubled, copied)) {
    result += text.slice(copied, at) + single;
    copied = at + doubled.length;
    while (text[copied] === single.at(-1)) copied++;
  }
  return result + text.slice(copied);
}

export function shorten(input: unknown, length: unknown = 80, ending: unknown = "...", where?: unknown): unknown {
  const [size, longest] = [mb_strlen(input), toInt(length)];
  if (size <= longest) return unwrap(input);
  const kept = longest - mb_strlen(ending);
  if (unwrap(where) !== "middle") return trim(mb_substr(input, 0, kept)) + toText(ending);
  if (kept <= 0) return unwrap(input);
  const head = Math.floor(kept / 2);
  return mb_substr(input, 0, head) + toText(ending) + mb_substr(input, size - (kept - head));
}

export function pad(input: unknown, length: unknown = 0, filler: unknown = " "): string {
  return str_pad(input, length, filler);
}

export function wrap(input: unknown, width: unknown = 75, lineBreak: unknown = "\n", cut: unknown = false): string {
  return wordwrap(input, width, lineBreak, toBool(cut));
}

export function indent(input: unknown, depth: unknown, type?: unknown, filler: unknown = " "): string {
  if (toInt(depth) < 0) fail("bad-argument", "indent cannot take a negative count");
  const kind = unwrap(type);
  const margin = str_repeat(kind === "tab" ? "\t" : kind === "custom" ? filler : " ", toInt(depth));
  return margin + toText(str_replace("\n", `\n${margin}`, toText(input)));
}

export function join(input: unknown, glue: unknown = ""): string {
  return implode(glue, input);
}

export function codePoints(input: unknown): number[] {
  return charactersOf(stringArg(input)).map((character) => character.codePointAt(0) ?? 0);
}

export function fromCodePoints(input: unknown): string | false {
  if (!isArray(input)) return false;
  const characterOf = (code: number): string =>
    code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : fail("bad-argument", `${code} is not a character`);
  return listOf(input).map(toInt).map(characterOf).join("");
}

const octal = (character: string): string => `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`;
const PDF_CALLS: Readonly<Record<string, string>> = {
  " ": "<C:callSpace>",
  "\t": "<C:callTab>",
  "\n": "<C:callNewLine>",
};

/** With `asMarkup`, a result that is safe in HTML is marked as such, and `javascript` is made safe there too. */
export function wash(input: unknown, type: unknown, asMarkup: boolean): unknown {
  const marked = (text: string): unknown => (asMarkup ? raw(checkOutput(text)) : checkOutput(text));
  switch (unwrap(type)) {
    case "xhtml":
      return marked(escaped(washMarkup(input), html));
    case "email":
      return marked(escaped(washMarkup(input), html).replaceAll("@", '<span class="spamfilter">SPAMFILTER</span>@'));
    case "javascript":
      return marked(
        toText(input)
          .replaceAll("\\", "\\\\")
          .replace(asMarkup ? /["'<>&]/g : /["']/g, octal),
      );
    case "pdf":
      return toText(input).replace(/\r\n|[ \t\n]/g, (space) => PDF_CALLS[space.slice(-1)] ?? "");
    default:
      return input;
  }
}
