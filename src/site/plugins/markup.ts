import { decodeHTML } from "entities";
import { Marked, type Tokens } from "marked";
import { escaped, html } from "../../../runtime/escape.ts";

/** Relative, or in a scheme that runs no script. Browsers read entities and skip control characters in an address. */
export function isSafeUrl(url: string): boolean {
  const scheme = /^([^/?#]*):/.exec(decodeHTML(url).replace(/[\0- ]/g, ""))?.[1];
  return scheme === undefined || /^(https?|mailto|tel|ftp)$/i.test(scheme);
}

const trusting = new Marked();
const careful = new Marked({
  // Without these two rules, tags are text like any other.
  tokenizer: { html: (): undefined => undefined, tag: (): undefined => undefined },
  renderer: {
    link({ href, tokens }: Tokens.Link): string | false {
      return isSafeUrl(href) ? false : this.parser.parseInline(tokens);
    },
    image: ({ href, text }: Tokens.Image): string | false => (isSafeUrl(href) ? false : escaped(text, html)),
  },
});

/** Unless the text is `trusted`, the HTML in it stays text and a link to a script is dropped. */
export function markdownToHtml(text: string, trusted: boolean): string {
  return (trusted ? trusting : careful).parse(text, { async: false });
}

const BLOCK = /^<\/?(p|br|div|li|h\d|tr|td|th|blockquote|pre)\b/i;

/** The words of a piece of HTML, on one line. */
export function plainText(markup: string): string {
  let skipping = false;
  const parts = markup.split(/(<[a-z/!][^<>]*>)/i).map((part, index) => {
    if (index % 2 === 0) return skipping ? "" : part;
    if (/^<\/?(script|style)\b/i.test(part)) skipping = part[1] !== "/";
    return BLOCK.test(part) ? " " : "";
  });
  return decodeHTML(parts.join("")).replace(/\s+/g, " ").trim();
}
