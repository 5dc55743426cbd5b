import { errorAt } from "../source/diagnostics.ts";
import { Source } from "../source/source.ts";
import type { DataOptions, Input } from "./input.ts";
import { glimpse, LINE_END, piecesOf, textOf } from "./text.ts";

const STRING = /"[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*)*"/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

export function readJson(input: Input, options: DataOptions): unknown {
  const text = textOf(input, options);
  return isJsonLines(text) ? [...jsonLines(input, options)] : parseJson(text, input.name, 1);
}

/** A file that is named as JSON Lines may hold one list after all. */
export function readJsonLines(input: Input, options: DataOptions): Iterable<unknown> {
  const start = glimpse(input);
  const isOneList = /^\s*\[/.test(start) && !isJsonLines(start);
  return isOneList ? (readJson(input, options) as unknown[]) : jsonLines(input, options);
}

function* jsonLines(input: Input, options: DataOptions): Iterable<unknown> {
  for (const { text, line } of piecesOf(input, options)) {
    for (const [index, json] of text.split(LINE_END).entries()) {
      if (json.trim()) yield parseJson(json, input.name, line + index);
    }
  }
}

/** Whether the first line is a whole value, and another follows. */
export function isJsonLines(text: string): boolean {
  const [, first] = /^\s*([[{][^\r\n]*)[\r\n]\s*[[{]/.exec(text) ?? [];
  return first !== undefined && firstFault(first) === undefined;
}

function parseJson(text: string, file: string, line: number): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return /\d{16}/.test(text) ? JSON.parse(text.replace(STRING_OR_NUMBER, keepDigits)) : value;
  } catch (error) {
    const [offset, wanted] = firstFault(text) ?? [];
    if (offset === undefined) throw error;
    const above = "\n".repeat(line - 1);
    const found = offset < text.length ? `"${String.fromCodePoint(text.codePointAt(offset) ?? 0)}"` : "the end";
    const span = new Source(file, above + text).span(above.length + offset);
    throw errorAt(span, "bad-data", `this is not JSON: expected ${wanted}, but found ${found}`, hintAt(text, offset));
  }
}

/** What people write that looks like JSON. */
function hintAt(text: string, offset: number): string | undefined {
  const rest = text.slice(offset, offset + 10);
  if (/^(\/[/*]|#)/.test(rest)) return "JSON has no comments";
  if (rest.startsWith("```")) return "remove the Markdown fence around it";
  if (rest.startsWith("'")) return "text goes in double quotes";
  if (/^(NaN|-?Infinity|undefined|None)/.test(rest)) return "write null, or put it in double quotes";
  const isTrailing = /^[\]}]/.test(rest) && text.slice(0, offset).trimEnd().endsWith(",");
  return isTrailing ? "remove the comma after the last item" : undefined;
}

/** A whole number that a double would round, such as a long id, becomes text. */
function keepDigits(token: string): string {
  return /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
}

/** Where text stops being JSON, and what belongs there. The messages of `JSON.parse` often have no position. */
function firstFault(text: string): [offset: number, wanted: string] | undefined {
  const closers: string[] = [];
  let at = 0;
  const skipSpace = (): void => {
    while (/[ \t\r\n]/.test(text.charAt(at))) at++;
  };
  const take = (token: RegExp | string): boolean => {
    skipSpace();
    if (typeof token === "string") return text[at] === token && ++at > 0;
    token.lastIndex = at;
    if (!token.test(text)) return false;
    at = token.lastIndex;
    return true;
  };
  for (;;) {
    if (closers.at(-1) === "}") {
      if (!take(STRING)) return [at, "a name in double quotes"];
      if (!take(":")) return [at, "a colon"];
    }
    const closer = take("{") ? "}" : take("[") ? "]" : undefined;
    if (closer && !take(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer && !take(STRING) && !take(SCALAR)) {
      return [at, text[at] === '"' ? "text on one line, with its closing quote and valid escapes" : "a value"];
    }
    while (closers.length > 0 && take(closers.at(-1) as string)) closers.pop();
    skipSpace();
    if (closers.length === 0) return at < text.length ? [at, "the end"] : undefined;
    if (!take(",")) return [at, `a comma or ${closers.at(-1)}`];
  }
}
