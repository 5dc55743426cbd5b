import { ltrim, rtrim } from "../../../../runtime/php/index.ts";
import type { Phrase, Tag } from "./tag.ts";

/** Splits the phrase's own text, never a tag in it. */
export function splitPhrase(phrase: Phrase, separator: string | RegExp): Phrase[] {
  const phrases: (string | Tag)[][] = [[]];
  for (const part of phrase) {
    for (const [index, piece] of (typeof part === "string" ? part.split(separator) : [part]).entries()) {
      if (index > 0) phrases.push([]);
      if (piece !== "") phrases.at(-1)?.push(piece);
    }
  }
  return phrases;
}

export function trimPhrase(phrase: Phrase): Phrase {
  const trimmed = phrase.map((part, index) => {
    if (typeof part !== "string") return part;
    const rest = index === 0 ? ltrim(part) : part;
    return index === phrase.length - 1 ? rtrim(rest) : rest;
  });
  return trimmed.filter((part) => part !== "");
}

/** The text that the phrase starts with. */
export function headOf([first]: Phrase): string {
  return typeof first === "string" ? first : "";
}

/** Drops `length` characters of its head. */
export function behead(phrase: Phrase, length: number): Phrase {
  return length === 0 ? phrase : [headOf(phrase).slice(length), ...phrase.slice(1)].filter((part) => part !== "");
}

/** The content of a phrase that is one quoted string, in which `''` stands for a quote. */
export function unquote(phrase: Phrase): Phrase | undefined {
  if (!headOf(phrase).startsWith("'")) return undefined;
  const parts = [...behead(phrase, 1)];
  const last = parts.pop();
  if (typeof last !== "string" || !last.endsWith("'")) return undefined;
  parts.push(last.slice(0, -1));
  if (parts.some((part) => typeof part === "string" && part.replaceAll("''", "").includes("'"))) return undefined;
  return parts
    .map((part) => (typeof part === "string" ? part.replaceAll("''", "'") : part))
    .filter((part) => part !== "");
}

export function joinPhrases(phrases: readonly Phrase[], separator: string): Phrase {
  return phrases.flatMap((phrase, index) => (index > 0 ? [separator, ...phrase] : phrase));
}

/** A subname of the form `method(a,b)`. Tags may stand in its arguments. */
export function callIn(subname: Phrase): { method: string; args: Phrase[] } | undefined {
  const [, method] = /^([^(]+)\(/.exec(headOf(subname)) ?? [];
  if (method === undefined) return undefined;
  const parts = [...behead(subname, method.length + 1)];
  const last = parts.pop();
  if (typeof last !== "string" || !last.endsWith(")")) return undefined;
  return { method, args: parts.length === 0 && last === ")" ? [] : splitPhrase([...parts, last.slice(0, -1)], ",") };
}
