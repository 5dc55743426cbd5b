export type ArgumentList =
  { readonly args: readonly string[]; readonly end: number } | { readonly fault: string; readonly at: number };

const UNCLOSED = "the function call is not closed";

const isSpace = (character: string): boolean => character !== "" && " \t\n\v\f\r".includes(character);
const isQuote = (character: string): boolean => character === "'" || character === '"';

/**
 * Reads the arguments of a `func_` call from after its `(`. With `strict`, as in Sigma, none may be empty, a backslash in
 * quotes is dropped, and quotes inside a bare argument hide its commas and brackets.
 */
export function readArguments(text: string, start: number, strict: boolean): ArgumentList {
  const args: string[] = [];
  let at = start;

  const skipSpace = (): void => {
    while (isSpace(text.charAt(at))) at++;
  };
  const skipQuoted = (withEscapes: boolean): void => {
    const quote = text[at++];
    while (at < text.length && text[at] !== quote) at += withEscapes && text[at] === "\\" ? 2 : 1;
    at++;
  };
  const readQuoted = (): string => {
    const first = at + 1;
    skipQuoted(true);
    const content = text.slice(first, at - 1);
    return strict ? content.replace(/\\(.)/gs, "$1") : content;
  };
  const readBare = (): string => {
    const first = at;
    while (at < text.length && text[at] !== "," && text[at] !== ")") {
      if (strict && isQuote(text.charAt(at))) skipQuoted(false);
      else at++;
    }
    let end = at;
    while (end > first && isSpace(text.charAt(end - 1))) end--;
    return text.slice(first, end);
  };

  skipSpace();
  if (text[at] === ")") return { args, end: at + 1 };
  for (;;) {
    skipSpace();
    if (strict && (text[at] === "," || text[at] === ")"))
      return { fault: `an argument is missing before "${text[at]}"`, at };
    args.push(isQuote(text.charAt(at)) ? readQuoted() : readBare());
    skipSpace();
    if (at >= text.length) return { fault: UNCLOSED, at: start - 1 };
    if (text[at] === ")") return { args, end: at + 1 };
    if (text[at] !== ",") return { fault: `expected "," or ")" after the quoted argument`, at };
    at++;
  }
}
