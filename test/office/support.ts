import { XMLValidator } from "fast-xml-parser";
import { strFromU8, unzipSync } from "fflate";
import { TemplateError } from "ninelives";
import { type DocumentOptions, loadTemplate } from "ninelives/office";
import { expect } from "vitest";

/** The parts as text, read by another unzipper, after checking that the XML is sound and that links lead somewhere. */
export function partsOf(document: Uint8Array): Record<string, string> {
  const parts = Object.fromEntries(
    Object.entries(unzipSync(document)).map(([name, bytes]) => [name, strFromU8(bytes)]),
  );
  for (const [name, xml] of Object.entries(parts).filter(([name]) => /\.(xml|rels)$/.test(name))) {
    expect(XMLValidator.validate(xml), name).toBe(true);
    expect(xml, name).not.toMatch(/[^\t\n\r -\ufffd]/);
    for (const [, path] of xml.matchAll(/ (?:Target|PartName)="([^"]*)"/g)) {
      expect(Object.keys(parts)).toContain(new URL(path, `file:///${name.replace("_rels/", "")}`).pathname.slice(1));
    }
  }
  return parts;
}

/** Merges on both back ends, which must agree. */
export function merged(template: Uint8Array | string, data: unknown, options: DocumentOptions = {}) {
  const [bytes, interpreted] = (["compile", "interpret"] as const).map((backend) =>
    loadTemplate(template, { ...options, backend }).render(data),
  );
  const parts = partsOf(bytes);
  expect(partsOf(interpreted)).toEqual(parts);
  return { bytes, parts };
}

export const bodyOf = (template: Uint8Array | string, data: unknown, options?: DocumentOptions) => {
  const { parts } = merged(template, data, options);
  return parts["word/document.xml"] ?? parts["content.xml"] ?? parts["xl/worksheets/sheet1.xml"];
};

export const all = (xml: string, pattern: RegExp) => Array.from(xml.matchAll(pattern), (found) => found[1] ?? found[0]);

/** The text of each paragraph, still escaped. */
export const linesOf = (xml: string) =>
  all(xml, /<(?:w|a|text):p(?: [^>]*[^/])?>(.*?)<\/(?:w|a|text):p>/gs).map((inner) =>
    inner
      .replace(/<(?:w:br\/|a:br|text:line-break\/)>/g, "\n")
      .replace(/<(?:w|text):tab\/>/g, "\t")
      .replaceAll("<text:s/>", "␣")
      .replace(/<[^>]*>/g, ""),
  );

export function faultOf(action: () => unknown): TemplateError {
  try {
    action();
  } catch (error) {
    if (error instanceof TemplateError) return error;
    throw error;
  }
  throw new Error("nothing failed");
}
