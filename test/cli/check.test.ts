import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE, project } from "../support/project.ts";

const NEEDS_PLUGINS = {
  "views/a.tpl": '{include file="head.tpl"}\n{$x|tr} {$y|tr|money:2}\n{panel title="t"}{avatar}{/panel}',
  "views/b.tpl": '{include file="head.tpl"}',
  "views/head.tpl": "<h1>{$title|tr}</h1> */ \u2028",
};

const BROKEN = {
  ...NEEDS_PLUGINS,
  "views/c.tpl": '{include file="shared.tpl"}\n{include file="gone.tpl"}\n{$x|trunkate}',
  "views/shared.tpl": "{$a +}\nfine\n{$b ==}",
  "views/legacy.tpl": Buffer.from("\ncaf\xe9", "latin1"),
};

test("every problem in every file is reported once, with a caret", () => {
  const { status, stdout } = project(BROKEN).cli(["check", "views"]);
  expect(status).toBe(1);
  expect(stdout.match(/^views\/\S+?:\d+(?=:\d+: error \[(?!unknown-plugin))/gm)).toEqual([
    "views/c.tpl:2",
    "views/legacy.tpl:2",
    "views/shared.tpl:1",
    "views/shared.tpl:3",
  ]);
  expect(stdout.match(/\^$/gm)).toHaveLength(4 + 5);
  expect(stdout).toContain("did you mean `truncate`?");
  expect(stdout).toMatch(/^ {2}modifier +tr +3 +2 +views\/a\.tpl:2$/m);
  expect(stdout).toMatch(/\nchecked 6 templates: 4 errors, 5 unknown plug-ins\n$/);
});

test("--json gives the same findings", () => {
  const { status, stdout, stderr } = project(BROKEN).cli(["check", "views", "--json"]);
  const report = JSON.parse(stdout);
  expect([status, stderr, report.ok, report.templates]).toEqual([1, "", false, 6]);
  expect(report.errors[1]).toEqual({
    file: "views/legacy.tpl",
    line: 2,
    column: 4,
    code: "encoding",
    message: "the byte 0xE9 is not UTF-8",
    hint: expect.stringContaining("--encoding"),
    includedFrom: [],
  });
  expect(report.unknownPlugins.map(({ kind, name, uses }) => `${kind} ${name} ${uses}`)).toEqual([
    "modifier tr 3",
    "function avatar 1",
    "modifier money 1",
    "block panel 1",
    "modifier trunkate 1",
  ]);
});

test("one file can be checked, and a sound one passes", () => {
  const home = project({ ...BROKEN, "views/sound.tpl": "{$a}" });
  expect(home.cli(["check", "views/sound.tpl"])).toMatchObject({
    status: 0,
    stdout: "checked 1 template: no problems\n",
  });
});

test.each(["plugins.js", "plugins.ts"])(
  "the skeleton %s type-checks, satisfies the check and throws when called",
  (name) => {
    const compilerOptions = { module: "nodenext", strict: true, noEmit: true, allowJs: true };
    const home = project({ ...NEEDS_PLUGINS, "tsconfig.json": JSON.stringify({ compilerOptions, files: [name] }) });
    expect(home.cli(["check", "views", "--skeleton", name]).stderr).toContain(`wrote 4 plug-ins to ${name}`);
    expect(home.node([join(PACKAGE, "node_modules/typescript/bin/tsc")])).toMatchObject({ status: 0, stdout: "" });
    expect(home.cli(["check", "views", "--plugins", name]).status).toBe(0);
    expect(home.cli(["render", "views/b.tpl", "--plugins", name]).stderr).toContain(
      "the modifier tr is not written yet",
    );
  },
);

test("a skeleton overwrites nothing, and is not written where nothing is missing", () => {
  const home = project({ ...NEEDS_PLUGINS, "mine.js": "my work", "sound/a.tpl": "a" });
  expect(home.cli(["check", "views", "--skeleton", "mine.js"]).status).toBe(2);
  expect(readFileSync(home.path("mine.js"), "utf8")).toBe("my work");
  expect(home.cli(["check", "sound", "--skeleton", "new.js"]).status).toBe(0);
  expect(existsSync(home.path("new.js"))).toBe(false);
});
