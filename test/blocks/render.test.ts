import { readFileSync } from "node:fs";
import { compile, createEngine, raw } from "ninelives";
import { describe, expect, test } from "vitest";
import { PACKAGE, project } from "../support/project.ts";
import { buildAll, errorOf, renderAll } from "../support/render.ts";
import { block } from "./support.ts";

const DIALECTS = ["it", "sigma", "phplib"] as const;
const fixture = (name: string) => readFileSync(`${PACKAGE}/fixtures/blocks/${name}`, "utf8");
const sigma = (page: string, data = {}, options = {}) => renderAll({ page }, data, { dialect: "sigma", ...options });

describe.each(DIALECTS)("%s", (dialect) => {
  const render = (page: string, data = {}, options = {}) => renderAll({ page }, data, { dialect, ...options });

  test("gives the page that the original gave, also from a built module", async () => {
    const files = { "roster.html": fixture("roster.html"), "footer.html": fixture("footer.html") };
    const [data, expected] = [JSON.parse(fixture("roster.json")), fixture(`roster.${dialect}.txt`)];
    expect(renderAll(files, data, { dialect, escape: "original" })).toBe(expected);
    const { index } = await buildAll(files, { dialect, escape: "original" });
    expect(index.render("roster.html", data)).toBe(expected);
  });

  test("takes rows from lists, records, maps, flags and streams", () => {
    const page = block("r", "[{n}]");
    expect(render(page, { n: 0, r: [{ n: 1 }, new Map([["n", 2]]), {}, { n: null }, { n: [3] }] })).toBe(
      "[1][2][0][][0]",
    );
    expect([{ n: 1 }, true, false, null, []].map((r) => render(page, { r }))).toEqual(["[1]", "[]", "", "", ""]);
    expect(render(page, { r: new Set([{ n: 1 }, { n: 2 }]) })).toBe("[1][2]");
  });

  test("does not take a block's flag for a value", () => {
    expect(render(`{r}${block("r", "<{r}>")}`, { r: true })).toBe("<>");
  });

  test.each([["text"], [[1]], [[{}, null]], [new Set(["x"])]])("names the block that is given %j", (r) => {
    const error = errorOf({ page: `a\n${block("r", "x")}` }, { r }, { dialect });
    expect(error).toMatchObject({ code: "bad-data", line: 2, reason: expect.stringContaining('"r"') });
  });

  test("escapes data once, unless it is raw", () => {
    expect(render(block("r", "{a}{b}"), { a: "<'&amp;", r: { b: raw("<i>") } })).toBe("&lt;&#039;&amp;amp;<i>");
  });

  test("keeps or marks unknown placeholders on request", () => {
    expect(render("{a}{b}", { a: null }, { unknowns: "keep" })).toBe("{b}");
    expect(render("{b}", {}, { unknowns: "comment" })).toBe("<!-- Template variable b undefined -->");
    expect(errorOf({ page: "x" }, {}, { dialect, unknowns: "drop" as never }).code).toBe("bad-option");
  });

  test("sees nothing of built-in prototypes", () => {
    const page = `{constructor}{__proto__}{toString}{a.length}{a.0}${block("constructor", "x")}${block("__proto__", "y")}`;
    expect(render(page, { a: "text" })).toBe("");
  });

  test("warns of a marker without its partner", () => {
    const { warnings } = compile("a\n<!-- BEGIN row -->", { dialect, filename: "page" });
    expect(warnings).toMatchObject([{ line: 2, reason: expect.stringContaining("not closed") }]);
  });

  test("refuses blocks nested past the limit", () => {
    const names = Array.from({ length: 5000 }, (_, index) => `b${index}`);
    const page = names.reduce((body, name) => block(name, body), "x");
    expect(errorOf({ page }, {}, { dialect }).code).toBe("limit");
  });
});

test("compiles 20,000 tags", () => {
  const engine = createEngine({ dialect: "sigma" });
  expect(engine.renderString("{a} {b:h}".repeat(10_000), { a: 1, b: 2 })).toBe("1 2".repeat(10_000));
});

