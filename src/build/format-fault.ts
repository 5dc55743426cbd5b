import { readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import type { Position, TemplateError } from "../../runtime/errors.ts";
import { decode } from "../source/decode.ts";
import { isInside, statOf } from "../source/root.ts";
import { Source } from "../source/source.ts";

/** Where the files that errors name can be read. */
export interface Whereabouts {
  readonly root?: string | readonly string[] | undefined;
  readonly encoding?: string | undefined;
}

/** Characters shown on each side of the caret in a long line. */
const REACH = 60;

/** A path that a terminal or an editor can open from the working folder. */
export function pathOf(file: string, { root = "." }: Whereabouts): string {
  const path = [root]
    .flat()
    .map((folder) => resolve(folder, file))
    .find(statOf);
  if (path === undefined) return file;
  return isInside(process.cwd(), path) ? relative(process.cwd(), path) || "." : path;
}

function lineOf({ sourceLine, file, line = 1 }: TemplateError, where: Whereabouts): string | undefined {
  if (sourceLine !== undefined || file === undefined) return sourceLine;
  try {
    return new Source(file, decode(readFileSync(pathOf(file, where)), file, where.encoding)).lineText(line);
  } catch {
    return undefined;
  }
}

function excerpt(text: string, line: number, column: number): string[] {
  const start = Math.max(0, column - 1 - REACH);
  const before = (start > 0 ? "…" : "") + text.slice(start, column - 1);
  const after = text.slice(column - 1, column + REACH) + (text.length > column + REACH ? "…" : "");
  // Tabs stay tabs, wide characters take two cells and combining marks none, so that the caret lines up.
  const indent = before.replace(/\p{M}/gu, "").replace(/[^\t]/gu, (character) => (WIDE.test(character) ? "  " : " "));
  return [` ${line} | ${before}${after}`, ` ${" ".repeat(`${line}`.length)} | ${indent}^`];
}

const WIDE = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\p{Emoji_Presentation}\uff01-\uff60]/u;

/** One fault, with its source line, a caret, the chain of includes and its hint. */
export function formatFault(error: TemplateError, where: Whereabouts, severity: "error" | "warning" = "error"): string {
  const place = ({ file, line, column }: Position): string => `${pathOf(file, where)}:${line}:${column}`;
  const { file, line = 1, column = 1, includedFrom } = error;
  const lines = [
    `${file === undefined ? "" : `${place({ file, line, column })}: `}${severity} [${error.code}]: ${error.reason}`,
  ];
  const text = lineOf(error, where);
  if (text) lines.push(...excerpt(text, line, column));
  for (const position of includedFrom.slice(0, 8)) lines.push(`  included from ${place(position)}`);
  if (includedFrom.length > 8) lines.push(`  and ${includedFrom.length - 8} more`);
  if (error.hint) lines.push(`  hint: ${error.hint}`);
  return `${lines.map(printable).join("\n")}\n`;
}

/** No control character of a template reaches the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, " ");
}
