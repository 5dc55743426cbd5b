import { fail } from "../../../../../runtime/errors.ts";
import { removeLinks, targetsOf } from "../../../../documents/archive/links.ts";
import { type ContentPart, contentPartsOf, leavesOf } from "../../../../documents/archive/outline.ts";
import type { Package } from "../../../../documents/archive/package.ts";
import { damaged } from "../../../../documents/archive/zip.ts";
import type { SheetPlan } from "../../../../documents/merge/plan.ts";
import { SLIDE_WRAPPER } from "../../../../documents/merge/slides.ts";
import { sharedStringsOf } from "../../../../documents/sheets/read-xlsx.ts";
import { depthOf, firstElement, legalText, plainMarkup, withAttributes } from "../../../../documents/xml.ts";
import { delimitersOf, type Settings } from "../../options.ts";
import { tagsOf } from "../places.ts";
import { inlineStrings, markExcelSheet } from "./excel.ts";
import { healTags } from "./heal.ts";
import { markOpenSheets } from "./open-sheets.ts";
import { prepareOpenText } from "./open-text.ts";
import { prepareWord, unwrapWordFields } from "./word.ts";

/** A part that is ready for the TinyButStrong front end. */
export interface PreparedPart extends ContentPart {
  readonly xml: string;
  /** It is a slide that `tbs:slide` repeats, together with the part of its `notes`. */
  readonly repeats?: boolean;
  readonly notes?: string | undefined;
}

export interface PreparedDocument {
  readonly parts: readonly PreparedPart[];
  readonly sheets: readonly Omit<SheetPlan, "blocks">[];
}

/** Finds the parts with tags and rewrites them for merging. Other parts that must change are changed in `pack`. */
export function prepareDocument(pack: Package, settings: Settings): PreparedDocument {
  const { format } = pack;
  const [open] = delimitersOf(settings);
  const { nesting } = settings.limits;
  const strings = format === "xlsx" ? sharedStringsOf(pack) : [];
  const all = contentPartsOf(pack).map((part): PreparedPart => {
    const text = plainMarkup(legalText(pack.text(part.name)));
    const depth = depthOf(text) ?? damaged(`${part.name} is not well-formed XML`);
    if (depth > nesting) fail("limit", `${part.name} is nested deeper than limits.nesting (${nesting})`);
    const xml = part.kind === "sheet" ? inlineStrings(text, strings, open) : text;
    return {
      ...part,
      xml: xml.includes(open) ? healTags(format === "docx" ? unwrapWordFields(xml) : xml, settings) : xml,
    };
  });
  const tagged = all.filter(({ xml }) => tagsOf(xml, settings).length > 0);
  if (format === "xlsx") return prepareWorkbook(pack, all, tagged);
  if (format === "pptx") return { parts: prepareSlides(pack, all, tagged), sheets: [] };
  const sheets: PreparedDocument["sheets"][number][] = [];
  const parts = tagged.map((part) => {
    if (format === "docx") return { ...part, xml: prepareWord(part.xml) };
    const xml = prepareOpenText(part.xml, pack);
    return { ...part, xml: format === "ods" && part.kind === "main" ? markOpenSheets(xml, sheets, open) : xml };
  });
  return { parts, sheets };
}

function prepareWorkbook(
  pack: Package,
  all: readonly PreparedPart[],
  tagged: readonly PreparedPart[],
): PreparedDocument {
  if (!tagged.some(({ kind }) => kind === "sheet")) return { parts: tagged, sheets: [] };
  const names = new Map(leavesOf(pack).map(({ part, name }) => [part, name]));
  const sheets: PreparedDocument["sheets"][number][] = [];
  const parts = all.flatMap((part): PreparedPart[] => {
    if (part.kind !== "sheet") return tagged.includes(part) ? [part] : [];
    // The formulas of a sheet without tags may name rows that move, and their stored results are stale.
    if (!tagged.includes(part) && !/<(?:f|formula\d?)[ >]/.test(part.xml)) return [];
    const { xml, blanks } = markExcelSheet(part.xml, sheets.length);
    sheets.push({ name: names.get(part.name) ?? "", part: part.name, blanks });
    return [{ ...part, xml }];
  });
  removeLinks(pack, [pack.main], ({ kind }) => kind === "calcChain");
  pack.edit(pack.main, (workbook) => {
    const before = [
      ...workbook.matchAll(/<\/(?:sheets|functionGroups|externalReferences|definedNames)>|<definedNames\/>/g),
    ].at(-1);
    const at = (before?.index ?? 0) + (before?.[0].length ?? 0);
    const { start = at, end = at, text = "<calcPr/>" } = firstElement(workbook, "calcPr") ?? {};
    return workbook.slice(0, start) + withAttributes(text, { fullCalcOnLoad: 1 }) + workbook.slice(end);
  });
  return { parts, sheets };
}

/** A slide that `tbs:slide` repeats is one text with its notes, so that both see the record. */
function prepareSlides(pack: Package, all: readonly PreparedPart[], tagged: readonly PreparedPart[]): PreparedPart[] {
  const joined = new Map<string, PreparedPart | undefined>();
  for (const slide of all.filter(({ kind }) => kind === "slide")) {
    const [name] = targetsOf(pack, slide.name, "notesSlide");
    const notes = all.find((part) => part.name === name);
    const inner = [slide, notes].map((part) => firstElement(part?.xml, "p:sld|p:notes")?.text ?? "").join("");
    if (!inner.includes("tbs:slide")) continue;
    joined.set(slide.name, {
      ...slide,
      xml: `<${SLIDE_WRAPPER}>${inner}</${SLIDE_WRAPPER}>`,
      repeats: true,
      notes: notes?.name,
    });
    if (notes) joined.set(notes.name, undefined);
  }
  return all.flatMap((part) =>
    joined.has(part.name) ? (joined.get(part.name) ?? []) : tagged.includes(part) ? [part] : [],
  );
}
