import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readConfig } from "../../src/build/config/read.ts";
import { project } from "../support/project.ts";

const CONFIG = "ninelives.config.json";

const MIXED = {
  [CONFIG]: `{
  // Comments and trailing commas are allowed.
  "root": "views",
  "outDir": "out",
  "exclude": ["drafts"],
  "limits": { "loopTurns": 5000 },
  "rules": [
    { "files": "views/mail/**", "dialect": "cats", "escape": "none" },
    { "files": "*.eml", "dialect": "smarty", "delimiters": ["<%", "%>"], "limits": { "nesting": 50 } },
    { "files": ["views/loud/*", "!views/loud/plain.tpl"], "plugins": "./loud.js" },
  ],
}`,
  "loud.js": "export const modifiers = { shout: (text) => `${text}!` };",
  "data.json": '{ "name": "A&B", "records": [{ "name": "A&B" }] }',
  "views/page.tpl": '{include file="parts/name.tpl"}',
  "views/parts/name.tpl": "{$name}",
  "views/parts/nested.tpl": '{include file="parts/name.tpl"}',
  "views/loud/hello.tpl": "{$name|shout}",
  "views/mail/note.html": "%name%",
  "views/mail/letter.eml": "{<%$name%>}",
  "views/mail/logo.png": Buffer.from([0x89, 0xff]),
  "views/readme.html": "not a template",
  "views/drafts/broken.tpl": "{if}",
};

const RENDERED = {
  "loud/hello.tpl": "A&amp;B!",
  "mail/letter.eml": "{A&B}",
  "mail/note.html": "A&B",
  "page.tpl": "A&amp;B",
  "parts/name.tpl": "A&amp;B",
  "parts/nested.tpl": "A&amp;B",
};

describe("a project that mixes dialects", () => {
  test("builds each file with its own options", async () => {
    const home = project(MIXED);
    expect(home.cli(["build"]).stderr).toBe("built 6 templates into out\n");
    const { render, find } = await home.import("out/index.js");
    for (const [name, page] of Object.entries(RENDERED))
      expect(render(name, JSON.parse(MIXED["data.json"]))).toBe(page);
    expect(find("mail/letter.eml").settings.limits).toEqual({ loopTurns: 5000, nesting: 50 });
  });

  test("renders the same from the command line, by path or by name under the root", () => {
    const home = project(MIXED);
    for (const name of ["loud/hello.tpl", "mail/letter.eml", "parts/nested.tpl"]) {
      expect(home.cli(["render", `views/${name}`, "--data", "data.json"]).stdout).toBe(RENDERED[name]);
    }
    expect(home.cli(["render", "mail/note.html", "--data", "data.json"]).stdout).toBe("A&B");
  });

  test("checks a folder of it under the project's root", () => {
    const home = project({ ...MIXED, "views/loud/plain.tpl": "{$name|shout}" });
    expect(home.cli(["check", "views/parts"]).stdout).toBe("checked 2 templates: no problems\n");
    const { unknownPlugins } = JSON.parse(home.cli(["check", "--json"]).stdout);
    expect(unknownPlugins).toMatchObject([{ name: "shout", places: [{ file: "views/loud/plain.tpl" }] }]);
  });

  test("is profiled with the same options", () => {
    const { stdout } = project(MIXED).cli(
      "profile views/mail/letter.eml --data data.json --json --seconds 0.02".split(" "),
    );
    expect(JSON.parse(stdout)).toMatchObject({ template: "mail/letter.eml", outputBytes: 5 });
  });

  test("flags win over the file, and choose or turn off the file", () => {
    const home = project({ ...MIXED, "other/plain.json": '{ "escape": "none" }' });
    const render = (file: string, ...flags: string[]) => home.cli(["render", file, "--data", "data.json", ...flags]);
    expect(render("views/mail/note.html", "--escape", "html").stdout).toBe("A&amp;B");
    expect(render("views/page.tpl", "--config", "other/plain.json").stdout).toBe("A&B");
    expect(render("views/mail/note.html", "--no-config").status).toBe(2);
    expect(render("views/page.tpl", "--config", "none.json").stderr).toContain("there is no config file");
  });
});

test("the nearest file counts, in any encoding, and its paths start at its own folder", () => {
  const home = project({
    [CONFIG]: '{ "escape": "html" }',
    [`site/${CONFIG}`]: Buffer.from(
      '\uFEFF{\r\n"root": "views",\r\n"outDir": "built", "escape": "none"\r\n}',
      "utf16le",
    ),
    "site/views/page.tpl": "{$name}",
  });
  expect(home.cli(["build", "site"]).stderr).toBe("built 1 template into site/built\n");
  expect(readFileSync(home.path("site/built/page.tpl.js"), "utf8")).not.toContain("escaped(");
});

test.each([
  ['{ "root": "views" "escape": "none" }', "1:19", "this is not JSON"],
  ['{\n  "dialect": smarty\n}', "2:14", "is it missing its quotes?"],
  ['{ "root": "views"', "1:18", "this is not JSON"],
  ["", "1:1", "this is not JSON"],
  ["[]", "1:1", "must be an object"],
  ['{ "escape": "none", "escape": "html" }', "1:21", '"escape" is set twice'],
  ['{ "timezone": "UTC" }', "1:3", "did you mean `timeZone`?"],
  ['{ "__proto__": {} }', "1:3", 'unknown option "__proto__"'],
  ['{ "dialect": "smartie" }', "1:14", "did you mean `smarty`?"],
  ['{ "include": "*.tpl" }', "1:14", "include must be a list of strings"],
  ['{ "delimiters": ["{"] }', "1:17", "delimiters must be two strings"],
  ['{ "limits": { "nesting": -1 } }', "1:13", "limits.nesting must be a number above 0"],
  ['{ "encoding": "klingon" }', "1:15", 'unknown encoding "klingon"'],
  ['{ "root": "veiws" }', "1:11", 'the root "veiws" is not a folder'],
  ['{ "rules": [1] }', "1:13", "must be an object"],
  ['{ "rules": [{ "dialect": "tbs" }] }', "1:13", 'has no "files"'],
  ['{ "rules": [{ "files": "a", "root": "views" }] }', "1:29", '"root" cannot be set per glob'],
])("%j is refused at %s", async (text, place, message) => {
  const path = project({ [CONFIG]: text, "views/a.tpl": "" }).path(CONFIG);
  const { code, file, line, column, reason, hint } = await (async () => readConfig(path))().catch((error) => error);
  expect([code, file, `${line}:${column}`]).toEqual(["bad-option", path, place]);
  expect(`${reason} ${hint}`).toContain(message);
});

test("all the faults of a config file come at once", () => {
  const home = project({ [CONFIG]: '{ "escape": 1,\n"rules": [{ "files": "a", "dialect": "x" }] }', "a.tpl": "" });
  expect(home.cli(["render", "a.tpl"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^ninelives\.config\.json:1:13[\s\S]*\^[\s\S]*json:2:38[\s\S]*2 errors\n$/),
  });
});
