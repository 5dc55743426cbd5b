import { decodeHTMLAttribute } from "entities";

// Finds the addresses in HTML and CSS, and leaves every other byte as it is.

/** The new address, or undefined to leave it. */
export type Relink = (url: string) => string | undefined;

/** A comment, an element whose content is not markup, or a start tag. */
const MARKUP =
  /<!--[\s\S]*?(?:-->|$)|<(script|style|textarea)\b((?:"[^"]*"|'[^']*'|[^"'<>])*)>([\s\S]*?)(?=<\/\1|$)|<[a-z](?:"[^"]*"|'[^']*'|[^"'<>])*>/gi;
const ATTRIBUTE = /([^\s"'=<>]+)(\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/g;
const LOCAL_BASE = /^<base\s(?![^>]*\/\/)/i;
const CSS_URL = /(url\(\s*["']?|@import\s+["'])([^\s"'()]+)/gi;

export function relinkCss(css: string, relink: Relink): string {
  return css.replace(CSS_URL, (_, opening: string, url: string) => opening + (relink(url) ?? url));
}

/** Links that are relative to a `<base>` come to `relink` resolved against it, and the element's own address goes. */
export function relinkHtml(html: string, given: Relink): string {
  let base: string | undefined;
  const relink: Relink = (url) => given(base === undefined || /^([#/]|[a-z][\w+.-]*:)/i.test(url) ? url : base + url);
  const takeBase: Relink = (url) => {
    base = url.replace(/[^/]*$/, "");
    return "";
  };
  return html.replace(MARKUP, (whole, name: string | undefined, attributes: string, content: string) => {
    if (whole.startsWith("<!--")) return whole;
    if (name === undefined) return relinkTag(whole, LOCAL_BASE.test(whole) ? takeBase : relink);
    const inside = name.toLowerCase() === "style" ? relinkCss(content, relink) : content;
    return `<${name}${relinkTag(attributes, relink)}>${inside}`;
  });
}

function relinkTag(tag: string, relink: Relink): string {
  return tag.replace(
    ATTRIBUTE,
    (whole, name: string, equals: string, double?: string, single?: string, bare?: string) => {
      const value = decodeHTMLAttribute(double ?? single ?? bare ?? "");
      const changed = relinkValue(name.toLowerCase(), value, relink) ?? value;
      return changed === value
        ? whole
        : `${name}${equals}"${changed.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`;
    },
  );
}

function relinkValue(attribute: string, value: string, relink: Relink): string | undefined {
  if (/^(href|src|action|poster|background)$/.test(attribute)) return relink(value.trim());
  if (attribute === "style") return relinkCss(value, relink);
  if (attribute !== "srcset") return undefined;
  return value.replace(
    /(^\s*|,\s+|[wx],)([^\s,]\S*?)(?=,?(?:\s|$))/g,
    (_, before: string, url: string) => before + (relink(url) ?? url),
  );
}
