import type { Package } from "../../../../documents/archive/package.ts";
import { mark } from "../../../../documents/merge/marks.ts";
import { repeatsOf } from "../../../../documents/sheets/read-ods.ts";
import {
  allElements,
  appendTo,
  applyEdits,
  attributeOf,
  encodeXml,
  firstElement,
  replaceElements,
  withAttributes,
  withInner,
} from "../../../../documents/xml.ts";
import { openPages, unbrokenPages } from "../pages.ts";

/** A conditional text whose value holds a tag with `ope=docfield` becomes that tag. */
function unwrapFields(xml: string): string {
  return replaceElements(xml, "text:conditional-text", ({ open, text }) => {
    const values = ["true", "false"].map((outcome) => attributeOf(open, `text:string-value-if-${outcome}`) ?? "");
    const tag = values.find((value) => /ope=.*docfield/.test(value));
    return tag ? encodeXml(tag) : text;
  });
}

/** `parallel` needs an element of its own for each column. Thousands of empty ones to a sheet's edge stay one. */
function spreadColumns(xml: string): string {
  return replaceElements(xml, "table:table", (table) => {
    if (!table.inner.includes("parallel=")) return table.text;
    const spread = table.inner.replace(
      /<table:table-(?:column|cell) [^<>]*(?:\/>|><text:p[^<>]*\/><\/table:table-cell>)/g,
      (element) => {
        const count = repeatsOf(element, "columns");
        const single = withAttributes(element, { "table:number-columns-repeated": undefined });
        return count <= 256
          ? single.repeat(count)
          : single.repeat(64) + withAttributes(element, { "table:number-columns-repeated": count - 64 });
      },
    );
    return withInner(table, spread);
  });
}

/** A break is a property of a style, so later records start with a copy of the first item's style that has one. */
function breakPages(xml: string, commonStyles: string): string {
  const automatic = allElements(firstElement(xml, "office:automatic-styles")?.inner ?? "", "style:style");
  const added: string[] = [];
  const edits = unbrokenPages(openPages(xml, commonStyles)).map((item, index) => {
    const first = firstElement(item.text, "text:p|text:h|table:table");
    if (!first) return { ...item, by: item.text };
    const [attribute, family] =
      first.name === "table:table" ? ["table:style-name", "table"] : ["text:style-name", "paragraph"];
    const [old, name, kind] = [
      attributeOf(first.open, attribute) ?? "Standard",
      `NextPage${index + 1}`,
      `style:${family}-properties`,
    ];
    const model = automatic.find(({ open }) => attributeOf(open, "style:name") === old);
    const inner = model?.inner.includes(`<${kind}`) ? model.inner : `<${kind}/>${model?.inner ?? ""}`;
    const open =
      model?.open ?? withAttributes("<style:style>", { "style:family": family, "style:parent-style-name": old });
    const properties = replaceElements(inner, kind, ({ text }) => withAttributes(text, { "fo:break-before": "page" }));
    added.push(`${withAttributes(open, { "style:name": name })}${properties}</style:style>`);
    return {
      ...item,
      by: applyEdits(item.text, [
        { ...first, by: withAttributes(first.text, { [attribute]: mark("again", index, old, name) }) },
      ]),
    };
  });
  return edits.length > 0 ? appendTo(applyEdits(xml, edits), "office:automatic-styles", added.join("")) : xml;
}

const BLOCK_EDGE = /\[\w+\s*;\s*block\s*=\s*(?:begin|end)\b[^[\]<]*\]/g;

/** An editor puts text in a span or not as it likes, so the tags that only bound a block are taken out of theirs. */
function freeBlockEdges(xml: string): string {
  return xml.replace(/(<text:span [^<>]*(?<!\/)>)([^<]+)/g, (_, open: string, text: string) => {
    return open + text.replace(BLOCK_EDGE, (tag) => `</text:span>${tag}${open}`);
  });
}

export function prepareOpenText(xml: string, pack: Package): string {
  const prepared = spreadColumns(freeBlockEdges(unwrapFields(xml))).replace(
    /<text:soft-page-break\/>|<text:span [^<>]*[^/]><\/text:span>/g,
    "",
  );
  return pack.format === "odt" ? breakPages(prepared, pack.text("styles.xml")) : prepared;
}
