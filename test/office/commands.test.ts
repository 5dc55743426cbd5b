import { readFileSync, symlinkSync } from "node:fs";
import { loadDocument, loadTemplate, type OfficeDocument } from "ninelives/office";
import { describe, expect, test } from "vitest";
import { png, root } from "../../fixtures/office/archive.ts";
import { xlsx } from "../../fixtures/office/excel.ts";
import { embeddedChart, image, odp, ods, odt, page, text } from "../../fixtures/office/open-document.ts";
import { pptx, slideChart, slidePicture, textBox } from "../../fixtures/office/powerpoint.ts";
import { chart, docx, paragraph, picture, run } from "../../fixtures/office/word.ts";
import { project } from "../support/project.ts";
import { all, bodyOf, faultOf, linesOf, merged, partsOf } from "./support.ts";

const WIDE = png(40, 10, [255, 0, 0]);
const pictures = (parts: object) => Object.keys(parts).filter((name) => name.endsWith(".png"));

describe("pictures", () => {
  const context = { pictures: (name: string) => (name === "wide.png" ? WIDE : undefined) };
  const changed = (parameters: string, p: unknown) =>
    merged(docx(paragraph(picture() + run(`[p;ope=changepic${parameters}]`))), { p }, { context }).parts;

  test.each([
    ["", "720000 720000"],
    [";adjust", "720000 180000"],
    [";adjust=sameheight", "2880000 720000"],
    [";adjust=50%", "254000 63500"],
  ])("are sized by changepic%s", (parameters, size) => {
    const body = changed(parameters, "wide.png")["word/document.xml"];
    expect(all(body, /cx="\d+" cy="\d+"/g).map((found) => found.match(/\d+/g)?.join(" "))).toEqual([size, size]);
    expect(body).toContain('r:embed="rId_picture.png"');
  });

  test("come from bytes, `from` or `default`, or else stay", () => {
    expect(pictures(changed(";unique", WIDE))).toEqual(["word/media/picture.png"]);
    expect(pictures(changed(";from=[val].png;as=logo.png", "wide"))).toEqual([
      "word/media/image1.png",
      "word/media/logo.png",
    ]);
    expect(pictures(changed(";default=wide.png;unique", "lost.png"))).toEqual(["word/media/picture.png"]);
    expect(pictures(changed(";unique", "lost.png"))).toEqual(["word/media/image1.png"]);
    expect(changed(";magnet=tbs:p", "")["word/document.xml"]).not.toContain("<w:drawing>");
  });

  test("are stored once for all records", () => {
    const template = odt(text(image("[r.val;block=tbs:p;ope=changepic;tagpos=inside;adjust;unique]")));
    const { parts } = merged(template, { r: ["wide.png", "wide.png"] }, { context });
    expect(pictures(parts)).toEqual(["Pictures/picture.png"]);
    expect(all(parts["content.xml"], /svg:height="(.*?)"/g)).toEqual(["28.346pt", "28.346pt"]);
    expect(all(parts["META-INF/manifest.xml"], /Pictures\/[\w.]+/g)).toEqual(["Pictures/picture.png"]);
  });

  test("are read only under the root, and must be pictures", () => {
    const home = project({
      "views/a.docx": docx(paragraph(picture("[p;ope=changepic;tagpos=inside]"))),
      "views/in.png": WIDE,
      "out.png": WIDE,
    });
    symlinkSync(home.path("out.png"), home.path("views/link.png"));
    const template = loadTemplate(home.path("views/a.docx"));
    expect(pictures(partsOf(template.render({ p: "in.png" })))).toHaveLength(2);
    for (const p of ["../out.png", home.path("out.png"), "link.png"])
      expect(faultOf(() => template.render({ p })).code).toBe("outside-root");
    expect(faultOf(() => template.render({ p: "a.docx" })).reason).toContain('"a.docx" is not a picture');
  });

  test("are changed by their description", () => {
    const deck = loadDocument(pptx(slidePicture("#logo#")));
    expect(
      partsOf(deck.changePicture("#logo#", WIDE, { adjust: "inside" }).toBytes())["ppt/slides/slide1.xml"],
    ).toContain('cx="3000000" cy="750000"');
    expect(faultOf(() => deck.changePicture("#map#", WIDE)).reason).toContain('no picture has "#map#"');
  });
});

