import { entriesOf, isArray } from "../collections.ts";
import { escaped, html } from "../escape.ts";
import { member } from "../member.ts";
import { concat } from "../php/arithmetic.ts";
import { fromEntries } from "../php/array.ts";
import { parsePrintfFormat } from "../php/functions/printf.ts";
import { Raw } from "../raw.ts";
import { toText } from "../text.ts";

// PHP code builds its markup in variables. Under `escape: "html"` such a string carries a mask: a copy in which each
// character of data that needs escaping is `HIDDEN`. So the code sees the true text, and the page gets only the data escaped.

/** One byte, like those that it stands for, so that offsets and widths hold. */
const HIDDEN = "\x01";
const SPECIAL = /[&<>"']/g;

type Operation = (...args: unknown[]) => unknown;

class Markup extends Raw {
  readonly #mask: string;

  constructor(text: string, mask: string) {
    super(text);
    this.#mask = mask;
  }

  /** Static, because a template must not find it as a member. */
  static maskOf(value: unknown): unknown {
    if (value instanceof Markup) return value.#mask;
    if (value instanceof Raw) return value.toString();
    const isText = typeof value === "string" || (typeof value === "object" && value !== null);
    return isText ? toText(value).replace(SPECIAL, HIDDEN) : value;
  }
}

function operandMask(value: unknown): unknown {
  return isArray(value)
    ? fromEntries(entriesOf(value).map(([key, item]) => [key, Markup.maskOf(item)]))
    : Markup.maskOf(value);
}

/** The text, with `change` applied wherever the mask hides a character. */
function unmasked(mask: string, text: string, change: (character: string) => string): string {
  return mask.replaceAll(HIDDEN, (_, offset: number) => change(text.charAt(offset)));
}

/** What to print for a value. */
export function markupOf(value: unknown): unknown {
  if (!(value instanceof Markup)) return value;
  return new Raw(unmasked(Markup.maskOf(value) as string, value.toString(), (character) => escaped(character, html)));
}

export function joinMarkup(...parts: unknown[]): unknown {
  const text = concat(...parts);
  return parts.some((part) => part instanceof Raw) ? new Markup(text, concat(...parts.map(Markup.maskOf))) : text;
}

/** Where the two runs went different ways, as when a search met a hidden character, the whole result is data. */
function paired(result: unknown, mask: unknown): unknown {
  if (isArray(result))
    return fromEntries(entriesOf(result).map(([key, item]) => [key, paired(item, member(mask, key))]));
  if (typeof result !== "string" || typeof mask !== "string" || mask.length !== result.length) return result;
  return mask.search(SPECIAL) >= 0 && unmasked(mask, result, toText) === result ? new Markup(result, mask) : result;
}

/** Runs a function that only moves, cuts or changes the case of its arguments: on their text, and on their masks. */
export function keepingMarkup(operation: Operation, ...args: unknown[]): unknown {
  return paired(operation(...args), operation(...args.map(operandMask)));
}

/** For `sprintf` and its kin, whose `%c` makes any character from a number. */
export function formatKeepingMarkup(print: Operation, format: unknown, ...args: unknown[]): unknown {
  const makesCharacters = parsePrintfFormat(format).conversions.some(({ letter }) => letter === "c");
  return makesCharacters ? print(format, ...args) : keepingMarkup(print, format, ...args);
}
