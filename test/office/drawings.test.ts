import { loadDocument } from "ninelives/office";
import { expect, test } from "vitest";
import { type Linked, root, zip } from "../../fixtures/office/archive.ts";
import { xlsx } from "../../fixtures/office/excel.ts";
import { embeddedChart, image, odt, text } from "../../fixtures/office/open-document.ts";
import { pptx, slidePicture, textBox } from "../../fixtures/office/powerpoint.ts";
import { chart, docx, paragraph, picture, run } from "../../fixtures/office/word.ts";
import { all, bodyOf, linesOf, merged, partsOf } from "./support.ts";

const r = [1, 2, 3];

/** The document with one part changed. */
function edited(document: Uint8Array, name: string, change: (xml: string) => string) {
  const parts = partsOf(document);
  return zip({ ...parts, [name]: change(parts[name]) });
}

test.each([
  ["gif", "4749463839611400 0a00"],
  ["jpeg", "ffd8ffe00004 0000 ffc0001108 000a 0014"],
  ["bmp", "424d0000000000000000 00000000 28000000 14000000 f6ffffff"],
  ["webp", "52494646 00000000 57454250 56503858 0a000000 00000000 130000 090000"],
])("the kind and size of a %s picture come from its bytes", (ending, start) => {
  const p = Buffer.from(start.replaceAll(" ", ""), "hex");
  const { parts } = merged(docx(paragraph(picture("[p;ope=changepic;tagpos=inside;adjust=100%]"))), { p });
  expect(parts["word/document.xml"]).toContain('<wp:extent cx="254000" cy="127000"/>');
  expect(parts["[Content_Types].xml"]).toContain(`/word/media/picture.${ending}" ContentType="image/${ending}"`);
});

test("tbs:draw repeats a drawing, and a magnet removes one", () => {
  const tag = "[r.val;block=tbs:draw]";
  expect(all(bodyOf(docx(paragraph(picture(tag) + run("kept"))), { r }), /descr="(\d)"/g)).toEqual(["1", "2", "3"]);
  expect(all(bodyOf(odt(text(image(tag))), { r }), /draw:name="(\w+)"/g)).toEqual(["Frame6", "Frame6_2", "Frame6_3"]);
  const slide = merged(pptx(textBox("kept") + slidePicture("[none;magnet=tbs:draw]")), { none: "" }).parts[
    "ppt/slides/slide1.xml"
  ];
  expect([slide.includes("<p:pic>"), linesOf(slide)]).toEqual([false, ["kept"]]);
});

test("the shapes and comments of a sheet move with their rows", () => {
  const rows = "<xdr:from><xdr:row>2</xdr:row></xdr:from><xdr:to><xdr:row>8</xdr:row></xdr:to>";
  const parts: Linked[] = [
    {
      name: "xl/drawings/drawing1.xml",
      kind: "drawing",
      type: "drawing",
      contents: root("xdr:wsDr", `<xdr:twoCellAnchor>${rows}</xdr:twoCellAnchor>`),
    },
    {
      name: "xl/comments1.xml",
      kind: "comments",
      type: "spreadsheetml.comments",
      contents: root("comments", '<comment ref="A1"/><comment ref="B2"/>'),
    },
  ];
  const template = xlsx({ S: [["[r.val;block=tbs:row]"]] }, { parts });
  const result = merged(template, { r }).parts;
  expect(all(result["xl/drawings/drawing1.xml"], /row>(\d+)/g)).toEqual(["4", "10"]);
  expect(all(result["xl/comments1.xml"], /ref="(\w+)"/g)).toEqual(["A1", "B4"]);
  expect(all(merged(template, { r: [] }).parts["xl/comments1.xml"], /ref="(\w+)"/g)).toEqual(["B1"]);
});

test.each([
  [
    "docx",
    edited(docx(paragraph(chart(""))), "word/charts/chart1.xml", (xml) =>
      xml.replaceAll("c:cat>", "c:xVal>").replaceAll("c:val>", "c:yVal>"),
    ),
  ],
  [
    "odt",
    edited(odt(text(embeddedChart(""))), "Chart/content.xml", (xml) =>
      xml.replace(
        'chart:bar"/>',
        'chart:scatter"><chart:domain table:cell-range-address="local-table.$B$2:.$B$3"/></chart:series>',
      ),
    ),
  ],
])("a scatter chart in %s takes points", (_, template) => {
  const document = loadDocument(template).changeSeries(1, "Plan", [
    [1, 10],
    [1, 20],
    [2.5, 30],
  ]);
  const [plan, actual] = loadDocument(document.toBytes()).readChart(1);
  expect(plan).toEqual({ name: "Plan", categories: ["1", "1", "2.5"], values: [10, 20, 30] });
  expect(actual.values.slice(0, 2)).toEqual([3, 4]);
});

test("a chart follows the rows of its sheet", () => {
  const contents = root("c:chartSpace", "<c:f>S!$A$1</c:f><c:f>S!$A$2</c:f>");
  const template = xlsx(
    { S: [["head"], ["[r.val;block=tbs:row]"], ["end"]] },
    { parts: [{ name: "xl/charts/chart1.xml", kind: "chart", type: "drawingml.chart", contents }] },
  );
  expect(all(merged(template, { r }).parts["xl/charts/chart1.xml"], /<c:f>(.*?)</g)).toEqual(["S!$A$1", "S!$A$2:$A$4"]);
});
