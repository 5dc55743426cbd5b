import { contains, type Range } from "../ranges.ts";
import type { Markup, Token } from "./markup.ts";
import type { Search } from "./zones.ts";

/** An attribute, with the space before it. One that is still to be made has an empty range where it would go. */
export interface Attribute extends Range {
  readonly name: string;
  readonly nameEnd: number;
  /** Without its quotes. */
  readonly value: Range | undefined;
  /** Its own, or for one without a value that of its neighbours. */
  readonly quote: string;
}

const endOfAttributes = (token: Token): number => token.end - (token.kind === "single" ? 2 : 1);

/** The attributes of a token, in order. The template's own tags between them are passed over. */
export function attributesOf(markup: Markup, token: Token): Attribute[] {
  const { text, tagEnds } = markup;
  const limit = endOfAttributes(token);
  const skip = (from: number, goesOn: (character: string, offset: number) => boolean): number => {
    let at = from;
    while (at < limit && goesOn(text.charAt(at), at)) at = tagEnds.get(at) ?? at + 1;
    return Math.min(at, limit);
  };
  const isSpace = (character: string): boolean => character <= " ";

  const attributes: Attribute[] = [];
  for (let at = token.nameEnd; at < limit; ) {
    const first = skip(at, (character, offset) => isSpace(character) || character === "=" || tagEnds.has(offset));
    const nameEnd = skip(
      first,
      (character, offset) => !isSpace(character) && character !== "=" && !tagEnds.has(offset),
    );
    if (nameEnd === first) break;
    const equals = skip(nameEnd, isSpace);
    let value: Range | undefined;
    let quote = "";
    if (text[equals] === "=") {
      const opening = skip(equals + 1, isSpace);
      quote = /["']/.test(text.charAt(opening)) ? text.charAt(opening) : "";
      const start = opening + quote.length;
      value = { start, end: skip(start, (character) => (quote ? character !== quote : !isSpace(character))) };
    }
    at = Math.min(value ? value.end + quote.length : nameEnd, limit);
    const start = text[first - 1] === " " ? first - 1 : first;
    attributes.push({ start, end: at, name: text.slice(first, nameEnd), nameEnd, value, quote });
  }
  return attributes;
}

export function attributeText(markup: Markup, token: Token, name: string): string | undefined {
  const value = attributesOf(markup, token).find((attribute) => attribute.name === name)?.value;
  return value && markup.text.slice(value.start, value.end);
}

/** The attribute whose value holds the tag. */
export function attributeAround({ markup, anchor, bounds }: Search): Attribute | undefined {
  const token = markup.before(anchor.start);
  if (!token || token.start < bounds.start || token.end < anchor.end) return undefined;
  return attributesOf(markup, token).find(({ value }) => value && contains(value, anchor));
}

/** Follows `[+]tag+tag` from the anchor. A tag in brackets is one that encloses it, and no name means any tag. */
function findToken(path: string, { markup, anchor, bounds, aliases }: Search): Token | undefined {
  const forward = path.startsWith("+");
  let offset = forward ? anchor.end : anchor.start;
  let token: Token | undefined;
  for (const step of path.slice(Number(forward)).split("+")) {
    const written = step.replace(/[\s()]/g, "");
    const alias = aliases(written);
    const name = typeof alias === "string" ? alias : written;
    const level = step.split("(").length - 1;
    if (name === "") token = forward ? markup.after(offset) : markup.before(offset);
    else token = level > 0 && !forward ? markup.opening(name, offset, level) : markup.nearest(name, offset, forward);
    if (!token || !contains(bounds, token)) return undefined;
    offset = forward ? token.end : token.start;
  }
  return token;
}

/** After all the white space that ends the token, but for a last blank. The template's own tags there count for nothing. */
function placeForNew({ text, tagEnds }: Markup, token: Token, from: number): number {
  let place = from;
  for (let at = from; at < endOfAttributes(token); at = tagEnds.get(at) ?? at + 1) {
    if (!tagEnds.has(at)) place = text[at] === " " ? at : at + 1;
  }
  return place;
}

/** The target of `att=path#name`. `newQuote` is the option `attDelim`. */
export function findAttribute(path: string, search: Search, newQuote?: string | false): Attribute | undefined {
  if (path === ".") return attributeAround(search);
  const hash = path.lastIndexOf("#");
  const name = path.slice(hash + 1).trim();
  const token = findToken(path.slice(0, Math.max(hash, 0)), search);
  if (!token) return undefined;
  const attributes = attributesOf(search.markup, token);
  const usual = attributes.findLast(({ quote }) => quote)?.quote ?? "";
  const existing = attributes.find((attribute) => attribute.name.toLowerCase() === name.toLowerCase());
  if (existing) return existing.value ? existing : { ...existing, quote: usual };
  const end = placeForNew(search.markup, token, attributes.at(-1)?.end ?? token.nameEnd);
  return { start: end, end, name, nameEnd: end, value: undefined, quote: newQuote || usual || '"' };
}
