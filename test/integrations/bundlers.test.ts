import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { project } from "../support/project.ts";
import { APP, PAGE } from "./app.ts";
import { BUNDLERS } from "./bundlers.ts";

describe.each(BUNDLERS)("$name", ({ build }) => {
  test("bundles a project of two dialects, with computed includes, plug-ins and a source map", async () => {
    const home = project(APP);
    await build(home.folder);
    expect(home.node(["dist/app.js"])).toMatchObject({ stdout: PAGE, stderr: "" });
    const { stderr } = home.node(["--enable-source-maps", "dist/app.js", "boom"]);
    expect(stderr).toMatch(/too loud[\s\S]*views\/parts\/head\.tpl:2:\d/);
    expect(home.node(["dist/app.js", "x", "dog"]).stderr).toMatch(/page\.tpl:1:33: .*"cards\/dog\.tpl"/);
    expect(readFileSync(home.path("dist/app.js"), "utf8")).not.toMatch(new RegExp(`(?<!\\.\\.)${home.folder}`));
  });

  test("without a root, a computed include is compiled under its includer's folder", async () => {
    const home = project({
      "views/page.tpl": "{include file=$name}",
      "views/deep/card.tpl": '[{include file="shared.tpl"}]',
      "views/deep/shared.tpl": "deep",
      "views/shared.tpl": "top",
      "app.js": 'import page from "./views/page.tpl"; console.log(page({ name: "deep/card.tpl" }));',
    });
    await build(home.folder);
    expect(home.node(["dist/app.js"]).stdout).toBe("[top]\n");
  });

  test("a template that is imported, and also named while rendering, shares its blocks", async () => {
    const home = project({
      "base.tpl": "<{block name=a}base{/block}>",
      "child.tpl": "{extends file=$parent}{block name=a}child{/block}",
      "app.js":
        'import base from "./base.tpl"; import child from "./child.tpl"; console.log(base(), child({ parent: "base.tpl" }));',
    });
    await build(home.folder);
    expect(home.node(["dist/app.js"]).stdout).toBe("<base> <child>\n");
  });

  test("options win over the config file, and `types` writes declarations", async () => {
    const home = project(APP);
    await build(home.folder, { escape: "none", types: true });
    expect(home.node(["dist/app.js"]).stdout).toBe(PAGE.replaceAll("&amp;", "&"));
    expect(readFileSync(home.path("views/mail/note.d.html.ts"), "utf8")).toContain("readonly name?:");
  });

  test("a fault in an included file fails the build, with its line and a caret", async () => {
    const home = project({ ...APP, "views/parts/head.tpl": "<h1>\n  {$title|shuot}</h1>" });
    await expect(build(home.folder)).rejects.toThrow(/head\.tpl:2:\d+: error[\s\S]*\^[\s\S]*did you mean `shout`/);
  });

  test("a fault in the config file is pointed at", async () => {
    const home = project({ ...APP, "ninelives.config.json": '{\n  "dialetc": "smarty"\n}' });
    await expect(build(home.folder)).rejects.toThrow(/ninelives\.config\.json:2:3: .*unknown option "dialetc"/);
  });
});

test("the plug-in module may be TypeScript", async () => {
  const home = project({
    ...APP,
    "plugins.ts": "export const modifiers: object = { shout: (text: string): string => `${text}?` };",
  });
  await BUNDLERS[0].build(home.folder, { plugins: "plugins.ts" });
  expect(home.node(["dist/app.js"]).stdout).toBe(PAGE.replace("!", "?"));
});

test("a file that is excluded, or outside the root, is left to other loaders", async () => {
  const home = project({
    "ninelives.config.json": '{ "root": "views", "dialect": "cats", "exclude": ["static"] }',
    "views/static/a.html": "a",
    "b.html": "b",
    "app.js": 'import a from "./views/static/a.html"; import b from "./b.html"; console.log(a, b);',
  });
  await expect(BUNDLERS[0].build(home.folder)).rejects.toThrow(/No loader.*a\.html[\s\S]*No loader.*b\.html/);
});
