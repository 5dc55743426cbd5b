import type { Raw } from "../../../runtime/raw.ts";
import { raw } from "../../../runtime/text.ts";
import { markup } from "../../source/markup.ts";

export function table(heads: readonly string[], rows: readonly (readonly unknown[])[]): Raw {
  if (rows.length === 0) return markup`<p class="none">None.</p>\n`;
  const head = heads.map((name) => markup`<th>${name}</th>`);
  const body = rows.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`);
  return markup`<div class="scroll"><table>\n<tr>${head}</tr>\n${body}</table></div>\n`;
}

const STYLE = `
:root { color-scheme: light dark; --line: #8884; --soft: #8881 }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 68rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.4rem; overflow-wrap: anywhere } h2 { margin: 2.2rem 0 .5rem; font-size: 1.15rem }
h3 { font-size: 1rem; margin: 1.2rem 0 .4rem } h3 small, .none { font-weight: 400; opacity: .65 }
.scroll { overflow-x: auto } table { border-collapse: collapse; font: 13px/1.4 ui-monospace, monospace }
th, td { border: 1px solid var(--line); padding: .25rem .6rem; text-align: left; white-space: nowrap }
th { background: var(--soft) } .fault { border-left: 4px solid #d33; background: #d332; padding: .5rem 1rem }
`;

export function document(title: string, body: readonly Raw[]): Raw {
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta name="robots" content="noindex">
<title>${title}</title>
<style>${raw(STYLE)}</style>
<h1>${title}</h1>
${body}</html>
`;
}
