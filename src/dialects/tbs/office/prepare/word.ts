import { mark } from "../../../../documents/merge/marks.ts";
import {
  applyEdits,
  attributeOf,
  type Edit,
  elementsIn,
  firstElement,
  removeElements,
  replaceElements,
  withInner,
} from "../../../../documents/xml.ts";
import { WORD_SPAN } from "../aliases.ts";
import { unbrokenPages, wordPages } from "../pages.ts";

const FIELD_TAG = /\[[^[\]]*ope=[^[\]]*docfield(?:[^[\]]|\[[^[\]]*\])*\]/;

function runOf(tag: string, model: string): string {
  return `<w:r>${firstElement(model, "w:rPr")?.text ?? ""}<w:t>${tag}</w:t></w:r>`;
}

/** A field whose code holds a tag with `ope=docfield` becomes that tag, in the look of the field's result. */
export function unwrapWordFields(xml: string): string {
  if (!xml.includes("<w:instrText") && !xml.includes("<w:fldSimple")) return xml;
  return replaceElements(xml, "w:p", (paragraph) => {
    const simple = replaceElements(paragraph.inner, "w:fldSimple", ({ open, text }) => {
      const tag = FIELD_TAG.exec(open)?.[0];
      return tag ? runOf(tag, text) : text;
    });
    const edits: Edit[] = [];
    let [depth, start, code, result] = [0, 0, "", ""];
    for (const run of elementsIn(simple, "w:r")) {
      if (run.inner.includes("<w:txbxContent")) {
        if (depth === 0) edits.push({ ...run, by: withInner(run, unwrapWordFields(run.inner)) });
        continue;
      }
      const sign = attributeOf(firstElement(run.inner, "w:fldChar")?.open, "w:fldCharType");
      if (sign === "begin" && depth++ === 0) [start, code, result] = [run.start, "", ""];
      code += firstElement(run.inner, "w:instrText")?.inner ?? "";
      if (firstElement(run.inner, "w:t")) result ||= run.inner;
      const tag = sign === "end" && depth > 0 && --depth === 0 ? FIELD_TAG.exec(code)?.[0] : undefined;
      if (tag) edits.push({ start, end: run.end, by: runOf(tag, result || run.inner) });
    }
    return simple === paragraph.inner && edits.length === 0
      ? paragraph.text
      : withInner(paragraph, applyEdits(simple, edits));
  });
}

/** Editing history and proofing marks: optional, not to be repeated, and much of a row's length. */
const HISTORY =
  / (?:w:rsid\w*|w14:(?:paraId|textId|anchorId)|wp14:(?:anchorId|editId))="\w*"|<w:(?:proofErr|lastRenderedPageBreak)\b[^<>]*\/>/g;
const EMPTY_RUN = /<w:r>(?:<w:rPr>(?:<[^<>]*\/>)*<\/w:rPr>)?(?:<w:t(?: [^<>]*)?><\/w:t>)+<\/w:r>/g;
/** The schema puts `pageBreakBefore` after these. */
const BEFORE_BREAK = /^(?:<w:(?:pStyle|keepNext|keepLines)\b[^<>]*\/>)*/;

function withBreakAfterFirst(paragraph: string, id: number): string {
  const open = /^<[^>]*[^/]>/.exec(paragraph)?.[0];
  const body = open ? paragraph.slice(open.length) : "</w:p>";
  const own = body.startsWith("<w:pPr") ? firstElement(body, "w:pPr") : undefined;
  const others = (own?.inner ?? "").replace(/<w:pageBreakBefore[^<>]*\/>/, "");
  const properties = others.replace(BEFORE_BREAK, `$&<w:pageBreakBefore w:val="${mark("again", id, 0, 1)}"/>`);
  return `${open ?? "<w:p>"}<w:pPr>${properties}</w:pPr>${body.slice(own?.end)}`;
}

function withSpans(xml: string): string {
  if (!xml.includes("parallel=")) return xml;
  return xml.replace(
    /<w:tc>(?=<w:tcPr>(?:<[^<>]*\/>)*?<w:gridSpan w:val="(\d+)")/g,
    `<w:tc ${mark("note", ` ${WORD_SPAN}="$1" `)}>`,
  );
}

/** A text box comes again in an older notation, where its block would count as a further section of the same one. */
function withoutSecondBlocks(xml: string): string {
  return removeElements(xml, "mc:Fallback", ({ inner }) => /;\s*block\s*=/.test(inner));
}

export function prepareWord(xml: string): string {
  const clean = withSpans(withoutSecondBlocks(xml))
    .replace(HISTORY, "")
    .replace(EMPTY_RUN, "")
    .replaceAll("<w:t>", '<w:t xml:space="preserve">');
  const edits = unbrokenPages(wordPages(clean)).map((item) => ({
    ...item,
    by: replaceElements(item.text, "w:p", ({ text }, index) =>
      index === 0 ? withBreakAfterFirst(text, item.start) : text,
    ),
  }));
  return applyEdits(clean, edits);
}
