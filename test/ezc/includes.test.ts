import { compile, createEngine } from "ninelives";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { buildAll, errorOf, renderAll } from "../support/render.ts";

const DOUBLE = "{use $n, $unit = 'm'}{$n}{$unit}{if $n > 1}{return $n * 2 as $twice}{/if}.";

test.each(["'double.ezt'", "$name", "$location"])("values are sent to and received from %s", async (template) => {
  const files = {
    "page.ezt": `{use $name, $location}{var $r}{foreach array(2, 1) as $n}{include ${template} send $n receive $twice as $r}[{$r}]{/foreach}`,
    "double.ezt": DOUBLE,
  };
  const data = { name: "./double.ezt", location: { getPath: () => "double.ezt" } };
  const receive = {};
  expect(renderAll(files, data, { context: { receive } })).toBe("2m[4]1m.[]");
  expect(receive).toEqual({});
  expect((await buildAll(files)).index.render("page.ezt", data)).toBe("2m[4]1m.[]");
});

test("a template may include itself", () => {
  const source =
    "{use $n}{var $r = 1}{if $n > 1}{include 'f.ezt' send $n - 1 as $n receive $r}{/if}{$r *= $n}{$r},{return $r}";
  expect(renderAll({ "f.ezt": source }, { n: 4 })).toBe("1,2,6,24,");
});

test("a fixed include leaves no call and no scope", () => {
  const { folder } = project({ "double.ezt": DOUBLE });
  const { code } = compile("{use $n}{include 'double.ezt' send $n receive $twice}{$twice}", {
    filename: "p.ezt",
    root: folder,
  });
  expect(code).toContain("twice");
  expect(code).not.toMatch(/Scope|Variable|enter\(/);
});

test("a fault names the chain of includes", () => {
  for (const faulty of ["\n{if}", "\n{$none}", "\n{use $none}"]) {
    const error = errorOf({ "page.ezt": "a\n\n{include 'part.ezt'}", "part.ezt": faulty });
    expect(error).toMatchObject({ file: "part.ezt", line: 2, includedFrom: [{ file: "page.ezt", line: 3 }] });
  }
});

test("a missing template is a fault only where it is reached", () => {
  const files = { "page.ezt": "{use $go}a{if $go}{include 'none.ezt'}{/if}" };
  expect(renderAll(files, { go: false })).toBe("a");
  expect(errorOf(files, { go: true }).code).toBe("not-found");
});

test("the application reads returned values, and keeps its engine's context", () => {
  const engine = createEngine({ dialect: "ezc", context: { translate: () => "hei" } });
  const receive = new Map();
  const source = "{var $a}{tr 'hi' context 'c'}{return $a, 1..2 as $b}!";
  expect(engine.renderString(source, {}, { context: { receive } })).toBe("hei");
  expect(Object.fromEntries(receive)).toEqual({ a: null, b: [1, 2] });
});

const THEMED = {
  "page.ezt": "plain",
  "dark/page.ezt": "{use $n}dark{$n}{include 'foot.ezt'}{return $n}",
  "dark/foot.ezt": "+foot",
};

test("a locator translates every name once", async () => {
  const plugins = { locators: { translatePath: (name: string) => `dark/${name}` } };
  const receive = {};
  expect(renderAll(THEMED, { n: 1 }, { plugins, context: { receive } })).toBe("dark1+foot");
  expect(receive).toEqual({ n: 1 });
  const engine = createEngine({ root: project(THEMED).folder, plugins });
  expect(engine.render("foot.ezt")).toBe("+foot");
  expect(() => engine.render("none.ezt")).toThrow('there is no template "dark/none.ezt"');
  const { index } = await buildAll(THEMED, {}, 'export const locators = { translatePath: (name) => "dark/" + name };');
  expect(index.render("page.ezt", { n: 2 })).toBe("dark2+foot");
});
