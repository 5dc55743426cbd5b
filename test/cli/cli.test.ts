import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { withProgress } from "../../src/cli/progress.ts";
import { project } from "../support/project.ts";

const FILES = {
  "page.tpl": "Hello, {$name}",
  "outer.tpl": '\n  {include file="divide.tpl"}',
  "divide.tpl": "before\n{1 / $zero}",
  "data.json": '{ "name": "Zoë", "zero": 0 }',
};

test("render writes the page to standard output, and nothing else", () => {
  const result = project(FILES).cli(["render", "page.tpl", "--data", "-"], FILES["data.json"]);
  expect(result).toMatchObject({ status: 0, stdout: "Hello, Zoë", stderr: "" });
});

test.each([
  ["render gone.tpl", 1, 'there is no template "gone.tpl"'],
  ["render page.tpl --data gone.json", 1, "gone.json"],
  ["render divide.tpl --data data.json", 1, "divide.tpl:2:1: error [arithmetic]"],
  ["profile divide.tpl --data data.json", 1, "divide.tpl:2:1: error [arithmetic]"],
  ["build . --out page.tpl", 1, "error: E"],
  ["render", 2, "missing required argument"],
  ["render page.tpl --dialect jinja", 2, "Allowed choices"],
  ["render page.tpl --time-zone Mars/Base", 2, "unknown time zone"],
  ["render page.tpl --limits turns=1", 2, "a limit must be one of"],
  ["render page.tpl --plugins gone.js", 2, "there is no plug-in module"],
  ["render data.json", 2, "does not tell its language"],
  ["render letter.docx --out letter.pdf", 2, "does not convert"],
  ["render page.tpl --out .", 1, "EISDIR"],
  ["build .", 2, "give --out"],
  ["build . --watch", 2, "give --out"],
  ["check gone", 2, 'there is no folder "gone"'],
  ["profile page.tpl --seconds 0", 2, "above 0"],
  ["rendre page.tpl", 2, "Did you mean render?"],
])("`%s` exits with %i", (command, status, message) => {
  const result = project(FILES).cli(command.split(" "));
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^ +at /m);
});

test.each([
  ["render page.tpl --out page.tpl", "page.tpl"],
  ["render page.tpl --data data.json --out ./data.json", "data.json"],
  ["render computed.tpl --out page.tpl", "page.tpl"],
  ["profile page.tpl --seconds 0.05 --html page.tpl", "page.tpl"],
] as const)("%s keeps its input", (command, input) => {
  const home = project({ ...FILES, "computed.tpl": "{include file=$none|default:'page.tpl'}" });
  const { status, stderr } = home.cli(command.split(" "));
  expect([status, readFileSync(home.path(input), "utf8")]).toEqual([2, FILES[input]]);
  expect(stderr).toContain("would be overwritten");
});

test("an output keeps its permissions, and a link to it stays a link", () => {
  const home = project({ ...FILES, "private.html": "old" });
  chmodSync(home.path("private.html"), 0o600);
  symlinkSync("private.html", home.path("link.html"));
  home.cli(["render", "page.tpl", "--data", "data.json", "--out", "link.html"]);
  expect(readFileSync(home.path("private.html"), "utf8")).toBe("Hello, Zoë");
  expect(statSync(home.path("private.html")).mode & 0o777).toBe(0o600);
  expect(lstatSync(home.path("link.html")).isSymbolicLink()).toBe(true);
});

test("a failed render leaves the output file as it was", () => {
  const home = project({ ...FILES, "out/page.html": "old" });
  expect(home.cli(["render", "divide.tpl", "--data", "data.json", "--out", "out/page.html"]).status).toBe(1);
  expect(readdirSync(home.path("out"))).toEqual(["page.html"]);
  expect(readFileSync(home.path("out/page.html"), "utf8")).toBe("old");
});

test("a run-time fault shows its line, a caret and the includes that led there", () => {
  expect(project(FILES).cli(["render", "outer.tpl", "--data", "data.json"]).stderr).toMatch(
    /^divide\.tpl:2:1: error .*\n 2 \| \{1 \/ \$zero\}\n {3}\| \^\n {2}included from outer\.tpl:2:3\n/,
  );
});

test.each([
  ["tabs", "\t \t", "\t \t", "\t \t"],
  ["wide characters", "猫猫", "猫猫", "    "],
  ["combining marks", "e\u0301", "e\u0301", " "],
  ["control characters", "\x1b[2J", " [2J", "    "],
  ["a long line", "x".repeat(500), `…${"x".repeat(60)}`, " ".repeat(61)],
])("the caret lines up after %s", (_, before, shown, indent) => {
  const { stderr } = project({ "a.tpl": `${before}{include file="gone.tpl"}\r\n` }).cli(["render", "a.tpl"]);
  expect(stderr.split("\n").slice(1, 3)).toEqual([` 1 | ${shown}{include file="gone.tpl"}`, `   | ${indent}^`]);
});

test("an exception in a plug-in comes with the template's line", () => {
  const home = project({
    "a.tpl": "\n{$a|fail}",
    "p.js": 'export const modifiers = { fail() { throw new Error("no"); } };',
  });
  expect(home.cli(["render", "a.tpl", "--plugins", "p.js"])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Error: no\n[\s\S]*a\.tpl:2:/),
  });
});

test.each([
  [true, 1000, ["\r\x1b[2Kcompiling ██████████░░░░░░░░░░ 1/2 b.t", "\r\x1b[2K"]],
  [true, 10, []],
  [false, 1000, []],
])("progress with a terminal %s, after %i ms", async (isTTY, milliseconds, expected) => {
  vi.useFakeTimers().stubEnv("TERM", "xterm");
  onTestFinished(() => void vi.useRealTimers().unstubAllEnvs());
  const written: string[] = [];
  const work = async (progress) => {
    progress(0, 2, "a.tpl");
    vi.advanceTimersByTime(milliseconds);
    progress(1, 2, "b.tpl");
    throw new Error("broken");
  };
  const terminal = { isTTY, columns: 39, write: (text: string) => written.push(text) };
  await expect(withProgress("compiling", work, terminal)).rejects.toThrow("broken");
  expect(written).toEqual(expected);
});
