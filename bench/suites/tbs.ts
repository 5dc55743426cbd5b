import { TinyButStrong } from "ninelives/tbs";
import { type Contender, contender } from "../harness/measure.ts";
import { type Files, ours, type PageOptions, scratchProject } from "../harness/ours.ts";
import { staticPage, tablePage, tableRows } from "../harness/pages.ts";
import { phpPeer } from "../harness/php.ts";
import { comparePage } from "../harness/report.ts";
import { compareStandardPages } from "../harness/standard.ts";

const language = "TinyButStrong";
const options: PageOptions = { dialect: "tbs" };

/** The original, and our class making the same calls on a new instance for each page. */
function rivals(files: Files, data: unknown): Contender[] {
  const [[entry, template] = ["", ""]] = Object.entries(files);
  const root = scratchProject(files);
  const byClass = (): string => {
    const tbs = new TinyButStrong({ root, checkChanges: false });
    tbs.loadTemplate(entry);
    for (const [name, value] of Object.entries(data ?? {})) {
      if (Array.isArray(value)) tbs.mergeBlock(name, value);
      else tbs.mergeField(name, value);
    }
    return tbs.show();
  };
  return [
    contender("ninelives class", "class", byClass),
    ...phpPeer({ name: "PHP TinyButStrong", script: "tbs.php", variable: "TBS_DIR", input: { template, data } }),
  ];
}

await compareStandardPages({
  language,
  options,
  table: { "table.html": tablePage("", (name) => (name === "id" ? "[rows.id;block=tr]" : `[rows.${name}]`), "") },
  mostlyStatic: { "page.html": staticPage((name) => `[${name}]`) },
  rivals,
});

const REPORT = `<h1>[title]</h1>
<section>
<h2>[sales.city;block=section;parentgrp=city]</h2>
<table>
<tr class="month"><th colspan="5">[sales.day;frm='mmmm yyyy';block=tr;headergrp=month]</th></tr>
<tr class="odd"><td>[sales.#;block=tr]</td><td>[sales.day;frm=dd/mm/yyyy]</td><td><a href="mailto:[sales.email;magnet=a;mtype=m+m]">[sales.name]</a></td><td>[sales.amount;frm='0,000.00|(0,000.00)|-']</td><td>[sales.score;if [val]+=-500;then high;else low][sales.flag;att=td#class;magnet=#]</td></tr>
<tr class="even"><td>[sales.#;block=tr]</td><td>[sales.day;frm=dd/mm/yyyy]</td><td><a href="mailto:[sales.email;magnet=a;mtype=m+m]">[sales.name]</a></td><td>[sales.amount;frm='0,000.00|(0,000.00)|-']</td><td>[sales.score;if [val]+=-500;then high;else low][sales.flag;att=td#class;magnet=#]</td></tr>
<tr class="total"><td colspan="5">Share to date: [sales.share;frm=0.0%;block=tr;footergrp=month]</td></tr>
</table>
</section>
<p>[sales.#] sales</p>
`;

const sales = tableRows(1000)
  .sort((first, second) => first.city.localeCompare(second.city, "en"))
  .map((row, index) => {
    const day = new Date(Date.UTC(2025, 0, 1 + (index % 200))).toISOString().slice(0, 10);
    const email = index % 7 === 0 ? "" : row.email;
    const amount = (row.score * 3719 - 400_000) / 100;
    return { ...row, email, day, month: day.slice(0, 7), amount, share: index / 1000, flag: index % 5 ? "" : "late" };
  });
const report: unknown = JSON.parse(JSON.stringify({ title: "Sales by city & month", sales }));
const files = { "report.html": REPORT };
await comparePage(language, "grouped report", [...(await ours(files, options, report)), ...rivals(files, report)]);
