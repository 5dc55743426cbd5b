import { appendFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { median } from "../harness/measure.ts";
import { scratchProject } from "../harness/ours.ts";
import { rowAt, TABLE_FOOT, TABLE_HEAD, tableRow } from "../harness/pages.ts";
import { reportFigure } from "../harness/report.ts";
import { type Load, rateOf } from "../site/load.ts";
import { BARE_SERVER, CLI, peakMemory, type Server, startServer } from "../site/processes.ts";

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 21);
const HEADER = `${Object.keys(rowAt(0)).join(",")}\n`;
const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;
const csvLines = (from: number, count: number): string =>
  Array.from({ length: count }, (_, index) => `${Object.values(rowAt(from + index)).join(",")}\n`).join("");

const folder = scratchProject({
  "www/cats.ini": "plugin=table\nfile=people.csv\ntable=table.html\nrecord=record.html\nlimit=20\n",
  "www/table.html": `${TABLE_HEAD}$record$${TABLE_FOOT}<p>#first# to #last# of #match#. <a href="?limit=#last#,20">Next</a></p>`,
  "www/record.html": tableRow((name) => `%${name}%`),
  "www/people.csv": HEADER + csvLines(0, 1000),
});
const SLICES: readonly string[] = Array.from({ length: 50 }, (_, slice) => `/?limit=${20 * slice},20`);

let sent = 0;
const nextSlice = (): string => SLICES[sent++ % SLICES.length] as string;
/** No answer to it can have been kept, so each is rendered. */
const newAddress = (): string => `${nextSlice()}&n=${sent}`;

async function startBare(site: Server): Promise<Server> {
  const pages: [string, string][] = [];
  for (const target of SLICES)
    pages.push([target, await (await fetch(`http://127.0.0.1:${site.port}${target}`)).text()]);
  if (!pages.every(([, page]) => page.match(/mailto:/g)?.length === 20)) throw new Error("a slice lacks its 20 rows");
  writeFileSync(join(folder, "pages.json"), JSON.stringify(pages));
  return startServer(["--eval", BARE_SERVER, join(folder, "pages.json")]);
}

/** The servers take turns, so that a machine whose speed drifts slows both alike. */
async function compareRates(title: string, site: Server, bare: Server, load: Load): Promise<void> {
  const rounds: { ours: number; theirs: number }[] = [];
  for (let round = -2; round < ROUNDS; round++) {
    rounds.push({ ours: await rateOf(site.port, load), theirs: await rateOf(bare.port, load) });
  }
  const measured = rounds.slice(2);
  const ratio = median(measured.map(({ ours, theirs }) => ours / theirs));
  const rate = Math.round(median(measured.map(({ ours }) => ours))).toLocaleString("en");
  reportFigure({
    title: `Site: a 20-row slice of a 1,000-row CSV, ${title}`,
    value: `${ratio.toFixed(2)}x the rate of bare node:http (${rate} requests/s)`,
    target: "at least 0.5x",
    met: ratio >= 0.5,
  });
}

async function watchMemory(site: Server): Promise<void> {
  await rateOf(site.port, { connections: 16, requests: 10_000, target: newAddress });
  const before = await site.memory();
  await rateOf(site.port, { connections: 16, requests: 100_000, target: newAddress });
  const after = await site.memory();
  reportFigure({
    title: "Site: memory before and after 100,000 requests, each for a new address",
    value: `${megabytes(before)}, then ${megabytes(after)}`,
    target: "within 10%",
    met: after <= 1.1 * before,
  });
}

function streamLargeCsv(): void {
  const [data, out] = [join(folder, "large.csv"), join(folder, "large.html")];
  const step = 200_000;
  const peakFor = (rows: number): { peak: number; written: number } => {
    writeFileSync(data, HEADER);
    for (let from = 0; from < rows; from += step) appendFileSync(data, csvLines(from, step));
    const template = join(folder, "www/record.html");
    const peak = peakMemory([CLI, "render", template, "--dialect", "cats", "--data", data, "--out", out]);
    return { peak, written: statSync(out).size };
  };
  const [small, large] = [peakFor(step), peakFor(10 * step)];
  if (large.written < 10 * small.written) throw new Error("rows are missing from the larger page");
  reportFigure({
    title: `render --data: peak memory for a CSV of 200,000 rows and of 2,000,000 (${megabytes(statSync(data).size)})`,
    value: `${megabytes(small.peak)} and ${megabytes(large.peak)}`,
    target: "within 25%",
    met: large.peak <= 1.25 * small.peak,
  });
}

// A template that is under two seconds old is read again for each check, as its times cannot yet be trusted.
await setTimeout(2100);
const site = await startServer([CLI, "serve", join(folder, "www"), "--port", "0"]);
const bare = await startBare(site);
await compareRates("16 connections", site, bare, { connections: 16, requests: 4000, target: nextSlice });
await compareRates("one connection", site, bare, { connections: 1, requests: 2000, target: nextSlice });
await compareRates("16 connections, no address twice", site, bare, {
  connections: 16,
  requests: 4000,
  target: newAddress,
});
await watchMemory(site);
site.stop();
bare.stop();
streamLargeCsv();