describe("includes", () => {
  test("IT lets a block span files, and Sigma does not", () => {
    const files = { page: "<!-- INCLUDE open -->\n{n}<!-- END r -->", open: "<!-- BEGIN r -->" };
    expect(renderAll(files, { r: [{ n: 1 }, { n: 2 }] }, { dialect: "it" })).toBe("\n1\n2");
    expect(renderAll(files, { r: [] }, { dialect: "sigma" })).toBe("<!-- BEGIN r -->\n<!-- END r -->");
  });

  test("a missing file is an error in Sigma and a warning in IT", () => {
    const page = "\n<!-- INCLUDE gone.html -->";
    expect(errorOf({ page }, {}, { dialect: "sigma" })).toMatchObject({ code: "not-found", line: 2 });
    expect(compile(page, { dialect: "it", root: project().folder }).warnings).toMatchObject([{ code: "not-found" }]);
  });

  test("an error in an included file names both files", () => {
    const error = errorOf({ page: "\n<!-- INCLUDE part -->", part: "\n\nfunc_h(x" }, {}, { dialect: "sigma" });
    expect(error).toMatchObject({ code: "syntax", file: "part", line: 3, includedFrom: [{ file: "page", line: 2 }] });
  });

  test.each(["it", "sigma"] as const)("%s stays under the root and within the limits", (dialect) => {
    expect(errorOf({ page: "<!-- INCLUDE ../x -->" }, {}, { dialect }).code).toBe("outside-root");
    expect(errorOf({ page: "<!-- INCLUDE page -->" }, {}, { dialect }).reason).toContain("includes itself");
    const doubling = Array.from({ length: 40 }, (_, n) => [`f${n}`, `<!-- INCLUDE f${n + 1} -->\n`.repeat(2)]);
    const files = { ...Object.fromEntries(doubling), f40: "x" };
    expect(errorOf(files, {}, { dialect, limits: { sourceSize: 20_000 } }).code).toBe("limit");
  });
});

describe("Sigma's functions", () => {
  test("built-ins escape once under the default mode", () => {
    const page = "{v:h} {v:e} {v:u} {v:j} {v:other}";
    expect(sigma(page, { v: "<é'" })).toBe("&lt;é&#039; &lt;&eacute;&#039; %3C%C3%A9%27 \\x3Cé\\x27 &lt;é&#039;");
    expect(sigma(page, { v: "<'" }, { escape: "original" })).toBe("&lt;' &lt;' %3C%27 <\\x27 <'");
  });

  test("e follows the charset", () => {
    const entities = (options: object) => sigma("{v:e}", { v: "é" }, { escape: "original", ...options });
    expect([{}, { charset: "UTF-8" }, { encoding: "latin1" }].map(entities)).toEqual([
      "&Atilde;&copy;",
      "&eacute;",
      "&eacute;",
    ]);
  });

  test("plug-ins get their arguments as text, in engines and in modules", async () => {
    const page = "func_pair( {a}! , 'x, \\'y') {a:pair}";
    const pair = (...args: unknown[]) => JSON.stringify(args).replaceAll('"', "");
    expect(sigma(page, { a: "<" }, { plugins: { functions: { pair } } })).toBe("[&lt;!,x, &#039;y] [&lt;]");
    const { index } = await buildAll(
      { "p.html": page },
      { dialect: "sigma" },
      `export const functions = { pair: ${pair} };`,
    );
    expect(index.render("p.html", { a: 1 })).toBe("[1!,x, &#039;y] [1]");
  });

  test("a backslash in a bare argument's quotes is no escape", () => {
    expect(sigma("func_x(a'\\'b)")).toBe("a'\\'b");
  });

  test("a misspelt function gets a warning with a hint", () => {
    const plugins = { functions: { upper: String } };
    const page = "{a:uper}";
    expect(sigma(page, { a: "x" }, { plugins })).toBe("x");
    expect(compile(page, { dialect: "sigma" }).warnings).toMatchObject([{ code: "unknown-plugin" }]);
  });

  test("dots lead into records, row by row", () => {
    const data = { p: { a: 1, b: [2] }, r: [{ p: { a: 3 } }, { "p.b.0": 4 }] };
    expect(sigma(block("r", "{p.a}{p.b.0};"), data)).toBe("32;14;");
  });
});

test("other delimiters", () => {
  expect(sigma("[[a]] {a} [[b:h]]", { a: 1, b: "<" }, { delimiters: ["[[", "]]"] })).toBe("1 {a} &lt;");
  expect(errorOf({ page: "x" }, {}, { dialect: "phplib", delimiters: ["[", "]"] }).code).toBe("bad-option");
});

test("PHPLIB's unknown placeholders reach back to the first brace", () => {
  const page = "p{color:{c}} function(){return{}}";
  expect(renderAll({ page }, { c: "red" }, { dialect: "phplib" })).toBe("p{color:red} function()}");
  expect(renderAll({ page }, {}, { dialect: "phplib" })).toBe("p} function()}");
});

test("PHPLIB shows the first of two blocks with one name in both places", () => {
  const page = `${block("a", "{n}")}|${block("a", "second")}`;
  expect(renderAll({ page }, { a: [{ n: "<" }, { n: 2 }] }, { dialect: "phplib" })).toBe("&lt;2|&lt;2");
});

test("the types let a row set what the blocks in it read", () => {
  const { types } = compile(block("a", block("b", "{n}")), { dialect: "sigma" });
  expect(types.match(/readonly n\?: Printable/g)).toHaveLength(3);
  expect(types).toMatch(/readonly a\?: OneOrMany</);
});
