// Edits XML as text, so that whatever is not touched stays byte for byte. Names are matched with their usual prefixes.

export interface XmlElement {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** The opening tag, never in the form `<name/>`. */
  readonly open: string;
  readonly inner: string;
  readonly close: string;
}

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly by: string;
}

/** What follows the name of a tag, up to its `>`. */
export const TAG_REST: string = `(?=[\\s/>])[^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*>`;

const patterns = new Map<string, RegExp>();

function patternOf(source: string, flags = ""): RegExp {
  const pattern = patterns.get(source) ?? new RegExp(source, flags);
  if (patterns.size < 1000) patterns.set(source, pattern);
  return pattern;
}

/** The outermost elements that have one of the names, which are given as `a|b`. */
export function* elementsIn(xml: string, names: string): Generator<XmlElement, void> {
  const pattern = patternOf(`<(/?)(${names})${TAG_REST}`, "g");
  let [depth, start, opening] = [0, 0, ""];
  for (let at = 0; ; ) {
    pattern.lastIndex = at;
    const found = pattern.exec(xml);
    if (!found) return;
    const { 0: tag, 1: slash, 2: name = "", index } = found;
    at = index + tag.length;
    if (tag.endsWith("/>")) {
      if (depth > 0) continue;
      yield { name, start: index, end: at, text: tag, open: `${tag.slice(0, -2)}>`, inner: "", close: `</${name}>` };
    } else if (!slash) {
      if (depth++ === 0) [start, opening] = [index, tag];
    } else if (depth > 0 && --depth === 0) {
      const inner = xml.slice(start + opening.length, index);
      yield { name, start, end: at, text: xml.slice(start, at), open: opening, inner, close: tag };
    }
  }
}

export function allElements(xml: string, names: string): XmlElement[] {
  return [...elementsIn(xml, names)];
}

/** The first element of the last name, inside the first of each name before it. */
export function firstElement(xml: string | undefined, ...path: string[]): XmlElement | undefined {
  let found: XmlElement | undefined;
  let [inside, offset] = [xml ?? "", 0];
  for (const names of path) {
    const next = elementsIn(inside, names).next().value;
    if (!next) return undefined;
    found = { ...next, start: next.start + offset, end: next.end + offset };
    [inside, offset] = [next.inner, found.start + next.open.length];
  }
  return found;
}

/** The edits are in order and do not overlap. */
export function applyEdits(xml: string, edits: Iterable<Edit>): string {
  let [result, copied] = ["", 0];
  for (const { start, end, by } of edits) {
    result += xml.slice(copied, start) + by;
    copied = end;
  }
  return result + xml.slice(copied);
}

export function replaceElements(
  xml: string,
  names: string,
  replace: (element: XmlElement, index: number) => string,
): string {
  const edits = Array.from(elementsIn(xml, names), (element, index): Edit => {
    return { start: element.start, end: element.end, by: replace(element, index) };
  });
  return applyEdits(xml, edits);
}

export function removeElements(xml: string, names: string, test?: (element: XmlElement) => boolean): string {
  return replaceElements(xml, names, (element) => (!test || test(element) ? "" : element.text));
}

export function withInner({ open, close }: XmlElement, inner: string): string {
  return open + inner + close;
}

/** Adds to the end of the first element of that name. */
export function appendTo(xml: string, name: string, added: string): string {
  return replaceElements(xml, name, (element, index) =>
    index === 0 ? withInner(element, element.inner + added) : element.text,
  );
}

function attributePattern(name: string): RegExp {
  return patternOf(`^(<[^<>"']*?(?:(?:"[^"]*"|'[^']*')[^<>"']*?)*?)\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`);
}

/** Of the tag that the text starts with, decoded. */
export function attributeOf(tag: string | undefined, name: string): string | undefined {
  const found = tag?.includes(name) ? attributePattern(name).exec(tag) : null;
  return found ? decodeXml(found[2] ?? found[3] ?? "") : undefined;
}

/** Sets attributes of the tag that the text starts with. Undefined removes one, and a new one comes last. */
export function withAttributes(tag: string, values: Readonly<Record<string, string | number | undefined>>): string {
  let result = tag;
  for (const [name, value] of Object.entries(values)) {
    const written = value === undefined ? "" : ` ${name}="${encodeXml(`${value}`)}"`;
    const pattern = attributePattern(name);
    result = pattern.test(result)
      ? result.replace(pattern, (_, before: string) => before + written)
      : result.replace(patternOf(`^<[^\\s/>]+${TAG_REST}`), (open) => open.replace(/\/?>$/, (end) => written + end));
  }
  return result;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function decodeXml(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(x[\da-fA-F]+|\d+));/g, (whole, name?: string, code?: string) => {
    const point = Number(`0${code}`);
    return name ? (ENTITIES[name] ?? whole) : point <= 0x10ffff ? String.fromCodePoint(point) : whole;
  });
}

export function encodeXml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}

/** Without the characters that XML cannot hold. */
export function legalText(text: string): string {
  return text.replace(/[^\t\n\r -\ufffd]/g, "");
}

export function plainText(xml: string): string {
  return decodeXml(xml.replace(/<[^<>]*>/g, ""));
}

/** What the paragraphs of a slide or of an OpenDocument cell show, a line for each. */
export function paragraphText(xml: string): string {
  const spelled = (tag: string, name: string): string =>
    name === "s" ? " ".repeat(Math.min(Number(attributeOf(tag, "text:c")) || 1, 1000)) : name === "tab" ? "\t" : "\n";
  return allElements(xml, "text:p|text:h|a:p")
    .map(({ inner }) => plainText(inner.replace(/<(?:text|a):(s|tab|line-break|br)(?: [^<>]*)?\/?>/g, spelled)))
    .join("\n");
}

/** How deep the elements nest. Undefined unless each is closed in its turn, and no `<` stands outside a tag. */
export function depthOf(xml: string): number | undefined {
  const open: string[] = [];
  let depth = 0;
  for (const [tag, slash, name] of xml.matchAll(new RegExp(`<(?:(/?)([^\\s<>/?!]+)${TAG_REST}|\\?[^<>]*>)?`, "g"))) {
    if (tag === "<" || (slash && open.pop() !== name)) return undefined;
    if (name === undefined || slash) continue;
    depth = Math.max(depth, open.length + 1);
    if (!tag.endsWith("/>")) open.push(name);
  }
  return depth > 0 && open.length === 0 ? depth : undefined;
}

/** Without comments, and with the text of CDATA sections escaped. */
export function plainMarkup(xml: string): string {
  if (!xml.includes("<!")) return xml;
  return xml.replace(/<!--.*?(?:-->|$)|<!DOCTYPE[^<>]*>|<!\[CDATA\[(.*?)(?:\]\]>|$)/gs, (_, text = "") =>
    encodeXml(text),
  );
}
