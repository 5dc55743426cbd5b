import { readFileSync, utimesSync } from "node:fs";
import { compile, createEngine, memoryStore } from "ninelives";
import { describe, expect, test } from "vitest";
import { PACKAGE, project } from "../support/project.ts";
import { buildAll, engineWays, errorOf, renderAll } from "../support/render.ts";

const options = { dialect: "pax" } as const;
const php = (name: string, code: string) => `<!-- PAXPHP ${name}\n${code}\nPAXPHP ${name} -->`;
const site = (content: string, template: string, more: Record<string, string> = {}) => ({
  "page.htm": `{PROJECT} /p.ini\n${content}`,
  "p.ini": "TEMPLATE := t.tpl\nTAGS := t.tag\nMENU := m.mnu\n",
  "t.tpl": template,
  "t.tag": "",
  "m.mnu": "MENU: MAIN\nCLASS;NAME;LINK\n00.01;One;/1.htm\n",
  ...more,
});

test("a content file gives the page that phpCMS gave", () => {
  const root = `${PACKAGE}/fixtures/pax`;
  const expected = readFileSync(`${root}/loft.txt`, "utf8");
  for (const way of engineWays({ ...options, root }, "site/rooms/loft.html", {})) expect(way()).toBe(expected);
});

test("data fills the fields that the content file leaves open, and only data is escaped", () => {
  expect(renderAll(site("{A}<a>", "{A}{B}{C} p { c: d }"), { A: "no", B: "<b>" }, options)).toBe(
    "<a>&lt;b&gt; p { c: d }",
  );
});

test("files with CRLF and a byte-order mark read like clean ones", () => {
  const clean = site("{A}\n; note\none\n<T>\n", "[{A}]\n<!-- PAXMENU LINK,00.01 -->\n", {
    "t.tag": "<T> := two\n three\n",
  });
  const saved = Object.fromEntries(
    Object.entries(clean).map(([name, text]) => [name, `\uFEFF${text.replaceAll("\n", "\r\n")}`]),
  );
  expect(renderAll(clean, {}, options)).toBe("[one\ntwo three]\n/1.htm");
  expect(renderAll(saved, {}, options)).toBe("[one\ntwo three]\n/1.htm");
});

test("a template by itself can have a project, and a tag's values can be data", () => {
  const files = {
    "page.tpl": '<A "{URL},<B>">',
    ...site("", "", { "t.tag": '<A "$u,$url"> := <a href="$u">$url</a>\n<B> := b' }),
  };
  expect(renderAll(files, { URL: 'a,"' }, { ...options, project: "p.ini" })).toBe('<a href="a,&quot;">b</a>');
});

test("a DYNATAG runs wherever it stands", () => {
  const tags = `<NEXT> :=\n${php("next", "// {A} := x\necho ++$n;")}\n<B> := b`;
  expect(renderAll(site("{A}<NEXT>", "<NEXT><B>{A}", { "t.tag": tags }), { n: 5 }, options)).toBe("6b7");
});

test("a SCRIPT field compiles its file", () => {
  const files = site("{SCRIPT_1} /s.php", "{SCRIPT_1}", {
    "s.php": "<ul><?php foreach ($l as $x): ?><li><?= $x ?><?php endforeach ?>",
  });
  expect(renderAll(files, { l: ["<", 2] }, options)).toBe("<ul><li>&lt;<li>2");
});

describe("PAXINC", () => {
  test("fills fields, and keeps the braces that nothing fills", () => {
    const files = { "d/page": "<!-- PAXINC a.js -->", "d/a.js": "{A} {b}<!-- PAXINC /c -->", c: php("c", "echo 1;") };
    expect(renderAll(files, { A: "<" }, options)).toBe("&lt; {b}1");
  });

  test("reaches a URL only through the user's loader", async () => {
    const files = { "p.html": "\n<!-- PAXINC http://example.invalid/a -->" };
    expect(errorOf(files, {}, options)).toMatchObject({
      code: "unsupported",
      line: 2,
      hint: expect.stringContaining("loaders"),
    });
    const http = (url: string) => `<i>${url}</i>`;
    expect(renderAll(files, {}, { ...options, plugins: { loaders: { http } } })).toBe(
      "\n<i>http://example.invalid/a</i>",
    );
    const { index } = await buildAll(files, options, `export const loaders = { http: ${http} };`);
    expect(index.render("p.html")).toBe("\n<i>http://example.invalid/a</i>");
  });
});