describe.each([
  ["docx", docx(paragraph(chart("[sales]")))],
  ["pptx", pptx(slideChart("[sales]"))],
  ["odt", odt(text(embeddedChart("[sales]")))],
])("a chart in %s", (_, template) => {
  const categories = ["North", "South"];
  const reread = (change: (document: OfficeDocument) => OfficeDocument) => {
    const bytes = change(loadDocument(template)).toBytes();
    partsOf(bytes);
    return loadDocument(bytes).readChart(1);
  };

  test("is read and changed", () => {
    expect(
      reread((document) => document.changeSeries("sales", "Actual", { North: null, South: "7.5" }, "A & B")),
    ).toEqual([
      { name: "Plan", categories, values: [1, 2] },
      { name: "A & B", categories, values: [null, 7.5] },
    ]);
  });

  test("loses a series and a category", () => {
    expect(reread((document) => document.deleteSeries(1, 1).deleteCategories("sales", "North"))).toEqual([
      { name: "Actual", categories: ["South"], values: [4] },
    ]);
  });

  test("is changed by $charts", () => {
    const points = { categories: ["a", "b", "c"], values: [5, 6, 7] };
    const $charts = [
      { chart: "sales", series: 2, values: false },
      { chart: 1, series: "Plan", values: Object.values(points) },
    ];
    expect(loadDocument(merged(template, { $charts }).bytes).readChart(1)).toEqual([{ name: "Plan", ...points }]);
  });

  test.each([
    [undefined],
    [[4, 5, 6]],
    [[{ a: 1 }, { a: 2 }]],
    [
      [
        [2020, 1],
        [2021, 2],
        [2022, 3],
      ],
    ],
  ])("refuses the values %j", (values) => {
    const $charts = [{ chart: 1, series: 1, values }];
    expect(faultOf(() => loadTemplate(template).render({ $charts })).reason).toContain("[categories, values]");
  });

  test("says what it lacks", () => {
    const document = loadDocument(template);
    expect(faultOf(() => document.readChart("costs")).hint).toContain("[costs]");
    expect(faultOf(() => document.deleteSeries(1, "Past")).hint).toBe('it has "Plan", "Actual"');
    expect(faultOf(() => document.deleteCategories(1, "East")).reason).toContain('no category "East"');
    expect(faultOf(() => document.changeSeries(1, 1, { North: "many" })).code).toBe("bad-data");
  });
});

describe("slides", () => {
  const deck = pptx(
    textBox("First"),
    [textBox("[r.val;block=tbs:slide]") + slideChart(""), "Say [r.val]"],
    textBox("Last"),
  );

  test("are searched for the text that they show", () => {
    const notes = `<presentation:notes>${text("aside")}</presentation:notes>`;
    const open = loadTemplate(odp(page("one", "[t]", notes))).merge({ t: "a  b" });
    expect(["a  b", "aside"].map((words) => open.searchSlides(words))).toEqual([[1], []]);
    const lines = loadDocument(pptx(textBox("car", "pet")));
    expect(["pet", "carpet"].map((words) => lines.searchSlides(words))).toEqual([[1], []]);
  });

  test("are repeated with their notes and charts", () => {
    const { bytes, parts } = merged(deck, { r: ["a", "b\nc"] });
    expect(["First", "b", "Last"].map((words) => loadDocument(bytes).searchSlides(words))).toEqual([[1], [3], [4]]);
    expect(linesOf(parts["ppt/slides/slide2_2.xml"] + parts["ppt/notesSlides/notesSlide2_2.xml"])).toEqual([
      "b\nc",
      "Say b\nc",
    ]);
    expect(all(parts["ppt/slides/_rels/slide2_2.xml.rels"], /Target=".*?\/(\w+)\.xml"/g)).toEqual([
      "slideLayout1",
      "notesSlide2_2",
      "chart1_2",
    ]);
    expect(new Set(all(parts["ppt/presentation.xml"], /sldId id="(\d+)"/g)).size).toBe(4);
  });

  test("go without records, and with them all that only they used", () => {
    expect(Object.keys(merged(deck, { r: [] }).parts).filter((name) => /slide2|notes|chart/.test(name))).toEqual([]);
  });

  test.each(
    [deck, odp(page("a", "First") + page("b", "[r.val;block=tbs:slide]") + page("c", "Last"))].map((template) => ({
      template,
    })),
  )("are hidden and deleted, counted after the merge (%#)", ({ template }) => {
    const document = loadTemplate(template)
      .merge({ r: [1, 2], $deleteSlides: [3] })
      .hideSlides(1, 3)
      .showSlides(1)
      .deleteSlides(2);
    partsOf(document.toBytes());
    expect([document.slides().map(({ hidden }) => hidden), document.searchSlides("Last")]).toEqual([
      [false, true],
      [2],
    ]);
  });
});

