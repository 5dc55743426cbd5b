import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { compile } from "ninelives";
import { expect, test } from "vitest";
import { type Files, project } from "../support/project.ts";

/** The module's string function for the page itself. */
function mainOf(files: Files, options = {}) {
  const [filename, source] = Object.entries(files)[0];
  const { code } = compile(source, { root: project(files).folder, filename, index: "./index.js", ...options });
  return /^function main_text.*?^}/ms.exec(code)?.[0] ?? "";
}

test("a page with known parents, includes, functions and config has no scopes and no calls", () => {
  const main = mainOf({
    "page.tpl": "{extends 'base.tpl'}{block body}{foreach $rows as $r}{include 'row.tpl' n=$r.id}{/foreach}{/block}",
    "base.tpl": "{config_load 'a.conf'}<h1>{#title#}</h1>{block body}{/block}",
    "row.tpl": "{function cell}<td>{$v}</td>{/function}{$label = $r.name}{cell v=$label}{cell v=$n}",
    "a.conf": "title = Tea & cups\nunused = never",
  });
  expect(main).toContain("<h1>Tea &amp; cups</h1>");
  expect(main).toContain("r?.name");
  expect(main).not.toMatch(/Scope|Variable|enter\(|never|index/);
});

test("a loop's item is a local even where the page needs a real scope", () => {
  const main = mainOf({ "page.tpl": "{include $top}{foreach $rows as $r}{$r.name}{/foreach}" });
  expect(main).toContain("newScope");
  expect(main).toContain("r?.name");
});

test("a page has no caching code unless the option asks for it", () => {
  const files = { "page.tpl": "{$a}{nocache}{$b}{/nocache}" };
  expect(mainOf(files)).not.toMatch(/Region|hole/);
  expect(mainOf(files, { caching: true })).toMatch(/openRegion[^$]*hole/);
});

test("the types follow the data through loops and includes", () => {
  const root = project({ "row.tpl": "{$r.name|default:'-'}" }).folder;
  const { types } = compile("{foreach $rows as $r}{$r@index}{include 'row.tpl'}{/foreach}", {
    root,
    filename: "a.tpl",
  });
  expect(/type Data = (.*?);\n\n/s.exec(types)?.[1].replace(/\s+/g, " ")).toBe(
    "{ readonly rows?: Collection<Fields<{ readonly name?: Printable; }>>; }",
  );
});

test("a page with one loop bundles, with its runtime, to 3 KB gzipped", () => {
  const { code } = compile("<ul>{foreach $rows as $r}<li>{$r.name}</li>{/foreach}</ul>", { dialect: "smarty" });
  const home = project({ "page.js": code, "app.js": 'export { default } from "./page.js";' });
  const { outputFiles } = buildSync({
    entryPoints: [home.path("app.js")],
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(3072);
});