test("PAXLASTMOD shows when the file changed, in the given zone", () => {
  const { folder, path } = project({ page: "<!-- PAXLASTMOD M j, Y H:i -->" });
  utimesSync(path("page"), 0, new Date("2003-06-10T22:06:00Z"));
  expect(createEngine({ ...options, root: folder, timeZone: "Europe/Berlin" }).render("page")).toBe(
    "Jun 11, 2003 00:06",
  );
});

test("PAXMENU stays as it is, with a warning, where there is no such item", () => {
  const files = site("", "<!-- PAXMENU NAME,00.09 -->");
  expect(renderAll(files, {}, options)).toBe(files["t.tpl"]);
  const { warnings } = compile(files["page.htm"], { ...options, root: project(files).folder, filename: "page.htm" });
  expect(warnings).toMatchObject([{ file: "t.tpl", code: "not-found" }]);
});

test.each([
  ["\n<!-- PAXINC /gone -->", "not-found"],
  ["\n<!-- PAXINC /../up -->", "outside-root"],
  ["\n<!-- PAXHIGHLIGHT ../up -->", "outside-root"],
  ["\n<!-- PAXHIGHLIGHT https://example.invalid/ -->", "unsupported"],
  ["\n<!-- PAXINC /t.tpl -->", "limit"],
  ['\n{TEMPLATE FILE="t.tpl"}', "limit"],
  ['\n{PLUGIN FILE="x.php"}', "unsupported"],
  ["\n<!-- PAXLASTMOD Y", "syntax"],
  ["\n<!-- PAXPHP a echo 1; PAXPHP b -->", "syntax"],
  ["<!-- PAXPHP a PAXPHP a -->\n<!-- PAXPHP a PAXPHP a -->", "syntax"],
  ['\n{MENU NAME="MAINE"}', "not-found"],
  ['\n{MENU NAME="MAIN"}', "not-found"],
  ["\n<!-- PAXCOMBO MAIN,COLOUR -->", "not-found"],
])("%j is refused at its line", (template, code) => {
  expect(errorOf(site("", template), {}, options)).toMatchObject({ code, file: "t.tpl", line: 2 });
});

test("faults in a project's files are placed there", () => {
  expect(errorOf(site("", "", { "m.mnu": "MENU: A\n\nNAME;LINK" }), {}, options)).toMatchObject({
    file: "m.mnu",
    line: 3,
  });
  expect(errorOf(site("", "", { "p.ini": "\nTEMPLATE := gone" }), {}, options)).toMatchObject({
    file: "p.ini",
    line: 2,
  });
  expect(errorOf(site("", "", { "p.ini": "HOME := /" }), {}, options).reason).toContain("no TEMPLATE");
});

test("tags that multiply one another meet the limit", () => {
  const tags = Array.from({ length: 40 }, (_, n) => `<T${n}> := <T${n + 1}><T${n + 1}>`).join("\n");
  expect(errorOf(site("", "<T0>", { "t.tag": tags }), {}, { ...options, limits: { sourceSize: 50_000 } }).code).toBe(
    "limit",
  );
});

test.each(["interpret", "compile"] as const)("blocks stay live in a cached page (%s)", (backend) => {
  const root = project({ page: `{A} ${php("a", "$shout = strtoupper($A);")}${php("b", "echo $shout;")}` }).folder;
  const engine = createEngine({ ...options, root, backend, caching: true, cacheLifetime: 60, cache: memoryStore() });
  const now = new Date(0);
  expect(engine.render("page", { A: "one" }, { now })).toBe("one ONE");
  expect(engine.render("page", { A: "<two>" }, { now })).toBe("one &lt;TWO&gt;");
  expect(engine.render("page", { A: "three" }, { now, context: { cacheId: "other" } })).toBe("three THREE");
  expect(engine.render("page", { A: "four" }, { now: new Date(61_000) })).toBe("four FOUR");
});

test("a field that is started twice gets a warning", () => {
  const files = site("{TITLE}Cats\n{BODY}All about {TITLE}", "{TITLE}");
  const { warnings } = compile(files["page.htm"], { ...options, root: project(files).folder, filename: "page.htm" });
  expect(warnings).toMatchObject([{ file: "page.htm", line: 3, column: 17 }]);
});

test("PAXHIGHLIGHT shows a file with CRLF as it shows one without", () => {
  const show = (code: string) => renderAll({ page: "<!-- PAXHIGHLIGHT a.php -->", "a.php": code }, {}, options);
  expect(show("<?php\r\necho 1; ?>\r\n")).toBe(show("<?php\necho 1; ?>\n"));
});

test("a block that starts with <?php is told not to", () => {
  expect(errorOf({ page: php("a", "<?php echo 1;") }, {}, options).hint).toContain('remove "<?php"');
});
