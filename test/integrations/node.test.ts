import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE, project } from "../support/project.ts";
import { APP, PAGE, projectWith } from "./app.ts";

const REGISTER = ["--import", "ninelives/register"];

test("ninelives/register imports templates, with computed includes and plug-ins", () => {
  expect(project(APP).node([...REGISTER, "app.js"])).toMatchObject({ stdout: PAGE, stderr: "", status: 0 });
});

test("a folder may have characters that mean something in a URL", () => {
  const home = project({
    "a #1 50%/page.tpl": "{include file=$name}",
    "a #1 50%/what?.tpl": "found",
    "app.js": 'import page from "./a%20%231%2050%25/page.tpl"; console.log(page({ name: "what?.tpl" }));',
  });
  expect(home.node([...REGISTER, "app.js"])).toMatchObject({ stdout: "found\n", stderr: "" });
});

test("a broken template stops the import, with its line and a caret", () => {
  const { status, stderr } = project({ ...APP, "views/parts/head.tpl": "\n{$title|shuot}" }).node([
    ...REGISTER,
    "app.js",
  ]);
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /views\/parts\/head\.tpl:2:\d+: error \[unknown-plugin\].*\n 2 \| \{\$title\|shuot\}\n +\| +\^/,
  );
});

test("the plug-in module may itself import a template", () => {
  const home = project({
    ...APP,
    "plugins.js": 'import { loud } from "./loud.js"; export const modifiers = { shout: loud };',
    "loud.js": 'import render from "./views/loud.tpl"; export const loud = (text) => render({ text });',
    "views/loud.tpl": "{$text nofilter}!",
  });
  expect(home.node([...REGISTER, "app.js"])).toMatchObject({ stdout: PAGE, stderr: "" });
});

const FAILING = {
  ...APP,
  "views/parts/head.tpl": "<h1>\n{$title|shout}\n{$user->greet()}</h1>",
  "data.js": `export const data = {
  title: process.argv[2],
  kind: "cat",
  user: new (class { greet() { throw new Error("no greeting"); } })(),
};`,
};

const engineApp = (backend: string) => `import { createEngine } from "ninelives";
import * as plugins from "./plugins.js";
createEngine({ root: "views", plugins, backend: "${backend}" }).render("page.tpl", data);`;

test.each([
  ["an imported template", 'import page from "./views/page.tpl"; page(data);'],
  ["a built module", 'import { renderBytes } from "./out/page.tpl.js"; renderBytes(data);'],
  ["a compiling engine", engineApp("compile")],
  ["an interpreting engine", engineApp("interpret")],
])("the stack of the user's exception names the template's line in %s", (way, code) => {
  const home = project({ ...FAILING, "app.js": `import { data } from "./data.js";\n${code}` });
  if (way.includes("built")) expect(home.cli(["build", "--out", "out"]).status).toBe(0);
  const stackOf = (title: string) =>
    home.node(["--enable-source-maps", ...(way.includes("imported") ? REGISTER : []), "app.js", title]).stderr;
  expect(stackOf("boom")).toMatch(/too loud\n[\s\S]* at .*views\/parts\/head\.tpl:2:\d/);
  expect(stackOf("calm")).toMatch(/no greeting\n[\s\S]* at .*views\/parts\/head\.tpl:3:\d/);
});

test("Vitest imports templates through the Vite plug-in", () => {
  const home = projectWith(["vitest"], {
    ...APP,
    "vitest.config.js": 'import ninelives from "ninelives/vite"; export default { plugins: [ninelives()] };',
    "page.test.js": `import { raw } from "ninelives";
import { expect, test } from "vitest";
import note from "./views/mail/note.html";
import page from "./views/page.tpl";
test("renders", () => {
  expect(page({ title: "A&B", kind: "cat" }) + note({ records: [{ name: "Zoë" }] }) + "\\n").toBe(${JSON.stringify(PAGE)});
  expect(note({ records: [{ name: raw("<b>") }] })).toBe("(<b>)");
});
test("throws", () => page({ title: "boom" }));`,
  });
  const { stdout, stderr } = home.node([join(PACKAGE, "node_modules/vitest/vitest.mjs"), "run", "--no-color"]);
  expect(stdout, stderr).toMatch(/1 failed \| 1 passed/);
  expect(stderr).toMatch(/too loud[\s\S]*views\/parts\/head\.tpl:2:\d/);
});

test.each([
  ["beside the templates", [], {}],
  ["in a folder of their own", ["--out", "types"], { rootDirs: ["views", "types"] }],
])("declarations %s type an import for TypeScript", (_, flags, more) => {
  const compilerOptions = { module: "nodenext", strict: true, noEmit: true, allowArbitraryExtensions: true, ...more };
  const home = project({
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "views/list.tpl": "{foreach $cats as $cat}{$cat.name}{/foreach}",
    "app.ts": `import render, { renderBytes } from "./views/list.tpl";
export const page: string = render({ cats: [{ name: "Tom" }] });
render({ cast: [] });
export const text: string = renderBytes({ cats: [] });`,
  });
  expect(home.cli(["types", "views", ...flags]).stderr).toBe("wrote the types of 1 template\n");
  const { stdout } = home.node([join(PACKAGE, "node_modules/typescript/bin/tsc")]);
  expect(stdout.match(/^\S+?\(\d+/gm)).toEqual(["app.ts(3", "app.ts(4"]);
});
