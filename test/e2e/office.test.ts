import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { loadTemplate } from "ninelives/office";
import { afterAll, beforeAll, expect, test } from "vitest";
import { png } from "../../fixtures/office/archive.ts";
import { xlsx } from "../../fixtures/office/excel.ts";
import { embeddedChart, grid, image, odg, odp, ods, odt, page, text } from "../../fixtures/office/open-document.ts";
import { pptx, slideChart, slidePicture, textBox } from "../../fixtures/office/powerpoint.ts";
import { chart, docx, PAGE_BREAK, paragraph, picture, table } from "../../fixtures/office/word.ts";

// LibreOffice opens merged documents and prints them to PDF. Set OFFICE_PAGES to a folder to keep the files.

const data = {
  r: [
    { name: "Ann & Co", n: 2, photo: png(60, 30, [200, 60, 40]), items: ["nuts", "bolts"] },
    { name: "Zoë", n: 3, photo: png(20, 50, [40, 120, 200]), items: [] },
    { name: "=1+1", n: 5, photo: png(40, 40, [40, 160, 80]), items: ["nails"] },
  ],
  day: "2024-02-29",
};
const $charts = [{ chart: "sales", series: "Actual", values: { North: 9, South: 6 }, legend: "Measured" }];

const PAGE = "For [r.name;block=tbs:page;sub1=items]";
const SLIDE = "For [r.name;block=tbs:slide]";
const ITEMS = ["[r_sub1.#]", "[r_sub1.val;block=tbs:row]"];
const PHOTO = "[r.photo;ope=changepic;tagpos=inside;adjust]";
const sheet = (product: string, total: string) => [
  ["Total", total, "[onshow.day;ope=tbs:date]"],
  ["[r.name;block=tbs:row]", "[r.n;ope=tbs:num]", product],
];

const DOCUMENTS: Record<string, [template: Uint8Array, data: object]> = {
  "break.docx": [docx(paragraph(PAGE) + table(ITEMS) + paragraph(picture(PHOTO)) + PAGE_BREAK + paragraph("")), data],
  "plain.docx": [docx(paragraph(PAGE) + table(ITEMS) + paragraph(picture(PHOTO))), data],
  "break.odt": [odt(text(PAGE) + grid("T", [ITEMS]) + text(image(PHOTO), "After") + text("")), data],
  "plain.odt": [odt(text(PAGE) + grid("T", [ITEMS]) + text(image(PHOTO))), data],
  "slides.pptx": [
    pptx([textBox(SLIDE) + slidePicture(PHOTO), "[r.n]"], textBox("Spare")),
    { ...data, $deleteSlides: [4] },
  ],
  "slides.odp": [odp(page("P", SLIDE, image(PHOTO)) + page("Spare", "Spare")), { ...data, $deleteSlides: ["Spare"] }],
  "slides.odg": [odg(page("P", SLIDE, image(PHOTO))), data],
  "sums.xlsx": [xlsx({ S: sheet("=B2*10", "=SUM(C2:C2)") }), data],
  "sums.ods": [ods({ S: sheet("=[.B2]*10", "=SUM([.C2:.C2])") }), data],
  "none.xlsx": [xlsx({ S: sheet("=B2*10", "=SUM(C2:C2)") }), { ...data, r: [] }],
  "none.ods": [ods({ S: sheet("=[.B2]*10", "=SUM([.C2:.C2])") }), { ...data, r: [] }],
  "chart.docx": [docx(paragraph(chart("[sales]"))), { $charts }],
  "chart.pptx": [pptx(slideChart("[sales]")), { $charts }],
  "chart.odt": [odt(text(embeddedChart("[sales]"))), { $charts }],
};

const scratch = mkdtempSync(join(tmpdir(), "ninelives-office-"));
const folder = process.env.OFFICE_PAGES ?? scratch;
const stemOf = (name: string) => join(folder, name.replace(".", "-"));
const named = (pattern: RegExp) => Object.keys(DOCUMENTS).filter((name) => pattern.test(name));

function pagesOf(name: string): string[] {
  const printed = execFileSync("pdftotext", ["-layout", `${stemOf(name)}.pdf`, "-"], { encoding: "utf8" });
  return printed
    .split("\f")
    .slice(0, -1)
    .map((words) => words.replace(/\s+/g, " ").trim());
}

beforeAll(() => {
  const files = Object.entries(DOCUMENTS).map(([name, [template, given]]) => {
    const path = `${stemOf(name)}.${name.split(".")[1]}`;
    writeFileSync(path, loadTemplate(template).render(given));
    return path;
  });
  const profile = `-env:UserInstallation=${pathToFileURL(join(scratch, "profile"))}`;
  execFileSync("soffice", [profile, "--headless", "--convert-to", "pdf", "--outdir", folder, ...files], {
    stdio: "pipe",
  });
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test.each(named(/^(break|plain)/))("%s has a page for each record, and no other", (name) => {
  expect(pagesOf(name)).toEqual(["For Ann & Co 1 nuts 2 bolts", "For Zoë", "For =1+1 1 nails"]);
});

test.each(named(/^slides/))("%s has a slide for each record", (name) => {
  expect(pagesOf(name)).toEqual(["For Ann & Co", "For Zoë", "For =1+1"]);
});

test.each(named(/^(break|plain|slides)/))("%s shows each record's picture, undistorted", (name) => {
  const listed = execFileSync("pdfimages", ["-list", `${stemOf(name)}.pdf`], { encoding: "utf8" });
  const images = listed
    .split("\n")
    .map((line) => line.trim().split(/\s+/))
    .filter((cells) => cells[2] === "image");
  expect(images.map(([number, , , width, height]) => `${number}: ${width}x${height}`)).toEqual([
    "1: 60x30",
    "2: 20x50",
    "3: 40x40",
  ]);
  for (const cells of images) expect(Math.abs(Number(cells[12]) - Number(cells[13]))).toBeLessThanOrEqual(1);
});

test.each(named(/^sums/))("%s calculates its formulas on opening", (name) => {
  expect(pagesOf(name).join()).toMatch(/Total 100 ?\S*29\S* Ann & Co 2 20 Zoë 3 30 =1\+1 5 50/);
});

test.each(named(/^none/))("%s totals no records as 0", (name) => {
  expect(pagesOf(name).join()).toMatch(/Total 0 ?\S*29/);
});

test.each(named(/^chart/))("%s draws the changed series", (name) => {
  const words = pagesOf(name).join().split(" ");
  expect(words).toEqual(expect.arrayContaining(["North", "South", "Plan", "Measured", "10"]));
  expect(words).not.toContain("Actual");
});