test.each([
  [xlsx({ A: [["=B!A1+1"]], B: [[1]], C: [[2]] }, { names: { gone: "B!$A$1" } }), "<f>#REF!+1</f>"],
  [ods({ A: [["=[$B.A1]+1"]], B: [[1]], C: [[2]] }, { gone: "$B.$A$1" }), "of:=[#REF!]+1"],
])("sheets are hidden and deleted, with the names that refer to them (%#)", (template, formula) => {
  const book = loadDocument(template).deleteSheets("B").hideSheets(1);
  expect(book.sheets()).toEqual([
    { name: "A", hidden: true },
    { name: "C", hidden: false },
  ]);
  const xml = Object.values(partsOf(book.toBytes())).join("");
  expect([xml.includes("gone"), xml.includes(formula)]).toEqual([false, true]);
  expect(faultOf(() => book.deleteSheets("C")).reason).toBe("a workbook must keep one visible sheet");
  expect(faultOf(() => book.hideSheets("D")).hint).toBe('it has "A", "C"');
});

test("comments are deleted", () => {
  const anchored = `<w:commentRangeStart w:id="0"/>${run("text")}<w:commentRangeEnd w:id="0"/><w:r><w:commentReference w:id="0"/></w:r>`;
  const comments = {
    name: "xl/comments1.xml",
    kind: "comments",
    type: "spreadsheetml.comments",
    contents: root("comments", "secret"),
  };
  for (const template of [
    docx(paragraph(anchored), { comments: `<w:comment w:id="0">${paragraph("secret")}</w:comment>` }),
    odt(text(`text<office:annotation>${text("secret")}</office:annotation>`)),
    xlsx({ S: [["text"]] }, { parts: [comments] }),
  ]) {
    const xml = Object.values(partsOf(loadDocument(template).deleteComments().toBytes())).join("");
    expect([xml.includes("text<"), /secret|comment/.test(xml)]).toEqual([true, false]);
  }
});

test("files are added, replaced and deleted, and the manifest follows", () => {
  const home = project();
  const document = loadDocument(odt(text(image(""))))
    .addFile("extra/a.json", "1")
    .replaceFile("extra/a.json", "2")
    .deleteFile("Pictures/old.png");
  document.addCredit("Ann & Bob").save(home.path("out/a.odt"));
  const parts = partsOf(readFileSync(home.path("out/a.odt")));
  expect([parts["extra/a.json"], pictures(parts), Object.keys(parts)[0]]).toEqual(["2", [], "mimetype"]);
  expect(parts["META-INF/manifest.xml"]).toMatch(
    /^(?!.*old\.png).*"extra\/a\.json" manifest:media-type="application\/json"/s,
  );
  expect(document.readEntity("meta.xml", "office:meta/meta:user-defined")).toBe("Ann & Bob");
  for (const name of ["../a", "/a", "content.xml"])
    expect(faultOf(() => document.addFile(name, "")).code).toBe("bad-argument");
  expect(faultOf(() => document.readFile("contents.xml")).hint).toContain("content.xml");
});

test("single elements are read, edited and deleted", () => {
  const document = loadDocument(docx(paragraph(run("a", "<w:b/>")), { header: paragraph("h") }));
  const [main] = document.files("main");
  document
    .deleteElements(["w:b"])
    .editEntity(main, "w:sectPr/w:pgMar", "9", { attribute: "w:top", add: true })
    .editEntity(main, "w:t", "<");
  expect([document.readEntity(main, "w:pgMar", "w:top"), document.files("header")]).toEqual([
    "9",
    ["word/header1.xml"],
  ]);
  expect(bodyOf(document.toBytes(), {})).toContain('<w:rPr></w:rPr><w:t xml:space="preserve">&lt;</w:t>');
});

test("inspect lists the tags with their places", () => {
  const home = project({ "a.xlsx": xlsx({ Stock: [[], ["x", "", "[r.n;block=tbs:row]"]] }) });
  expect(home.cli(["inspect", "a.xlsx"]).stdout).toBe(
    'format: xlsx\nsheet 1: Stock\nxl/worksheets/sheet1.xml\n  [r.n;block=tbs:row] in sheet "Stock", cell C2\n',
  );
  expect(home.cli(["inspect", "a.xlsx", "--part", "xl/sharedStrings.xml"]).stdout).toContain(
    "\n  <si>\n    <t>x</t>\n  </si>\n",
  );
});
