import type { Source, Span } from "../../source/source.ts";

export type Wrapper = "%" | "!" | "$" | ":" | "*" | "#";

export interface Token {
  readonly word: string;
  /** With both wrappers. */
  readonly span: Span;
}

export type Piece =
  | { readonly kind: "text"; readonly text: string; readonly span: Span }
  /** Tokens that share wrappers, as in `%C3%A9%name%`. Which of them count depends on the words that are defined. */
  | { readonly kind: "run"; readonly wrapper: Wrapper; readonly tokens: readonly Token[] };

const wordPattern = (extra: string): RegExp => new RegExp(`[\\p{L}_][\\p{L}\\p{M}\\p{N}_.${extra}-]*`, "uy");
const WORD = wordPattern("");
const WORDS: Partial<Record<Wrapper, RegExp>> = { "%": wordPattern(" "), "*": wordPattern(":") };

/** Splits a template. `mayBeDefined` rules out words that can never be tokens, so that they stay plain text. */
export function scan(source: Source, mayBeDefined: (wrapper: Wrapper, word: string) => boolean): Piece[] {
  const { text } = source;
  const pieces: Piece[] = [];
  let textStart = 0;
  const endText = (end: number): void => {
    if (end > textStart)
      pieces.push({ kind: "text", text: text.slice(textStart, end), span: source.span(textStart, end) });
  };

  const tokenAt = (start: number, wrapper: Wrapper): Token | undefined => {
    const pattern = WORDS[wrapper] ?? WORD;
    pattern.lastIndex = start + 1;
    const word = pattern.exec(text)?.[0];
    if (!word || word.endsWith(" ") || text[pattern.lastIndex] !== wrapper || !mayBeDefined(wrapper, word))
      return undefined;
    return { word, span: source.span(start, start + word.length + 2) };
  };

  const wrappers = /[%!$:*#]/g;
  for (let opening = wrappers.exec(text); opening; opening = wrappers.exec(text)) {
    const wrapper = opening[0] as Wrapper;
    const tokens: Token[] = [];
    for (let token = tokenAt(opening.index, wrapper); token; token = tokenAt(token.span.end - 1, wrapper))
      tokens.push(token);
    const last = tokens.at(-1);
    if (!last) continue;
    endText(opening.index);
    pieces.push({ kind: "run", wrapper, tokens });
    textStart = last.span.end;
    wrappers.lastIndex = textStart;
  }
  endText(text.length);
  return pieces;
}
