import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { type Files, project } from "../support/project.ts";

// `burn` does thousands of times the work of any other tag, so no load on the machine can change which line is hottest.
const SITE = {
  "plugins.js": `export const modifiers = {
  burn(value) {
    let sum = 0;
    for (let turn = 0; turn < 20000; turn++) sum += Math.sin(turn);
    return sum === 1 ? "" : value;
  },
  pass: (value) => value,
};`,
  "data.json": JSON.stringify({ part: "row.tpl", rows: [{ name: "é" }, { name: "<" }, { name: "c", last: true }] }),
  "page.tpl": '<ul>\n{foreach $rows as $row}\n{include file="row.tpl"}\n{/foreach}\n</ul>',
  "row.tpl":
    "{$row.name|pass}\n{$row.name|pass}{$row.name|burn}\n{if $row.last}\nend\n{elseif $row.none}\nnever\n{/if}",
};

function profileOf(files: Files, ...flags: string[]) {
  const home = project({ ...SITE, ...files });
  const result = home.cli([
    ..."profile page.tpl --data data.json --plugins plugins.js --seconds 0.3".split(" "),
    ...flags,
  ]);
  expect(result.status, result.stderr).toBe(0);
  return { ...result, ...home, read: (name: string) => readFileSync(home.path(name), "utf8") };
}

// Collecting garbage and copying the page belong to no line, and their share depends on the machine.
function dominant([hottest, ...others]) {
  expect(hottest.share).toBeGreaterThan(others.reduce((sum, { share }) => sum + share, 0));
  return hottest;
}

const hottestPath = ({ label, children }) =>
  [label].concat(children.length > 0 ? hottestPath(children.toSorted((a, b) => b.share - a.share)[0]) : []);

test("a hot line in an included file is found, with its tag, its stack and exact counts", () => {
  const { lines, outside, flame, outputBytes, microseconds } = JSON.parse(profileOf({}, "--json").stdout);
  expect(dominant(lines)).toMatchObject({ file: "row.tpl", line: 2, hits: 3 });
  expect(lines[0].tags.find(({ share }) => share > lines[0].share / 2)).toMatchObject({ column: 17, length: 16 });
  const path = hottestPath(flame);
  expect(path.slice(0, 5)).toEqual([
    "one render",
    "page.tpl",
    "{foreach $rows as $row}",
    "row.tpl",
    "{$row.name|burn}",
  ]);
  expect(path).toContain("burn");

  const lineAt = (file: string, number: number) => lines.find((line) => line.file === file && line.line === number);
  expect([1, 3, 4, 5, 6].map((line) => lineAt("row.tpl", line)?.hits)).toEqual([3, 3, 1, 2, undefined]);
  expect(lineAt("page.tpl", 2).hits).toBe(3);
  expect(lineAt("row.tpl", 1).bytes).toBe(Buffer.byteLength("é\n&lt;\nc\n"));
  const sum = (key: string) => lines.reduce((total, line) => total + line[key], 0);
  expect(sum("bytes")).toBe(outputBytes);
  expect(sum("share") + outside.garbageCollection + outside.other).toBeCloseTo(1, 6);
  expect(Object.values(microseconds).filter((time) => time > 0)).toHaveLength(3);
});

test.each([
  ["a computed include", "{foreach $rows as $row}{include file=$part}{/foreach}", 3],
  ["two includes of one file", '{include file="row.tpl"}{include file="row.tpl"}', 2],
  [
    "a function that calls itself",
    '{function name=f}{include file="row.tpl"}{if $n > 1}{f n=$n-1}{/if}{/function}{f n=4}',
    4,
  ],
])("it is found through %s", (_, page, hits) => {
  const { lines, flame } = JSON.parse(profileOf({ "page.tpl": page }, "--json").stdout);
  expect(dominant(lines)).toMatchObject({ file: "row.tpl", line: 2, hits });
  expect(hottestPath(flame)).toContain("row.tpl");
});

test("the parts of a large page are one frame", () => {
  const page = `{foreach $rows as $row}${"{$row.name}|".repeat(800)}{$row.name|burn}{/foreach}`;
  const data = JSON.stringify({ rows: [{ name: "a" }] });
  const { flame } = JSON.parse(profileOf({ "page.tpl": page, "data.json": data }, "--json").stdout);
  expect(hottestPath(flame).slice(1, 3)).toEqual(["page.tpl", "{foreach $rows as $row}"]);
});

test("time in a runtime helper is charged to its tag", () => {
  const data = JSON.stringify({ short: "a", long: "a<b ".repeat(1500) });
  const page = "{$short|upper}\n{$long|wordwrap:7|strip_tags|count_characters}\n{$short|upper}";
  const { lines } = JSON.parse(profileOf({ "page.tpl": page, "data.json": data }, "--json").stdout);
  expect(dominant(lines).line).toBe(2);
});

test("so is time in a helper that V8 inlines", () => {
  const data = JSON.stringify({ rows: Array(100).fill({ id: 1, text: "plain words ".repeat(100) }) });
  const page = "{foreach $rows as $row}\n{$row.id}\n{$row.text}\n{/foreach}";
  const { lines } = JSON.parse(profileOf({ "page.tpl": page, "data.json": data }, "--json").stdout);
  expect(dominant(lines).line).toBe(3);
});

test("the table, the report and V8's profile come from one run", () => {
  const hostile = '</code><script>alert(1)</script>"\n';
  const { stdout, stderr, read } = profileOf(
    { "page.tpl": hostile + SITE["page.tpl"] },
    "--html",
    "--cpuprofile",
    "--top",
    "2",
  );
  expect(stdout).toMatch(/time +hits +bytes +line +source\n +[\d.]+% +3 +17 +row\.tpl:2 +\{\$row.*\n.*\n.*more lines/);
  expect(stdout).toMatch(/compiled, bytes .*\n +compiled, string .*\n +interpreted +[\d.]+ [µm]s +[\d.]+×\n$/);
  expect(stderr).toBe("wrote profile.cpuprofile\nwrote profile.html\n");

  const report = read("profile.html");
  expect(report).toContain("&lt;script&gt;alert(1)");
  expect(report).not.toMatch(/<script|ninelives-test-|(src|href)="[^#]/);
  for (const [, anchor] of report.matchAll(/href="#(.*?)"/g)) expect(report).toContain(`id="${anchor}"`);

  const { nodes, samples, timeDeltas } = JSON.parse(read("profile.cpuprofile"));
  expect(samples).toHaveLength(timeDeltas.length);
  expect(nodes.map(({ callFrame }) => callFrame)).toContainEqual(
    expect.objectContaining({
      functionName: "{$row.name|burn}",
      url: expect.stringMatching(/row\.tpl$/),
      lineNumber: 1,
    }),
  );
});
