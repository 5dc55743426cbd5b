import { execFileSync } from "node:child_process";
import { compile } from "ninelives";
import { type Contender, contender, measure } from "../harness/measure.ts";
import { type GeneratedModule, precompile } from "../harness/ours.ts";
import { rowAt, TABLE_FOOT, TABLE_HEAD, tableRow, tableRows } from "../harness/pages.ts";
import { reportFigure } from "../harness/report.ts";

const RECORD = tableRow((name) => `%${name}%`);
const STREAMED = 10_000_000;

const table = await precompile(
  {
    "cats.ini": "table=table.html\nrecord=record.html",
    "table.html": `${TABLE_HEAD}$record$${TABLE_FOOT}#total#`,
    "record.html": RECORD,
  },
  { dialect: "cats" },
);

// A bare Node process, so that its peak memory is the render's alone.
const streamer = `
  import { renderTo } from ${JSON.stringify(table.url)};
  const row = ${JSON.stringify(rowAt(1))};
  function* records() {
    for (let id = 0; id < ${STREAMED}; id++) yield { ...row, id, email: "user" + id + "@example.org" };
  }
  let bytes = 0;
  renderTo({ records: records() }, (chunk) => { bytes += chunk.length; });
  console.log(JSON.stringify([process.resourceUsage().maxRSS / 1024, bytes / 1e9]));`;
const [peak, gigabytes]: [number, number] = JSON.parse(
  execFileSync(process.execPath, ["--input-type=module", "-e", streamer], { encoding: "utf8" }),
);
reportFigure({
  title: `Peak memory while \`renderTo\` writes 10 million records (${gigabytes.toFixed(1)} GB)`,
  value: `${peak.toFixed(0)} MB`,
  target: "under 150 MB",
  met: peak < 150,
});

async function reportGrowth(title: string, sized: (factor: number) => Contender | Promise<Contender>): Promise<void> {
  const [small, large] = await measure([await sized(1), await sized(10)]);
  const growth = (large?.microseconds ?? Number.NaN) / (small?.microseconds ?? Number.NaN);
  reportFigure({ title, value: `${growth.toFixed(1)}x`, target: "about 10x", met: growth < 14 });
}

const { renderBytes }: GeneratedModule = await import(table.url);
await reportGrowth("Rendering ten times the rows (1,000 to 10,000)", (factor) => {
  const records = tableRows(1000 * factor);
  return contender("rows", "bytes", () => renderBytes({ records }));
});

await reportGrowth("Compiling ten times the template (200 to 2,000 tokens)", (factor) => {
  const source = `${RECORD}\n`.repeat(40 * factor);
  return contender("compile", "bytes", () => compile(source, { dialect: "cats" }).code);
});

await reportGrowth("Rendering ten times the template (200 to 2,000 tokens)", async (factor) => {
  const page: GeneratedModule = await import(
    (await precompile({ "t.html": RECORD.repeat(40 * factor) }, { dialect: "cats" })).url
  );
  const records = tableRows(10);
  const subject = contender("template", "bytes", () => page.renderBytes({ records }));
  // V8 takes longer over so much code than the usual warm-up lasts.
  for (const end = performance.now() + 5000; performance.now() < end; ) await subject.time(10);
  return subject;
});
