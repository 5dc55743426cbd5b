import { escaped, html } from "../escape.ts";
import { checkOutput } from "../limits.ts";
import { stringArg } from "../php/functions/arguments.ts";
import { nl2br } from "../php/functions/index.ts";
import { toInt } from "../php/numbers.ts";
import { Raw } from "../raw.ts";
import { raw } from "../text.ts";

// The operators that turn plain text into HTML.

// The lookbehind keeps the search linear: an address starts only where its run of words does.
const ADDRESS = /(?<![\w-]\.?)[\w-]+(?:\.[\w-]+)*@[\w-]+(?:\.[\w-]+)*/g;
const LINK =
  /(?<!(?:href|src)=["'])(?:https?|ftps?|webdavs?):\/\/\w+.\w+(?:[\w\-.,@?^=%&:/~+#;*()!]*[\w\-@?^=%&/~+#;*()!])?/g;

function shortUrl(url: string, longest: number): string {
  if (url.length <= longest) return url;
  return `${url.slice(0, Math.max(0, Math.floor(longest / 2) - 3))}...${url.slice(-Math.ceil(longest / 2))}`;
}

/** With `asMarkup`, the text around and inside the links is escaped, unless it is markup already. */
export function autolink(input: unknown, longest: unknown, asMarkup: boolean): unknown {
  const safe = (text: string): string => (asMarkup && !(input instanceof Raw) ? escaped(text, html) : text);
  const linkUrls = (text: string): string =>
    rewrite(
      text,
      LINK,
      safe,
      (url) => `<a href="${safe(url)}" title="${safe(url)}">${safe(shortUrl(url, toInt(longest)))}</a>`,
    );
  const linked = rewrite(
    stringArg(input),
    ADDRESS,
    linkUrls,
    (address) => `<a href='mailto:${address}'>${address}</a>`,
  );
  return asMarkup ? raw(linked) : linked;
}

function rewrite(
  text: string,
  pattern: RegExp,
  between: (text: string) => string,
  match: (text: string) => string,
): string {
  let result = "";
  let copied = 0;
  for (const { 0: found, index } of text.matchAll(pattern)) {
    result += between(text.slice(copied, index)) + match(found);
    copied = index + found.length;
  }
  return checkOutput(result + between(text.slice(copied)));
}

const TAGS: Readonly<Record<string, readonly [open: string, close: string, breaksLines: boolean]>> = {
  text: ["", "", true],
  literal: ["<pre>", "</pre>", false],
  code: ['<pre class="code">', "</pre>", false],
  strong: ["<b>", "</b>", true],
  emphasize: ["<i>", "</i>", true],
};

/** Tags do not nest. One that is never closed runs to the end, and an end tag on its own is dropped. */
export function simpletags(input: unknown): string {
  const text = stringArg(input);
  const tags = /<(\/?)(text|literal|code|strong|emphasize)>/g;
  const format = (name: string, content: string): string => {
    const [open, close, breaksLines] = TAGS[name] ?? ["", "", true];
    return open + (breaksLines ? nl2br(escaped(content, html)) : escaped(content, html)) + close;
  };
  let result = "";
  let copied = 0;
  for (let tag = tags.exec(text); tag; tag = tags.exec(text)) {
    const [, closes, name = ""] = tag;
    result += format("text", text.slice(copied, tag.index));
    copied = tags.lastIndex;
    if (closes) continue;
    const found = text.indexOf(`</${name}>`, copied);
    const end = found < 0 ? text.length : found;
    result += format(name, text.slice(copied, end));
    copied = tags.lastIndex = end;
  }
  return checkOutput(result + format("text", text.slice(copied)));
}
