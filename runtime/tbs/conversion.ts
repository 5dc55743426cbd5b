import { defineEscaper, type Escaper, escaped, html } from "../escape.ts";
import { toBinary } from "../php/functions/bytes.ts";
import { compatHtml, nl2br } from "../php/functions/html.ts";
import { urlencode } from "../php/functions/url.ts";
import { Raw } from "../raw.ts";
import { splitText } from "../split.ts";
import { toText } from "../text.ts";

/** What `strconv` and `protect` do after escaping, in this order. */
export interface Conversion {
  readonly lineBreaks?: boolean;
  readonly doubleQuotes?: boolean;
  readonly keepSpaces?: boolean;
  readonly javascript?: boolean;
  readonly url?: boolean;
  readonly latin1?: boolean;
  /** For text that was not escaped: what these steps give is made safe in HTML. */
  readonly inHtml?: boolean;
  /** The opening delimiter, whose first character becomes a character reference. */
  readonly protect?: string;
}

const USUAL: Conversion = { lineBreaks: true, protect: "[" };
const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export { compatHtml as entities };

function fused(base: Escaper, quote: Record<string, string>): Escaper {
  const table = { ...ENTITIES, ...quote, "[": "&#91;", "\n": null, "\r": null };
  return defineEscaper(table, (text) => convert(text, USUAL, base));
}

/** All that a field without parameters does to its value, as one table. */
export const originalField: Escaper = /* @__PURE__ */ fused(compatHtml, {});
/** As `originalField`, and safe between single quotes too. */
export const htmlField: Escaper = /* @__PURE__ */ fused(html, { "'": "&#039;" });

const SCRIPT_ESCAPES: Readonly<Record<string, string>> = { "\0": "0", "\n": "n", "\r": "r", "\t": "t" };

const inScript = (text: string): string =>
  text.replace(/[\\'"\0\n\r\t]/g, (found) => `\\${SCRIPT_ESCAPES[found] ?? found}`);

/** The same string to JavaScript, in a form that ends no attribute and no `<script>`. */
const inScriptAndHtml = (text: string): string =>
  text.replace(/(["'&<>])|[^"'&<>]+/g, (run, special?: string) =>
    special ? `\\x${special.charCodeAt(0).toString(16)}` : inScript(run),
  );

export function convert(value: unknown, conversion: Conversion, escaper?: Escaper): string {
  if (typeof value === "number" && !conversion.url && !conversion.protect) return toText(value);
  if (value instanceof Raw) return value.toString();
  let text = escaper ? escaped(value, escaper) : toText(value);
  if (conversion.lineBreaks) text = nl2br(text);
  if (conversion.doubleQuotes) text = text.replaceAll("'", "''");
  if (conversion.keepSpaces) text = text.replace(/ (?= )/g, "&nbsp;");
  if (conversion.javascript) text = conversion.inHtml ? inScriptAndHtml(text) : inScript(text);
  if (conversion.url) text = urlencode(text);
  if (conversion.latin1) text = toBinary(text);
  if (conversion.inHtml && !conversion.javascript) text = escaped(text, html);
  const open = conversion.protect;
  return open && text.includes(open) ? splitText(text, open).join(`&#${open.charCodeAt(0)};${open.slice(1)}`) : text;
}

export function isBlank(value: unknown): boolean {
  if (typeof value === "string") return value === "";
  return typeof value !== "number" && !(value instanceof Date) && toText(value) === "";
}
