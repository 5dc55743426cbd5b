import { compile, createEngine, memoryStore } from "ninelives";
import { SourceMapConsumer } from "source-map";
import { expect, test } from "vitest";
import { buildAll, thrownBy } from "../support/render.ts";

const page = (code: string) => `<p>\n<!-- PAXJS block\n${code}\nPAXJS block -->`;
const options = { dialect: "pax", scripts: true } as const;
const run = (code: string, data = {}, more = {}) =>
  createEngine({ ...options, ...more })
    .renderString(page(code), data)
    .slice(4);

test("a block echoes, in an engine and in a module", async () => {
  const code = "for (const [index, name] of data.names.entries()) { if (index > 1) return; echo(index, name); }";
  expect(run(code, { names: ["a", "b", "c"] })).toBe("0a1b");
  const { index } = await buildAll({ "p.html": page(code) }, options);
  expect(index.render("p.html", { names: ["<"] })).toBe("<p>\n0&lt;");
});

test("text written in echo is markup, and its values are data", () => {
  const code =
    'const { v } = data, b = echo.html`<b>${v}</b>`; echo("<i>" + v + null, `<${v}>`, v ? "<hr>" : v, 1 + 2 + "<", b, echo.raw(v), v + v);';
  expect(run(code, { v: "&" })).toBe("<i>&amp;null<&amp;><hr>3<<b>&amp;</b>&&amp;&amp;");
  expect(run(code, { v: "&" }, { escape: "original" })).toBe("<i>&null<&><hr>3<<b>&</b>&&&");
});

test("a block stays live in a cached page", () => {
  const engine = createEngine({ ...options, caching: true, cache: memoryStore() });
  expect([1, 2].map((n) => engine.renderString(`{n}${page("echo(data.n)")}`, { n }))).toEqual(["1<p>\n1", "1<p>\n2"]);
});

test("blocks need the option and the compiler", () => {
  expect(thrownBy(() => run("echo(1)", {}, { scripts: undefined }))).toMatchObject({
    line: 2,
    hint: expect.stringContaining("scripts: true"),
  });
  expect(thrownBy(() => run("echo(1)", {}, { backend: "interpret" }))).toMatchObject({ code: "unsupported", line: 2 });
});

test.each([
  ["let a;\nlet a;", "syntax", 4],
  ["\nimport 'x';", "syntax", 4],
  ["\nimport.meta;", "unsupported", 4],
  ["}, function () {", "syntax", 2],
  ["}); (function () {", "syntax", 2],
])("%j is refused", (code, kind, line) => {
  expect(thrownBy(() => run(code))).toMatchObject({ code: kind, line });
});

test("the source map leads into the block", async () => {
  const { code, map } = compile(page("let total = 0;\n  total += data.landmark;"), { ...options, filename: "p.html" });
  const lines = code.split("\n");
  const line = lines.findIndex((text) => text.includes("landmark"));
  const position = { line: line + 1, column: lines[line].indexOf("landmark") };
  const original = await SourceMapConsumer.with(map as never, null, (consumer) =>
    consumer.originalPositionFor(position),
  );
  expect(original).toMatchObject({ line: 4, column: 16 });
});
