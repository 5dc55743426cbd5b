import { allElements, attributeOf, firstElement, type XmlElement } from "../../../documents/xml.ts";
import { countBefore } from "../../../source/sorted.ts";
import type { BoundFinder } from "../extension.ts";

// `tbs:page` and `tbs:section`: the text between two explicit breaks, which no element holds.

/** A paragraph, table or list directly in the body. */
export interface BodyItem extends XmlElement {
  readonly breaksBefore: boolean;
  readonly breaksAfter: boolean;
}

function itemsOf(
  xml: string,
  body: string,
  names: string,
  breaks: (item: XmlElement) => readonly [boolean, boolean],
): BodyItem[] {
  const holder = firstElement(xml, body);
  const offset = (holder?.start ?? 0) + (holder?.open.length ?? 0);
  return allElements(holder?.inner ?? "", names).map((item) => {
    const [breaksBefore, breaksAfter] = breaks(item);
    return { ...item, start: item.start + offset, end: item.end + offset, breaksBefore, breaksAfter };
  });
}

const WORD_ITEMS = "w:p|w:tbl|w:sdt";

export function wordSections(xml: string): BodyItem[] {
  return itemsOf(xml, "w:body", WORD_ITEMS, ({ inner }) => [false, inner.includes("<w:sectPr")]);
}

export function wordPages(xml: string): BodyItem[] {
  // A section says how it starts, so the kind of a break is in the section after it.
  const starts = allElements(xml, "w:sectPr").map(({ inner }) => !/w:val="(?:continuous|nextColumn)"/.test(inner));
  let section = 0;
  return itemsOf(xml, "w:body", WORD_ITEMS, ({ name, text }) => {
    const first = firstElement(text, "w:p")?.inner ?? "";
    const at = name === "w:p" ? text.search(/<w:br [^<>]*w:type="page"/) : -1;
    const leads = at >= 0 && !/<w:t[ >]/.test(text.slice(0, at)) && /<w:t[ >]/.test(text.slice(at));
    const endsSection = text.includes("<w:sectPr") && starts[++section] !== false;
    return [leads || /<w:pageBreakBefore(?! w:val="(?:0|false|off)")/.test(first), (at >= 0 && !leads) || endsSection];
  });
}

export function openPages(xml: string, commonStyles: string): BodyItem[] {
  const all = [commonStyles, xml].flatMap((text) => allElements(text, "style:style"));
  const styles = new Map(all.map((style) => [attributeOf(style.open, "style:name"), style]));
  const breaks = (name: string | undefined, side: string, depth = 0): boolean => {
    const style = name === undefined || depth > 20 ? undefined : styles.get(name);
    if (!style) return false;
    if (side === "before" && attributeOf(style.open, "style:master-page-name")) return true;
    const own = new RegExp(`fo:break-${side}="([\\w-]+)"`).exec(style.inner)?.[1];
    return own ? own.endsWith("page") : breaks(attributeOf(style.open, "style:parent-style-name"), side, depth + 1);
  };
  return itemsOf(
    xml,
    "office:text",
    "text:p|text:h|text:list|text:section|text:table-of-content|table:table|draw:frame",
    ({ text }) => {
      const open = firstElement(text, "text:p|text:h|table:table")?.open;
      const style = attributeOf(open, "text:style-name") ?? attributeOf(open, "table:style-name");
      return [breaks(style, "before"), breaks(style, "after")];
    },
  );
}

/** The items, in a list for each page. */
function pagesOf(items: readonly BodyItem[]): BodyItem[][] {
  const pages: BodyItem[][] = [];
  for (const [index, item] of items.entries()) {
    if (index === 0 || item.breaksBefore || items[index - 1]?.breaksAfter) pages.push([]);
    pages.at(-1)?.push(item);
  }
  return pages;
}

export function boundsFinder(itemsIn: (xml: string) => BodyItem[]): BoundFinder {
  const known = new WeakMap<object, { starts: number[]; ends: number[] }>();
  return (markup, offset, forward) => {
    if (!known.has(markup)) {
      const pages = pagesOf(itemsIn(markup.text));
      known.set(markup, {
        starts: pages.map((page) => page[0]?.start ?? 0),
        ends: pages.map((page) => page.at(-1)?.end ?? 0),
      });
    }
    const { starts = [], ends = [] } = known.get(markup) ?? {};
    return forward
      ? ends[countBefore(ends, (end) => end <= offset)]
      : starts[countBefore(starts, (start) => start < offset) - 1];
  };
}

/** The first item of each page that `tbs:page` repeats and that has no break of its own to repeat with it. */
export function unbrokenPages(items: readonly BodyItem[]): BodyItem[] {
  return pagesOf(items).flatMap((page) => {
    const isRepeated = page.some(({ text }) => /block\s*=\s*'?tbs:page\b/.test(text));
    return isRepeated && !page[0]?.breaksBefore && !page.at(-1)?.breaksAfter ? page.slice(0, 1) : [];
  });
}
