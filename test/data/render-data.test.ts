import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CLI, project } from "../support/project.ts";

const RENDER = ["render", "row.html", "--dialect", "cats"];

test("render takes a table from a file or from standard input", () => {
  const { cli } = project({ "row.html": "%id%=%name%;", "a.csv": "id;name\r\n007;<Zoë>\r\n" });
  expect(cli([...RENDER, "--data", "a.csv"]).stdout).toBe("007=&lt;Zoë&gt;;");
  expect(cli([...RENDER, "--data", "-"], "- id: 007\n  name: x\n").stdout).toBe("007=x;");
});

test("--as names the data", () => {
  const { cli } = project({ "row.html": "!who!" });
  expect(cli([...RENDER, "--data", "-", "--as", "params"], '{"who":"Zoë"}').stdout).toBe("Zoë");
});

test("an ambiguous file exits with 1, and the flag in its hint settles it", () => {
  const { cli } = project({ "row.html": "%c%", "a.csv": "a,b;c\nd,e;f\n" });
  const refused = cli([...RENDER, "--data", "a.csv"]);
  expect(refused).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining('--separator ";"') });
  expect(cli([...RENDER, "--data", "a.csv", "--separator", ";"]).stdout).toBe("f");
  expect(cli([...RENDER, "--data", "b.csv"]).stderr).toContain('"b.csv": there is no such file');
});

const ROWS = 40_000;
const LARGE = `id,text\n${Array.from({ length: ROWS }, (_, id) => `${id},"é\n${"x".repeat(30)}"\n`).join("")}`;

test.each(["a.csv", "-"])("a large table streams from %s", (source) => {
  const { cli } = project({ "row.html": "%id%,", "a.csv": LARGE });
  const { stdout } = cli([...RENDER, "--data", source], source === "-" ? LARGE : "");
  expect(stdout).toBe(Array.from({ length: ROWS }, (_, id) => `${id},`).join(""));
});

test("a template may count a large file and loop over it twice", () => {
  const { cli } = project({
    "twice.tpl": "{count($people)} {foreach $people as $p}{/foreach}{$p.id} {foreach $people as $q}{/foreach}{$q.id}",
    "a.csv": LARGE,
  });
  const flags = ["twice.tpl", "--as", "people", "--data"];
  expect(cli(["render", ...flags, "a.csv"])).toMatchObject({ stdout: `${ROWS} ${ROWS - 1} ${ROWS - 1}`, stderr: "" });
  expect(cli(["render", ...flags, "-"], LARGE).stderr).toContain("save the data as a file");
});

test("a fault far into a stream has its line, and leaves the earlier output file alone", () => {
  const { node, path } = project({ "row.html": "%id%,", "a.csv": `${LARGE}1,2,3\n`, "out.txt": "old" });
  const { status, stderr } = node([CLI, ...RENDER, "--data", "a.csv", "--out", "out.txt"]);
  expect([status, readFileSync(path("out.txt"), "utf8")]).toEqual([1, "old"]);
  expect(stderr).toContain(`a.csv:${2 * ROWS + 2}:1`);
});
