import { execFileSync } from "node:child_process";
import { join } from "node:path";
import Docxtemplater from "docxtemplater";
import { strFromU8, unzipSync } from "fflate";
import PizZip from "pizzip";
import { type Contender, contender, median } from "../harness/measure.ts";
import { PACKAGE, precompile } from "../harness/ours.ts";
import { tableRows } from "../harness/pages.ts";
import { phpPeer } from "../harness/php.ts";
import { reportFigure } from "../harness/report.ts";
import { LETTERS, SHEET, TABLES } from "../office/templates.ts";

/** Each turn takes up to seconds, so there are fewer than for a page. */
const ROUNDS = Math.min(Number(process.env.BENCH_ROUNDS ?? 7), 7);

interface Built {
  readonly path: string;
  readonly url: string;
  render(data: unknown): Uint8Array;
}

async function built(name: string, template: Uint8Array): Promise<Built> {
  const { root, url } = await precompile({ [name]: template }, {});
  return { path: join(root, name), url, render: (await import(url)).default };
}

/** Makes a document for each item, and gives the last. */
function making<Data>(name: string, documents: readonly Data[], render: (data: Data) => Uint8Array): Contender {
  return contender(name, "peer", () => documents.reduce<Uint8Array>((_, data) => render(data), new Uint8Array()));
}

/** A Docxtemplater renders once, so each document needs its own. */
function docxtemplater(template: Uint8Array, documents: readonly object[]): Contender {
  return making("docxtemplater", documents, (data) => {
    const document = new Docxtemplater(new PizZip(template), { paragraphLoop: true, linebreaks: true });
    return document.render(data).toBuffer();
  });
}

/** What the main part shows, to prove that all contenders did the same work. */
function textOf(document: Uint8Array): string {
  const parts = unzipSync(document);
  const xml = strFromU8(parts["word/document.xml"] ?? parts["xl/worksheets/sheet1.xml"] ?? new Uint8Array());
  return xml.replace(/<[^>]*>|\s/g, "").replace(/&apos;|&#0?39;/g, "'");
}

/** Median milliseconds. The contenders take turns, so that a drifting machine slows them alike. */
async function times(contenders: readonly Contender[]): Promise<number[]> {
  const samples = contenders.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, subject] of contenders.entries()) samples[index]?.push(await subject.time(1));
  }
  return samples.map(median);
}

async function compare(
  title: string,
  template: Built,
  documents: readonly object[],
  peers: Contender[],
): Promise<void> {
  const input = { template: template.path, documents };
  const rivals = [...peers, ...phpPeer({ name: "OpenTBS", script: "opentbs.php", variable: "OPENTBS_DIR", input })];
  const all = [making("ninelives", documents, template.render), ...rivals];
  try {
    const pages: Uint8Array[] = [];
    for (const subject of all) pages.push(await subject.page());
    if (new Set(pages.map(textOf)).size > 1) throw new Error(`${title}: the documents differ`);
    const [ours = 0, ...theirs] = await times(all);
    const size = (index: number): string => `${((pages[index]?.length ?? 0) / 1000).toFixed(1)} kB`;
    for (const [index, { name }] of rivals.entries()) {
      const time = theirs[index] ?? 0;
      const value = `${(time / ours).toFixed(1)}x (${ours.toFixed(0)} ms and ${size(0)}, against ${time.toFixed(0)} ms and ${size(index + 1)})`;
      reportFigure({ title: `Office, ${title}, beside ${name}`, value, target: "2x", met: time >= 2 * ours });
    }
  } finally {
    for (const subject of all) subject.close?.();
  }
}

async function growth(title: string, { render }: Built, rows: number): Promise<void> {
  const [small = 0, large = 0] = await times(
    [rows / 4, rows].map((count) => making(title, [{ r: tableRows(count) }], render)),
  );
  const ratio = large / small;
  reportFigure({
    title: `Office, time for 4 times the rows of ${title}`,
    value: `${ratio.toFixed(1)}x`,
    target: "linear, under 6x",
    met: ratio < 6,
  });
}

const [table, sheet, letter] = [
  await built("table.docx", TABLES.tbs),
  await built("sheet.xlsx", SHEET),
  await built("letter.docx", LETTERS.tbs),
];

const people = [{ r: tableRows(10_000) }];
await compare("a docx table of 10,000 rows", table, people, [docxtemplater(TABLES.docxtemplater, people)]);
// The free edition of docxtemplater does not make workbooks.
await compare("an xlsx sheet of 100,000 rows", sheet, [{ r: tableRows(100_000) }], []);
const readers = tableRows(1000);
await compare(
  "1,000 letters",
  letter,
  readers.map((to) => ({ to })),
  [docxtemplater(LETTERS.docxtemplater, readers)],
);

await growth("a docx table", table, 40_000);
await growth("an xlsx sheet", sheet, 100_000);

const script = join(PACKAGE, "bench/office/sheet-memory.mjs");
const megabytes = Number(execFileSync(process.execPath, [script, sheet.url, "100000"], { encoding: "utf8" })) / 1e6;
reportFigure({
  title: "Office, peak memory for an xlsx sheet of 100,000 rows",
  value: `${megabytes.toFixed(0)} MB`,
  target: "under 200 MB",
  met: megabytes < 200,
});
