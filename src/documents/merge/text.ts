import { defineEscaper, type Escaper, escaped } from "../../../runtime/escape.ts";
import { type Format, isOpenDocument } from "../archive/package.ts";
import { holdsAny, LINE_BREAK, SPACE, TAB } from "./marks.ts";

// From data to the text of a document.

function tableWith(lineBreak: string): Record<string, string | null> {
  const controls = Array.from({ length: 32 }, (_, code) => [String.fromCharCode(code), ""]);
  const spacing = { "\t": TAB, "\n": lineBreak, "\v": lineBreak, "\f": lineBreak, "\r": lineBreak };
  return { ...Object.fromEntries(controls), ...spacing, "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
}

/** `special` is a character whose treatment depends on its neighbours, which `finish` gives it. */
function escaperWith(lineBreak: string, special = "\r", finish = (text: string): string => text): Escaper {
  const simple = defineEscaper(tableWith(lineBreak));
  return defineEscaper({ ...tableWith(lineBreak), "\r": null, [special]: null }, (text) =>
    finish(escaped(text.includes("\r") ? text.replaceAll("\r\n", "\n") : text, simple)),
  );
}

const COLLAPSING = new RegExp(`(?<=^|[ ${LINE_BREAK}${TAB}]) | $`, "g");
const keepSpaces = (text: string): string => text.replace(COLLAPSING, SPACE);
/** Excel reads `_x0041_` as a character's code. */
const keepUnderscores = (text: string): string => text.replace(/_(?=x[\da-fA-F]{4}_)/g, "_x005F_");

export const officeText: Escaper = /* @__PURE__ */ escaperWith(LINE_BREAK);
export const officeLine: Escaper = /* @__PURE__ */ escaperWith("&#10;");
export const sheetText: Escaper = /* @__PURE__ */ escaperWith("\n", "_", keepUnderscores);
export const openText: Escaper = /* @__PURE__ */ escaperWith(LINE_BREAK, " ", keepSpaces);
export const openLine: Escaper = /* @__PURE__ */ escaperWith("&#10;", " ", keepSpaces);

type Spelling = readonly [lineBreak: string, tab: string, space: string];

const PLAIN: Spelling = ["&#10;", "&#9;", " "];
const WORD_TEXT = '<w:t xml:space="preserve">';

/** How white space is written after the tag at `start`. */
function spellingAt(xml: string, start: number, tag: string, format: Format): Spelling {
  if (isOpenDocument(format)) {
    if (/^<(?:svg|dc|meta):/.test(tag)) return PLAIN;
    const isCell = format === "ods" && tag === "<text:p>";
    return [isCell ? "</text:p><text:p>" : "<text:line-break/>", "<text:tab/>", "<text:s/>"];
  }
  if (/^<w:t[ >]/.test(tag)) return [`</w:t><w:br/>${WORD_TEXT}`, `</w:t><w:tab/>${WORD_TEXT}`, " "];
  if (!/^<a:t[ >]/.test(tag) || !xml.startsWith("</a:t></a:r>", xml.indexOf("<", start + 1))) return PLAIN;
  const look = xml.slice(xml.lastIndexOf("<a:r>", start) + "<a:r>".length, start);
  return [`</a:t></a:r><a:br>${look}</a:br><a:r>${look}<a:t>`, "\t", " "];
}

const SPACING = new RegExp(`[${LINE_BREAK}${TAB}${SPACE}]`, "g");

/** False where `spellSpacing` would change nothing. EF is the first byte of U+FFFE and U+FFFF. */
export function mayNeedSpelling(bytes: Uint8Array): boolean {
  return holdsAny(bytes, `${LINE_BREAK}${TAB}${SPACE}\xef`);
}

/** Writes the white space of data as the element around it requires. */
export function spellSpacing(given: string, format: Format): string {
  const xml = given.replaceAll("\ufffe", "").replaceAll("\uffff", "");
  if (!xml.includes(LINE_BREAK) && !xml.includes(TAB) && !xml.includes(SPACE)) return xml;
  let [tagEnd, nodeEnd, spelling] = [0, 0, PLAIN];
  return xml.replace(SPACING, (character, at: number) => {
    if (at >= nodeEnd) {
      const start = xml.lastIndexOf("<", at);
      tagEnd = xml.indexOf(">", start) + 1;
      nodeEnd = xml.indexOf("<", at) >>> 0;
      spelling = spellingAt(xml, start, xml.slice(start, tagEnd), format);
    }
    return (at < tagEnd ? PLAIN : spelling)[character.charCodeAt(0) - LINE_BREAK.charCodeAt(0)] ?? "";
  });
}
