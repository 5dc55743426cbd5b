import { decodeHTMLStrict } from "entities";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { escaped, html } from "../../../runtime/escape.ts";
import { strtotime } from "../../../runtime/php/functions/strtotime.ts";
import { dataError } from "../../data/input.ts";
import { dateFields, type Fields, parseIsoDate } from "./fields.ts";
import { isSafeUrl, plainText } from "./markup.ts";

// RSS 0.9 to 2.0 and Atom, as records.

interface Element {
  /** With its prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: readonly (Element | string)[];
}

/** The parser's form: one key that is the tag, `#text` or `#cdata`, beside `:@` for the attributes. */
type ParsedNode = Record<string, unknown>;

function childrenOf(nodes: readonly ParsedNode[]): (Element | string)[] {
  return nodes.map(({ ":@": written = {}, ...node }) => {
    const [name = "", content] = Object.entries(node)[0] ?? [];
    if (name === "#text") return decodeHTMLStrict(String(content));
    if (name === "#cdata") return (content as ParsedNode[]).map((part) => part["#text"]).join("");
    const attributes = Object.entries(written as object).map(([key, value]) => [key, decodeHTMLStrict(String(value))]);
    return { name, attributes: Object.fromEntries(attributes), children: childrenOf(content as ParsedNode[]) };
  });
}

/** Entities that a feed defines itself are not expanded, so a small feed cannot grow into a huge one. */
function parseXml(written: string, file: string): Element {
  // Feeds in the wild have blank lines in front and bare ampersands.
  const text = written.trimStart();
  const verdict = XMLValidator.validate(text.replaceAll("&", "_"));
  if (verdict !== true) throw dataError(file, verdict.err.line, `the feed is not XML: ${verdict.err.msg}`);
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: "",
    cdataPropName: "#cdata",
    processEntities: false,
    parseTagValue: false,
    trimValues: false,
    ignoreDeclaration: true,
    ignorePiTags: true,
  });
  return { name: "", attributes: {}, children: childrenOf(parser.parse(text)) };
}

function all(parent: Element | undefined, ...names: string[]): Element[] {
  const elements = parent?.children.filter((child) => typeof child !== "string") ?? [];
  return names.flatMap((name) => elements.filter((element) => element.name === name));
}

const first = (parent: Element | undefined, ...names: string[]): Element | undefined => all(parent, ...names)[0];

function textIn(element: Element | undefined): string {
  const gather = (node: Element | string): string =>
    typeof node === "string" ? node : node.children.map(gather).join("");
  return element ? gather(element).trim() : "";
}

function serialize(node: Element | string): string {
  if (typeof node === "string") return escaped(node, html);
  const attributes = Object.entries(node.attributes).map(([name, value]) => ` ${name}="${escaped(value, html)}"`);
  const end = /^(br|hr|img)$/.test(node.name) ? "" : `</${node.name}>`;
  return `<${node.name}${attributes.join("")}>${node.children.map(serialize).join("")}${end}`;
}

/** An element's content as HTML. `usual` is what it holds where it does not say. */
function markupIn(element: Element | undefined, usual: "text" | "html"): string {
  const type = element?.attributes.type ?? usual;
  if (element?.children.some((child) => typeof child !== "string")) {
    return (type === "xhtml" ? (first(element, "div") ?? element) : element).children.map(serialize).join("").trim();
  }
  return type.endsWith("html") ? textIn(element) : escaped(textIn(element), html);
}

function linkIn(item: Element | undefined, relation: string): string | undefined {
  return all(item, "link").find(({ attributes: { rel = "alternate", href } }) => href && rel === relation)?.attributes
    .href;
}

function timeIn(item: Element, timeZone: string | undefined): number | undefined {
  const text = textIn(first(item, "pubDate", "published", "updated", "dc:date"));
  const iso = parseIsoDate(text, timeZone);
  if (iso !== undefined || !/\d [a-z]{3}|[a-z]{3} \d/i.test(text)) return iso;
  // PHP knows the zones, such as CET, that `Date.parse` does not. It would move a date to a weekday that is wrong.
  const seconds = strtotime(text.replace(/^[a-z]+,/i, ""));
  return seconds === false ? undefined : seconds * 1000;
}

/** `address` is what relative links are resolved against. A site map, which often lies beside a feed, has no entries. */
export function feedRecords(text: string, file: string, timeZone?: string, address?: string): Fields[] {
  const document = parseXml(text, file);
  const root = first(document, "feed", "rss", "rdf:RDF");
  if (!root && first(document, "urlset", "sitemapindex")) return [];
  if (!root) throw dataError(file, 1, "this is neither RSS nor Atom");
  const channel = first(root, "channel") ?? root;
  const usual = root.name === "feed" ? "text" : "html";
  const base = root.attributes["xml:base"] ?? address;
  const safe = (url = ""): string => {
    const whole = url && base && URL.canParse(url, base) ? new URL(url, base).href : url;
    return isSafeUrl(whole) ? whole : "";
  };
  const feed = plainText(markupIn(first(channel, "title"), "text"));
  const items = [...new Set([...all(channel, "item", "entry"), ...all(root, "item")])];
  return items.map((item) => {
    const description = markupIn(first(item, "description", "summary", "content:encoded", "content"), usual);
    const id = first(item, "guid", "id");
    const permalink = id?.attributes.isPermaLink !== "false" && /^https?:/.test(textIn(id)) ? textIn(id) : "";
    const author = first(item, "dc:creator", "author") ?? first(channel, "author");
    return {
      title: plainText(markupIn(first(item, "title"), "text")),
      link: safe(linkIn(item, "alternate") ?? (textIn(first(item, "link")) || permalink)),
      summary: plainText(description),
      description,
      contents: markupIn(first(item, "content:encoded", "content"), usual) || description,
      author: textIn(first(author, "name") ?? author),
      category: all(item, "category", "dc:subject")
        .map((category) => category.attributes.term ?? textIn(category))
        .join(", "),
      enclosure: safe(first(item, "enclosure")?.attributes.url ?? linkIn(item, "enclosure")),
      id: textIn(id),
      feed,
      ...dateFields(timeIn(item, timeZone), timeZone),
    };
  });
}
