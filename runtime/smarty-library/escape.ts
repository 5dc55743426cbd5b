import { defineEscaper, type Escaper } from "../escape.ts";
import { hexByte, toBinary, utf8 } from "../php/functions/bytes.ts";
import { ENT_QUOTES, htmlentities, htmlspecialchars } from "../php/functions/html.ts";
import { rawurlencode } from "../php/functions/url.ts";
import { toBool } from "../php/numbers.ts";
import { chargeLongList } from "../split.ts";
import { toText } from "../text.ts";

const SCRIPT_ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\\\",
  "'": "\\'",
  '"': '\\"',
  "\r": "\\r",
  "\n": "\\n",
  "`": "\\`",
  "${": "\\$\\{",
};

function escapeScript(text: string, escapes: Readonly<Record<string, string>> = SCRIPT_ESCAPES): string {
  return text.replace(/[\\'"\r\n`]|\$\{|<(?=[/sS]|!--)/g, (found) => escapes[found] ?? "<\\");
}

export const javascript: Escaper = /* @__PURE__ */ defineEscaper(
  { "\\": "\\\\", "'": "\\'", '"': '\\"', "\r": "\\r", "\n": "\\n", "`": "\\`", $: null, "<": null },
  escapeScript,
);

export function escapeUrl(value: unknown): string {
  return rawurlencode(toText(value));
}

export function percentEncoded(text: string): string {
  chargeLongList(text.length);
  return Array.from(utf8(text), (byte) => `%${hexByte(byte)}`).join("");
}

function isLatin1(charset: unknown): boolean {
  return /^iso-?8859-1$/i.test(toText(charset));
}

const decimalEntity = (character: string): string => `&#${character.codePointAt(0)};`;
const hexEntity = (character: string): string => `&#x${character.codePointAt(0)?.toString(16).toUpperCase()};`;

/** As in Smarty, a mode that does not exist changes nothing. */
export function escapeAs(value: unknown, mode: unknown, charset?: unknown, doubleEncode: unknown = true): string {
  const text = toText(value);
  switch (toText(mode)) {
    case "html":
      return htmlspecialchars(text, ENT_QUOTES, charset, toBool(doubleEncode));
    case "htmlall":
      return htmlentities(isLatin1(charset) ? toBinary(text) : text, ENT_QUOTES, charset, toBool(doubleEncode));
    case "url":
      return escapeUrl(text);
    case "urlpathinfo":
      return escapeUrl(text).replaceAll("%2F", "/");
    case "quotes":
      return text.replace(/(?<!\\)'/g, "\\'");
    case "javascript":
      // Smarty writes more backslashes where the mode is not written out.
      return escapeScript(text, { ...SCRIPT_ESCAPES, "`": "\\\\`", "${": "\\\\\\$\\{" });
    case "hex":
      return percentEncoded(text);
    case "hexentity":
      return text.replace(/./gsu, hexEntity);
    case "decentity":
      return text.replace(/./gsu, decimalEntity);
    case "nonstd":
      return text.replace(/[^\0-}]/gu, decimalEntity);
    case "mail":
      return text.replaceAll("@", " [AT] ").replaceAll(".", " [DOT] ");
    default:
      return text;
  }
}
