import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "ninelives";
import { SourceMapConsumer } from "source-map";
import { expect, test } from "vitest";
import { PACKAGE, project } from "../support/project.ts";
import { buildAll, errorOf, renderAll, thrownBy } from "../support/render.ts";

const PAGE = {
  "cats.ini": "table=table.html\nrecord=parts/row.html\n",
  "table.html": "<h1>!title!</h1>\n$record$",
  "parts/row.html": "<li>\n  %name% is %age%\n</li>",
};
const ONLY_THE_PAGE = { include: ["cats.ini"] };

function linesRefusedIn(home) {
  const tsc = join(PACKAGE, "node_modules/typescript/bin/tsc");
  return home.node([tsc, "--noEmit", "--strict", "--module", "nodenext", "use.ts"]).stdout.match(/^\S+?\(\d+/gm);
}

test("the source map leads to the tag in the right file", async () => {
  const { code, map, dependencies } = compile(PAGE["cats.ini"], { filename: "cats.ini", root: project(PAGE).folder });
  const consumer = await new SourceMapConsumer({ ...map, file: "" });
  const originsOf = (text: string) =>
    code.split("\n").flatMap((line, index) => {
      if (!line.includes(text)) return [];
      const origin = consumer.originalPositionFor({ line: index + 1, column: line.indexOf(text) });
      return `${origin.source}:${origin.line}:${origin.column}`;
    });
  expect(originsOf("record?.age")).toEqual(["parts/row.html:2:12", "parts/row.html:2:12"]);
  expect(originsOf("?.title")).toEqual(["table.html:1:4", "table.html:1:4"]);
  expect(dependencies).toEqual([expect.stringMatching(/table\.html$/), expect.stringMatching(/row\.html$/)]);
});

test("tsc accepts the right data and refuses the wrong", async () => {
  const home = await buildAll(PAGE, ONLY_THE_PAGE);
  const calls = [
    'render({ records: [{ name: "a", age: 1, extra: true }], params: { title: "t" } });',
    "render({ records: people, url: new URL('http://localhost/') });",
    'render({ records: [["name"], ["a"]] });',
    'byName("cats.ini", { records: new Set(people) });',
    "render({ records: 5 });",
    "render({ records: [{ name: { first: 'a' } }] });",
    "render({ recods: [] });",
    'byName("other.html", {});',
  ];
  const head =
    'import render from "./out/cats.ini.js"; import { render as byName } from "./out/index.js"; interface P { name: string; id: number } declare const people: P[];';
  home.write({ "use.ts": [head, ...calls].join("\n") });
  expect(linesRefusedIn(home)).toEqual(["use.ts(6", "use.ts(7", "use.ts(8", "use.ts(9"]);
});

test.each([
  ["tbs", "<p>[q.val;block=p;p1=1]</p>", "{ q: (p1: string) => [p1] }", "{ q: 5 }"],
  ["tbs", "<p>[r.day;block=p][r.name]</p>", "{ r: [{ day: new Date(), name: () => 1 }] }", "{ r: [{ day: {} }] }"],
  ["tbs", "<p>[r;block=p;sub1=t]<i>[r_sub1.val;block=i]</i></p>", "{ r: [{ t: 'a,b' }] }", "{ r: [{ t: 5 }] }"],
  ["ezp", "{section loop=$n}{$:item}{/section}", "{ n: 3 }", "{ n: [{}] }"],
] as const)("%s: the types of %s accept what the language converts", async (dialect, template, right, wrong) => {
  const home = await buildAll({ "t.tpl": template }, { dialect });
  home.write({ "use.ts": `import render from "./out/t.tpl.js";\nrender(${right});\nrender(${wrong});` });
  expect(linesRefusedIn(home)).toEqual(["use.ts(3"]);
});

test("modules and the interpreter run where code cannot be made from text", async () => {
  const home = await buildAll(PAGE, ONLY_THE_PAGE);
  home.write({
    "main.js": `import { createEngine } from "ninelives";
      import render from "./out/cats.ini.js";
      const data = { params: { title: "t" } };
      console.log(render(data) + createEngine({ root: "views", backend: "interpret" }).render("cats.ini", data));`,
  });
  expect(home.node(["--disallow-code-generation-from-strings", "main.js"]).stdout).toBe("<h1>t</h1>\n<h1>t</h1>\n\n");
});

test("a helper that is bound to a local hides no variable of the template", async () => {
  const names = ["putText", "putEscaped", "escaped", "html", "member"];
  const page = names.map((name) => `{$${name} = $row.${name}}<i>{$${name}}</i>`).join("");
  const home = await buildAll({ "page.tpl": page });
  const { default: render, renderBytes } = await home.import("out/page.tpl.js");
  const data = { row: Object.fromEntries(names.map((name) => [name, `${name}&`])) };
  const expected = names.map((name) => `<i>${name}&amp;</i>`).join("");
  expect(readFileSync(home.path("out/page.tpl.js"), "utf8")).toMatch(/const .*\$putEscaped\d* = putEscaped/);
  expect([render(data), Buffer.from(renderBytes(data)).toString()]).toEqual([expected, expected]);
});

test("a large page is emitted in parts, which its errors do not show", () => {
  const row = "{$sum = $sum + $row.n}<td>{$row.n}</td>{if $row.n > 1}<b>{$sum}</b>{/if}".concat(
    "<i>{$row.n}</i>".repeat(20),
  );
  const page = `{foreach $rows as $row}${`${row}\n`.repeat(50)}{1 / $row.n}${row}{/foreach}`;
  expect(compile(page, { filename: "page.tpl" }).code.match(/^function \w+_bytes/gm).length).toBeGreaterThan(3);
  const rendered = renderAll({ "page.tpl": page }, { rows: [{ n: 1 }, { n: 2 }] });
  expect(rendered.match(/<b>\d+/g).at(-1)).toBe(`<b>${51 * 3}`);
  expect(errorOf({ "page.tpl": page }, { rows: [{ n: 0 }] })).toMatchObject({ line: 51, column: 1, includedFrom: [] });
});

test("a module that needs a later runtime says so", async () => {
  const home = await buildAll(PAGE, ONLY_THE_PAGE);
  home.write({
    "out/later.js": readFileSync(home.path("out/cats.ini.js"), "utf8").replace("runtime: 1,", "runtime: 99,"),
  });
  expect(thrownBy((await home.import("out/later.js")).default).code).toBe("runtime-version");
});

test("the module that users ship is on file, for reviewers to read", async () => {
  const folder = join(PACKAGE, "fixtures/generated");
  const { code, types } = compile(readFileSync(join(folder, "list.tpl")), { filename: "list.tpl", root: folder });
  await expect(code).toMatchFileSnapshot(join(folder, "list.tpl.js"));
  await expect(types).toMatchFileSnapshot(join(folder, "list.tpl.d.ts"));
});
