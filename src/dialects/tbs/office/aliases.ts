import { type Format, isOpenDocument, type Package } from "../../../documents/archive/package.ts";
import { SLIDE_WRAPPER } from "../../../documents/merge/slides.ts";
import type { BoundFinder } from "../extension.ts";
import type { Element, Markup } from "../markup/markup.ts";
import type { ParallelConfiguration } from "../options.ts";
import { boundsFinder, openPages, wordPages, wordSections } from "./pages.ts";
import type { PreparedPart } from "./prepare/document.ts";

type Aliases = Readonly<Record<string, string | BoundFinder>>;

/** For an alias that stands for whichever of several elements is nearest. */
function anyOf(...names: string[]): BoundFinder {
  const candidates = (markup: Markup, offset: number, forward: boolean, level: number): (Element | undefined)[] =>
    names.flatMap((name) => {
      if (level > 0)
        return Array.from({ length: level }, (_, depth) =>
          markup.enclosing(name, { start: offset, end: offset }, depth + 1),
        );
      const token = forward ? markup.nearest(name, offset, true) : markup.before(offset, name);
      return token && markup.elementOf(token);
    });
  return (markup, offset, forward, level) => {
    const found = candidates(markup, offset, forward, level).filter((element) => element !== undefined);
    const bounds = found.map(({ start, end }) => (forward ? end : start)).sort((a, b) => (forward ? a - b : b - a));
    return bounds[Math.max(level - 1, 0)];
  };
}

const OPEN_SHAPE = anyOf(
  "draw:frame",
  "draw:custom-shape",
  "draw:rect",
  "draw:ellipse",
  "draw:line",
  "draw:polygon",
  "draw:path",
  "draw:connector",
  "draw:caption",
);

const OPEN_DOCUMENT: Aliases = {
  p: "text:p",
  title: "text:h",
  section: "text:section",
  table: "table:table",
  sheet: "table:table",
  row: "table:table-row",
  cell: "table:table-cell",
  comment: "office:annotation",
  slide: "draw:page",
  draw: OPEN_SHAPE,
  drawitem: OPEN_SHAPE,
  drawgroup: "draw:g",
  listitem: "text:list-item",
};

const WORD: Aliases = {
  p: "w:p",
  title: "w:p",
  listitem: "w:p",
  table: "w:tbl",
  row: "w:tr",
  cell: "w:tc",
  page: boundsFinder(wordPages),
  section: boundsFinder(wordSections),
  drawitem: anyOf("wps:wsp", "pic:pic", "v:shape"),
};

/** A shape of Word is written twice, for new readers and for old, and both must go together. */
const WORD_DRAWING: BoundFinder = (...args) =>
  anyOf("mc:AlternateContent")(...args) ?? anyOf("w:drawing", "w:pict")(...args);
const SLIDE_SHAPE = anyOf("p:sp", "p:pic", "p:graphicFrame", "p:cxnSp");
const SHEET_SHAPE = anyOf("xdr:twoCellAnchor", "xdr:oneCellAnchor", "xdr:absoluteAnchor");

const OFFICE: Partial<Record<Format, Aliases>> = {
  docx: { ...WORD, draw: WORD_DRAWING, drawgroup: WORD_DRAWING },
  xlsx: {
    row: "row",
    cell: "c",
    p: "a:p",
    draw: SHEET_SHAPE,
    drawgroup: SHEET_SHAPE,
    drawitem: anyOf("xdr:sp", "xdr:pic"),
  },
  pptx: {
    p: "a:p",
    title: "a:p",
    listitem: "a:p",
    table: "p:graphicFrame",
    row: "a:tr",
    cell: "a:tc",
    slide: SLIDE_WRAPPER,
    draw: SLIDE_SHAPE,
    drawitem: SLIDE_SHAPE,
    drawgroup: "p:grpSp",
  },
};

export function aliasesOf(pack: Package, part: PreparedPart): Map<string, string | BoundFinder> {
  const page =
    pack.format === "odt" && part.kind === "main"
      ? boundsFinder((xml) => openPages(xml, pack.text("styles.xml")))
      : "draw:page";
  const aliases = OFFICE[pack.format] ?? { ...OPEN_DOCUMENT, page };
  return new Map(Object.entries(aliases).map(([name, alias]) => [`tbs:${name}`, alias]));
}

const REPEATED = "table:number-columns-repeated";

const OPEN_TABLE: ParallelConfiguration = {
  parent: "table:table",
  ignore: ["table:table-header-columns", "table:table-columns", "table:table-header-rows", "table:table-rows"],
  cols: { "table:table-column": REPEATED },
  rows: ["table:table-row"],
  cells: { "table:table-cell": REPEATED, "table:covered-table-cell": REPEATED },
};

/** Word keeps a cell's span in a child. For `parallel` it is copied to this attribute, inside a mark. */
export const WORD_SPAN = "span";

function officeTable(prefix: string): ParallelConfiguration {
  const cells = { [`${prefix}:tc`]: prefix === "w" ? WORD_SPAN : "" };
  return {
    parent: `${prefix}:tbl`,
    ignore: [`${prefix}:tblGrid`],
    cols: { [`${prefix}:gridCol`]: "" },
    rows: [`${prefix}:tr`],
    cells,
  };
}

export function parallelsOf(format: Format): Map<string, ParallelConfiguration> {
  return new Map([["tbs:table", isOpenDocument(format) ? OPEN_TABLE : officeTable(format === "docx" ? "w" : "a")]]);
}
