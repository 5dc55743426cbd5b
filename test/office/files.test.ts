import { existsSync, readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { unzipSync } from "fflate";
import { compile, createEngine, TemplateError } from "ninelives";
import { loadDocument, loadTemplate } from "ninelives/office";
import { describe, expect, test } from "vitest";
import { zip } from "../../fixtures/office/archive.ts";
import { xlsx } from "../../fixtures/office/excel.ts";
import { odp, ods, odt, page, text } from "../../fixtures/office/open-document.ts";
import { pptx, textBox } from "../../fixtures/office/powerpoint.ts";
import { docx, paragraph, picture, table } from "../../fixtures/office/word.ts";
import { project } from "../support/project.ts";
import { bodyOf, faultOf, linesOf, partsOf } from "./support.ts";

const LETTER = docx(paragraph("Dear [to.name]"), { footer: paragraph("No tags here. ".repeat(50)) });
const to = { name: "Zoë" };

describe("a document", () => {
  test("becomes a module that gives bytes, with the types of its data", async () => {
    const home = project({ "views/letter.docx": LETTER });
    expect(home.cli(["build", "views", "--out", "out", "--dialect", "tbs"]).status).toBe(0);
    const { default: render } = await home.import("out/letter.docx.js");
    expect(linesOf(partsOf(render({ to }))["word/document.xml"])).toEqual(["Dear Zoë"]);
    expect(readFileSync(home.path("out/letter.docx.d.ts"), "utf8")).toMatch(/\bto\?: .*\bname\b/s);
  });

  test("is merged where there is no Node", () => {
    const sheet = xlsx({ S: [["[r.val;block=tbs:row]", "=A1"]] });
    const home = project({ "sheet.js": compile(sheet, { filename: "sheet.xlsx" }).code });
    const bundled = buildSync({
      entryPoints: [home.path("sheet.js")],
      bundle: true,
      globalName: "sheet",
      write: false,
    });
    const code = `${bundled.outputFiles[0].text}; sheet.default({ r: Array.from({ length: 3000 }, (_, n) => "é" + n) })`;
    const bytes = Uint8Array.from(runInNewContext(code, { TextEncoder, TextDecoder, atob }));
    expect(loadDocument(bytes).readCells().at(-1)).toEqual(["é2999"]);
  });

  test("keeps the packed bytes of the parts without tags", () => {
    const at = Buffer.from(LETTER).indexOf("word/footer1.xml");
    expect(Buffer.from(loadTemplate(LETTER).render({ to })).includes(Buffer.from(LETTER.subarray(at, at + 150)))).toBe(
      true,
    );
  });

  test("reads the same in UTF-16, or with a prefix on a workbook's elements", () => {
    const parts = partsOf(LETTER);
    const wide = Buffer.from(`\ufeff${parts["word/document.xml"].replace("UTF-8", "UTF-16")}`, "utf16le");
    expect(linesOf(bodyOf(zip({ ...parts, "word/document.xml": wide }), { to }))).toEqual(["Dear Zoë"]);
    const prefixed = Object.entries(partsOf(xlsx({ S: [["[to.name]"]] }))).map(([name, xml]) => [
      name,
      xml.includes("spreadsheetml/2006") ? xml.replace(/<\/?(?=\w)/g, "$&x:").replace("xmlns=", "xmlns:x=") : xml,
    ]);
    expect(
      loadTemplate(zip(Object.fromEntries(prefixed)))
        .merge({ to })
        .readCells(),
    ).toEqual([["Zoë"]]);
  });

  test("is not text", () => {
    const engine = createEngine({ root: project({ "letter.docx": LETTER }).folder });
    expect(faultOf(() => engine.render("letter.docx", { to })).hint).toContain("renderBytes");
  });
});

describe("an error", () => {
  test.each([
    [
      docx(paragraph("a") + table(["x"], ["y", "[to.nmae]"])),
      "the body, table 1, row 2, column 2 of word/document.xml",
    ],
    [
      docx(paragraph("a"), { footer: paragraph("b") + paragraph("[to.nmae]") }),
      "a footer, paragraph 2 of word/footer1.xml",
    ],
    [xlsx({ Stock: [[], [1, "[to.nmae]"]] }), 'sheet "Stock", cell B2 of xl/worksheets/sheet1.xml'],
    [ods({ Stock: [[], [1, "[to.nmae]"]] }), 'sheet "Stock", cell B2 of content.xml'],
    [pptx(textBox("a"), textBox("[to.nmae]")), "slide 2 of ppt/slides/slide2.xml"],
    [odp(page("a", "a") + page("b", "[to.nmae]")), "slide 2 of content.xml"],
  ])("names the tag and its place (%#)", (template, place) => {
    for (const backend of ["compile", "interpret"] as const) {
      expect(faultOf(() => loadTemplate(template, { backend }).render({ to })).message).toContain(
        `([to.nmae] in ${place})`,
      );
    }
  });

  test.each([
    ["[onshow.a;ope=changepic]", "finds no picture"],
    ["[onshow.a;ope=delcol]", "needs a table"],
    ["[onshow.a;ope=chngepic]", "did you mean `changepic`"],
    ["[r.a;block=tbs:row]", 'there is no "tbs:row" around'],
  ])("in %s leaves no file", (tag, words) => {
    const home = project({ "a.docx": docx(paragraph(tag)), "data.json": '{"a":1,"r":[]}' });
    const { status, stderr } = home.cli(["render", "a.docx", "--data", "data.json", "--out", "out.docx"]);
    expect([status, existsSync(home.path("out.docx"))]).toEqual([1, false]);
    for (const expected of ["a.docx", words, `(${tag} in the body, paragraph 1`]) expect(stderr).toContain(expected);
  });

  test("names a tag that is not closed in its paragraph, while prose may span several", () => {
    const template = loadTemplate(docx(paragraph("[to.name;ifempty=x") + table(["[a] b]"])));
    const fault = faultOf(() => template.render({ to }));
    expect([fault.reason, fault.includedFrom]).toEqual([
      expect.stringContaining("never closed ([to.name;ifempty=x in the body"),
      [],
    ]);
    expect(linesOf(partsOf(template.render({ a: 1 }))["word/document.xml"])).toEqual([
      "[to.name;ifempty=x",
      "1 b&#93;",
    ]);
  });

  const container = (name: string) =>
    Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.alloc(504), Buffer.from(name, "utf16le")]);
  const openParts = partsOf(odt(text("a")));

  test.each([
    ["legacy format", container("WordDocument")],
    ["encrypted", container("EncryptedPackage")],
    ["encrypted", zip({ ...openParts, "META-INF/manifest.xml": "<manifest:encryption-data/>" })],
    ["damaged: its end is missing", LETTER.subarray(0, 500)],
    ["damaged: content.xml", zip({ ...openParts, "content.xml": openParts["content.xml"].replace("</text:p>", "") })],
    ["empty", new Uint8Array()],
    ["not an Office document", Buffer.from("<html></html>")],
    ["not an Office document", zip({ "a.txt": "a" })],
  ])("says of a file: %s", (words, bytes) => {
    const fault = faultOf(() => compile(bytes, { filename: "a.doc" }));
    expect([fault.code, fault.file, fault.reason]).toEqual(["bad-document", "a.doc", expect.stringContaining(words)]);
  });

  test("refuses an archive that unpacks past the limit, also one that understates its size", () => {
    const large = Buffer.from(zip({ ...unzipSync(LETTER), "large.bin": new Uint8Array(2_000_000) }));
    const limits = { outputSize: 1_000_000 };
    expect(faultOf(() => loadTemplate(large, { limits })).reason).toMatch(
      /unpacks to \d+ bytes, more than limits.outputSize/,
    );
    large.writeUInt32LE(10, large.lastIndexOf("large.bin") - 22);
    expect(faultOf(() => loadTemplate(large, { limits })).reason).toContain("large.bin cannot be unpacked");
  });

  test("is all that a changed byte can cause", () => {
    const template = docx(paragraph(picture()) + paragraph("[to.name]"));
    fc.assert(
      fc.property(fc.nat(template.length - 1), fc.nat(255), (at, byte) => {
        try {
          loadTemplate(template.with(at, byte)).render({ to });
        } catch (error) {
          expect(error).toBeInstanceOf(TemplateError);
        }
      }),
      { seed: 8, numRuns: 300 },
    );
  });
});
