import { checkLength, LONG_TEXT } from "./limits.ts";
import { Raw } from "./raw.ts";
import { toText } from "./text.ts";

/** A table of replacements for ASCII characters, which the byte writer applies while it encodes. */
export interface Escaper {
  /** By character code: 0 keeps it, 1 replaces it, 2 hands the whole value to `rewrite`. */
  readonly actions: Uint8Array;
  readonly replacements: readonly string[];
  /** Finds a character whose action is not 0. */
  readonly pattern: RegExp;
  readonly rewrite: ((text: string) => string) | undefined;
}

/**
 * Keys and replacements are ASCII, and a replacement has at most 8 characters. Digits and `.+-EINFA` stay, since
 * numbers are not escaped. A character whose treatment is longer or depends on its neighbours (`\r\n`) maps to `null`:
 * a value that holds one is escaped whole by `rewrite`.
 */
export function defineEscaper(table: Record<string, string | null>, rewrite?: (text: string) => string): Escaper {
  const actions = new Uint8Array(128);
  const replacements: string[] = new Array(128).fill("");
  let special = "";
  for (const [character, replacement] of Object.entries(table)) {
    const code = character.charCodeAt(0);
    actions[code] = replacement === null ? 2 : 1;
    replacements[code] = replacement ?? "";
    special += `\\x${code.toString(16).padStart(2, "0")}`;
  }
  return { actions, replacements, pattern: new RegExp(`[${special}]`), rewrite };
}

/** PHP's `htmlspecialchars` with `ENT_QUOTES`. */
export const html: Escaper = /* @__PURE__ */ defineEscaper({
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#039;",
});

/** The value as escaped text. `raw` values pass unchanged. */
export function escaped(value: unknown, escaper: Escaper): string {
  if (typeof value === "string") return escaper.pattern.test(value) ? replaceAll(value, escaper) : value;
  return typeof value === "number" || value instanceof Raw ? toText(value) : replaceAll(toText(value), escaper);
}

function replaceAll(text: string, escaper: Escaper): string {
  if (text.length > LONG_TEXT) return escaper.rewrite?.(text) ?? replaceInPieces(text, escaper);
  const { actions } = escaper;
  let result = "";
  let copied = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 127 || actions[code] === 0) continue;
    if (actions[code] === 2 && escaper.rewrite) return escaper.rewrite(text);
    result += text.slice(copied, index) + escaper.replacements[code];
    copied = index + 1;
  }
  return copied === 0 ? text : result + text.slice(copied);
}

/** A string of millions of parts takes far more memory than its text, so each piece is joined before the next. */
function replaceInPieces(text: string, escaper: Escaper): string {
  let result = "";
  for (let start = 0; start < text.length; start += LONG_TEXT) {
    const piece = replaceAll(text.slice(start, start + LONG_TEXT), escaper);
    checkLength(result.length + piece.length);
    // Reading a character joins it.
    result += piece.charAt(0) + piece.slice(1);
  }
  return result;
}
