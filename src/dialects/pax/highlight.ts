import { phpEngine } from "./php/parser.ts";

// PHP's `highlight_string`, with its default colours, in the form that it had up to PHP 8.2.

const HTML = "#000000";
const COMMENT = "#FF8000";
const STRING = "#DD0000";
const DEFAULT = "#0000BB";
const KEYWORD = "#007700";

const COLOURS: readonly (readonly [RegExp, string])[] = [
  [/^T_INLINE_HTML$/, HTML],
  [/^T_(DOC_)?COMMENT$/, COMMENT],
  [/^("|T_CONSTANT_ENCAPSED_STRING|T_ENCAPSED_AND_WHITESPACE)$/, STRING],
  [
    /^T_(OPEN_TAG.*|CLOSE_TAG|STRING|STRING_VARNAME|VARIABLE|[LD]NUMBER|NUM_STRING|NAME_.*|LINE|FILE|DIR|.*_C)$/,
    DEFAULT,
  ],
];

const REPLACEMENTS: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  " ": "&nbsp;",
  "\t": "&nbsp;".repeat(4),
  "\n": "<br />",
};

export function highlight(code: string): string {
  let output = `<code><span style="color: ${HTML}">\n`;
  let current = HTML;
  const switchTo = (colour: string): void => {
    if (colour === current) return;
    output += (current === HTML ? "" : "</span>") + (colour === HTML ? "" : `<span style="color: ${colour}">`);
    current = colour;
  };
  for (const token of phpEngine().tokenGetAll(code)) {
    const [kind = "", text = ""] = typeof token === "string" ? [token, token] : token;
    if (kind !== "T_WHITESPACE") switchTo(COLOURS.find(([kinds]) => kinds.test(kind))?.[1] ?? KEYWORD);
    output += text.replace(/[&<> \t\n]/g, (character) => REPLACEMENTS[character] as string);
  }
  return `${output}${current === HTML ? "" : "</span>\n"}</span>\n</code>`;
}
