import { type Contender, contender } from "../harness/measure.ts";
import { ours } from "../harness/ours.ts";
import { type Row, tablePage, tableRows } from "../harness/pages.ts";
import { javaScriptPeers, tableSources } from "../harness/peers.ts";
import { comparePage } from "../harness/report.ts";

// What an application does and a micro-benchmark does not: values of many shapes, and many templates in one process.

const SHAPES = 12;
const TEMPLATES = 100;

async function contendersFor(rows: readonly object[], suffix: string): Promise<Contender[]> {
  const page = tablePage("{foreach $rows as $row}", (name) => `{$row.${name}${suffix}}`, "{/foreach}");
  return [...(await ours({ "page.tpl": page }, {}, { rows })), ...javaScriptPeers(tableSources(suffix), { rows })];
}

const mixed = tableRows(1000).map((row, index) => ({ [`extra${index % SHAPES}`]: index, ...row }));
await comparePage("Smarty", "mixed shapes", await contendersFor(JSON.parse(JSON.stringify(mixed)), ""));

const pages: Contender[][] = [];
for (let index = 0; index < TEMPLATES; index++) {
  const renamed = (row: Row): object =>
    Object.fromEntries(Object.entries(row).map(([key, value]) => [key + index, value]));
  pages.push(await contendersFor(JSON.parse(JSON.stringify(tableRows(20).map(renamed))), `${index}`));
}
const inTurn = (pages[0] ?? []).map(({ name, role }, place): Contender => {
  const renders = pages.flatMap((page) => page[place]?.render ?? []);
  let turn = 0;
  return contender(name, role, () => renders[turn++ % TEMPLATES]?.() ?? "");
});
// Each template gets too few of the warm-up's renders to be optimized by it.
for (const subject of inTurn) await subject.time(TEMPLATES * (subject.name === "LiquidJS" ? 10 : 1000));
await comparePage("Smarty", "many templates", inTurn);
