import type { Range } from "../ranges.ts";

/** Text with the tags that stand in it. */
export type Phrase = readonly (string | Tag)[];

export interface Parameter {
  /** In its current spelling. */
  readonly name: string;
  /** Without its quotes. One that has no value reads as "1", as in PHP. */
  readonly value: Phrase;
  readonly text: string;
  readonly quoted: boolean;
  readonly valueless: boolean;
  /** A space, not `=`, parts it from its name. */
  readonly spaced?: boolean;
}

/** Whatever has the form of a tag. It is one only if its name is merged. */
export interface Tag extends Range {
  /** Up to the first dot. */
  readonly base: string;
  /** With its subnames. */
  readonly name: string;
  readonly subnames: readonly Phrase[];
  /** A combo, a merge or an operation may add to them. */
  parameters: readonly Parameter[];
  /** All of it, delimiters too. */
  readonly content: Phrase;
  /** If not, the range holds the opening delimiter and the base alone. */
  readonly closed: boolean;
  parent: Tag | undefined;
}

/** Of several, the last counts. */
export function parameterOf(tag: Tag, name: string): Parameter | undefined {
  return tag.parameters.findLast((parameter) => parameter.name === name);
}

export function textOfParameter(tag: Tag, name: string): string | undefined {
  return parameterOf(tag, name)?.text;
}

export function has(tag: Tag, name: string): boolean {
  return parameterOf(tag, name) !== undefined;
}

/** The values of `prefix1`, `prefix2` and so on, up to the first that is missing. */
export function numbered(tag: Tag, prefix: string): Parameter[] {
  const found: Parameter[] = [];
  for (let next = parameterOf(tag, `${prefix}1`); next; next = parameterOf(tag, prefix + (found.length + 1))) {
    found.push(next);
  }
  return found;
}

export function tagsIn(phrase: Phrase): Tag[] {
  return phrase.filter((part) => typeof part !== "string");
}

export function spell(phrase: Phrase): string {
  return phrase.map((part) => (typeof part === "string" ? part : spell(part.content))).join("");
}
