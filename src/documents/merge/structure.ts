import { type Format, isOpenDocument } from "../archive/package.ts";
import {
  allElements,
  applyEdits,
  type Edit,
  firstElement,
  removeElements,
  replaceElements,
  withInner,
} from "../xml.ts";
import { markPattern } from "./marks.ts";

// What editors require of a document, and an empty block or a magnet can take away.

/** Removes each element that has nothing left but its properties. `last` matches the end of those. */
function dropEmpty(xml: string, name: string, last: string): string {
  const close = `</${name}>`;
  const ending = new RegExp(`(?:<${name}(?: [^<>]*)?>|${last})(?:\\s|<w:bookmark[^<>]*>)*$`);
  const edits: Edit[] = [];
  for (let at = xml.indexOf(close); at >= 0; at = xml.indexOf(close, at + 1)) {
    const followsCell = xml.startsWith("tc>", at - 3);
    if (followsCell || !ending.test(xml.slice(Math.max(at - 400, 0), at))) continue;
    let start = xml.lastIndexOf(`<${name}`, at);
    while (start > 0 && !/[ >]/.test(xml.charAt(start + name.length + 1)))
      start = xml.lastIndexOf(`<${name}`, start - 1);
    if (start >= (edits.at(-1)?.end ?? 0)) edits.push({ start, end: at + close.length, by: "" });
  }
  return applyEdits(xml, edits);
}

const WORD_HOLDER_END = /(?<!<\/w:p>)<\/w:(?:tc|hdr|ftr|txbxContent|footnote|endnote)>/g;
const ENDS_IN_PARAGRAPH =
  /(?:<\/w:p>|<w:p(?: [^<>]*)?\/>|<w:altChunk[^<>]*>)(?:\s|<w:(?:bookmark|perm)[^<>]*>|<\/w:sdt\w*>)*$/;

function repairWord(xml: string): string {
  const rows = dropEmpty(xml, "w:tr", "</w:trPr>|<w:trPr/>|</w:tblPrEx>");
  return dropEmpty(rows, "w:tbl", "</w:tblGrid>|<w:tblGrid/>|</w:tblPr>")
    .replace(WORD_HOLDER_END, (close, at: number, whole: string) =>
      ENDS_IN_PARAGRAPH.test(whole.slice(Math.max(at - 2000, 0), at)) ? close : `<w:p/>${close}`,
    )
    .replace(/<w:body>(?=<w:sectPr|<\/w:body>)/, "$&<w:p/>");
}

function repairDrawing(xml: string): string {
  const isEmptyTable = ({ inner }: { inner: string }): boolean => inner.includes("<a:tbl>") && !inner.includes("<a:tc");
  return replaceElements(removeElements(xml, "p:graphicFrame", isEmptyTable), "(?:a|p|xdr):txBody", (body) =>
    firstElement(body.inner, "a:p") ? body.text : withInner(body, `${body.inner}<a:p/>`),
  );
}

const NO_ROWS = "<table:table-column[^<>]*>|</table:table-(?:header-)?columns>";

function repairOpenDocument(xml: string, format: Format): string {
  const groups = xml.replace(/<(table:table-(?:header-rows|rows|row-group))(?: [^<>]*)?(?<!\/)><\/\1>/g, "");
  if (format === "ods") {
    const blank = "<table:table-row><table:table-cell/></table:table-row>";
    return groups.replace(new RegExp(`(${NO_ROWS})(?=</table:table>)`, "g"), `$1${blank}`);
  }
  const tables = dropEmpty(dropEmpty(groups, "table:table-row", "(?!)"), "table:table", NO_ROWS);
  return dropEmpty(tables, "text:list", "(?!)").replace(
    /(<table:table-cell(?: [^<>]*)?(?<!\/)>)(?=<\/table:)/g,
    "$1<text:p/>",
  );
}

