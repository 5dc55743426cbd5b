import { compile, createEngine } from "ninelives";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { buildAll, thrownBy } from "../support/render.ts";

const files = {
  "page.tpl": "{include 'helpers.tpl'}{include 'header.tpl'}{include $part}",
  "helpers.tpl": "{function size=1 name='logo'}logo{$size}{/function}",
  "header.tpl": "<{logo}>",
  "footer.tpl": "[{logo size=2}]",
};

test("partials that call another file's function by its name can be built", async () => {
  const { index } = await buildAll(files);
  expect(index.render("page.tpl", { part: "footer.tpl" })).toBe("<logo1>[logo2]");
  expect(thrownBy(() => index.render("footer.tpl", {}))).toMatchObject({ code: "undefined", file: "footer.tpl" });
});

test("the file that defines the function is a dependency", () => {
  const home = project(files);
  const { dependencies } = compile(files["header.tpl"], { root: home.folder, filename: "header.tpl" });
  expect(dependencies).toEqual([home.path("helpers.tpl")]);
});

test("a name that no file defines is a missing plug-in, until one does", async () => {
  const home = project({ "a.tpl": "{logo}", "b.tpl": "<script>{function logo() { }}</script>" });
  const render = () => createEngine({ root: home.folder }).render("a.tpl");
  expect(thrownBy(render).code).toBe("unknown-plugin");
  home.write({ "c.tpl": "{function logo}{/function}" });
  await new Promise(setImmediate);
  expect(thrownBy(render).code).toBe("undefined");
});