/** Leaves no cell without a paragraph, no row without a cell and no table without a row. */
export function repairStructure(xml: string, format: Format): string {
  if (isOpenDocument(format)) return repairOpenDocument(xml, format);
  return format === "docx" ? repairWord(xml) : repairDrawing(xml);
}

const SHOWS_SOMETHING = /<w:t[ >][^<]*[^<>]<|<w:(?:drawing|pict|object|tbl|sym)\b|<m:oMath/;
const PAGE_BREAK = /<w:br w:type="page"\s*\/>|<w:pageBreakBefore\s*\/>/g;

/** Takes out the page or section break that the last record leaves at the end of the body. */
function dropLastWordBreak(xml: string): string {
  const bodyEnd = xml.lastIndexOf("</w:body>");
  const lastBreak = Math.max(
    xml.lastIndexOf('<w:br w:type="page"'),
    xml.lastIndexOf("<w:pageBreakBefore/>"),
    xml.lastIndexOf("<w:sectPr", xml.lastIndexOf("</w:p>")),
  );
  if (bodyEnd < 0 || lastBreak < 0) return xml;
  const start = Math.max(xml.lastIndexOf("<w:p>", lastBreak), xml.lastIndexOf("<w:p ", lastBreak));
  const [last, ...rest] = allElements(xml.slice(start, bodyEnd), "w:p|w:sectPr");
  // A section's break is among its last paragraph's properties, yet falls after that paragraph.
  const following = xml.slice(xml.startsWith("<w:sectPr", lastBreak) ? start + (last?.end ?? 0) : lastBreak, bodyEnd);
  if (!last || SHOWS_SOMETHING.test(following) || xml.includes("</w:tc>", lastBreak)) return xml;
  const section = firstElement(last.inner, "w:sectPr") ?? rest.find(({ name }) => name === "w:sectPr");
  const paragraph = removeElements(last.text, "w:sectPr");
  const final = Array.from(paragraph.matchAll(PAGE_BREAK)).at(-1);
  const kept = final ? paragraph.slice(0, final.index) + paragraph.slice(final.index + final[0].length) : paragraph;
  const isNeeded = SHOWS_SOMETHING.test(kept) || !xml.endsWith("</w:p>", start) || kept.includes("<w:bookmark");
  return xml.slice(0, start) + (isNeeded ? kept : "") + (section?.text ?? "") + xml.slice(bodyEnd);
}

/** Takes out the empty paragraphs at the end, if they start a page. */
function dropLastOpenBreak(xml: string): string {
  const end = xml.lastIndexOf("</office:text>");
  const from = Math.max(end - 2000, 0);
  const blank = /(?:<text:p(?: [^<>]*)?(?:\/>|>(?:<text:soft-page-break\/>)?<\/text:p>))+$/.exec(xml.slice(from, end));
  if (end < 0 || !blank) return xml;
  const start = from + blank.index;
  const before = xml.slice(Math.max(xml.lastIndexOf("<text:p ", start - 1), 0), start);
  const breaks = (text: string, side: string): boolean =>
    allElements(firstElement(xml, "office:automatic-styles")?.inner ?? "", "style:style").some(
      ({ open, inner }) =>
        inner.includes(`fo:break-${side}="page"`) &&
        text.includes(`style-name=${/style:name=("[^"]*")/.exec(open)?.[1]}`),
    );
  return breaks(blank[0], "before") || breaks(before, "after") ? xml.slice(0, start) + xml.slice(end) : xml;
}

/** Starts a page for each further record of a page block that has no break of its own, and leaves no blank page last. */
export function repairPages(xml: string, format: Format): string {
  const seen = new Set<string>();
  const paged = xml.replace(markPattern("again"), (_, _kind, fields: string) => {
    const [id = "", first = "", later = ""] = fields.split(",");
    const text = seen.has(id) ? later : first;
    seen.add(id);
    return text;
  });
  return format === "docx" ? dropLastWordBreak(paged) : dropLastOpenBreak(paged);
}
