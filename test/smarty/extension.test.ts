import { compile, createEngine } from "ninelives";
import type { SmartyPlugins } from "ninelives/smarty";
import { describe, expect, test } from "vitest";
import { project } from "../support/project.ts";
import { buildAll, renderAll, thrownBy } from "../support/render.ts";
import { smarty } from "./support.ts";

const using = (plugins: SmartyPlugins) => ({ plugins });

describe("plug-ins", () => {
  test("a function prints markup, and a modifier's result is escaped", () => {
    const options = using({
      functions: { b: ({ s }) => `<b>${s}</b>` },
      modifiers: { wrap: (s: string, by = "<") => by + s },
    });
    expect(smarty("{b s=$a}{b|upper s='x'}{$a|wrap}{wrap($a, '-')}", { a: "a" }, options)).toBe(
      "<b>a</b><B>X</B>&lt;a-a",
    );
  });

  test("a plug-in that deletes from its params gets them anew each time", () => {
    const take = (params: Record<string, unknown>) => {
      const { a } = params;
      delete params.a;
      return a;
    };
    const options = using({ functions: { f: take }, blocks: { b: take } });
    expect(smarty("{for $i = 1 to 2}{f a=1}{b a=2}{/b}{/for}", {}, options)).toBe("1212");
  });

  test("values without a name are numbered", () => {
    const options = using({ functions: { url: (params) => JSON.stringify(params) } });
    expect(smarty("{url 'a.png' to=$a fullPath}", { a: 1 }, options)).toBe('{"0":"a.png","1":"fullPath","to":1}');
    expect(thrownBy(() => smarty("{counter 1}")).code).toBe("syntax");
  });

  test("an attribute's name may be a number", () => {
    const options = using({ blocks: { t: (params, text) => text?.replace(/%(\d)/g, (_, at) => `${params[at]}`) } });
    expect(smarty("{t 1=$a|upper 2 = 'b'}%2, %1{/t}", { a: "a" }, options)).toBe("b, A");
  });

  test("an argument that PHP would fill is ignored with a warning", () => {
    const { warnings } = compile("{preg_match('/a/', $text, $found)}", { dialect: "smarty" });
    expect(warnings.map(({ reason }) => reason)).toEqual([expect.stringContaining("cannot fill a variable")]);
  });

  test("the user's plug-in wins over a built-in", () => {
    expect(
      smarty("{'a'|upper}{counter}", {}, using({ modifiers: { upper: () => "U" }, functions: { counter: () => "C" } })),
    ).toBe("UC");
  });

  test("the template object reads and assigns variables, also a loop's", () => {
    const options = using({
      functions: {
        twice(params, template) {
          template.assign("v", `${template.getTemplateVars("v")}`.repeat(2));
          template.append(`${params.log}`, template.context.lang);
        },
      },
    });
    const source = "{foreach ['a', 'b'] as $v}{twice log=seen}{$v}{/foreach} {$seen|join}";
    expect(smarty(source, {}, options, { context: { lang: "fr" } })).toBe("aabb frfr");
  });

  test("the template object takes and gives all variables at once", () => {
    const functions = {
      swap(params, template) {
        template.assign(params);
        template.clearAssign("gone");
        return JSON.stringify([template.getTemplateVars(), template.getConfigVars()]);
      },
    } satisfies SmartyPlugins["functions"];
    const source = "{config_load 'string:c=3'}{foreach [1] as $v}{$v@index}{swap a=2 b=3}{/foreach}{$b}{$gone}";
    expect(smarty(source, { a: 1, gone: 1 }, using({ functions }))).toBe('0[{"a":2,"v":1,"b":3},{"c":3}]3');
  });

  test("the template object renders other templates", () => {
    const options = using({ functions: { hook: ({ h }, template) => template.fetch(`${h}.tpl`, { b: 2 }) } });
    expect(renderAll({ "a.tpl": "{$a = 1}{hook h=top}", "top.tpl": "{$a}{$b}" }, {}, options)).toBe("12");
  });

  test("a block gets its content once, or repeats it as in PHP", () => {
    const options = using({
      blocks: {
        t: ({ lang }, content) => `${lang}:${content}`,
        times(params, content, template, repeat) {
          const turn = content === null ? 1 : Number(template.getTemplateVars("turn")) + 1;
          template.assign("turn", turn);
          repeat.value = turn <= Number(params.n);
          return content;
        },
      },
    });
    expect(
      smarty("{t lang=fr}a{t lang=de}b{/t}{/t|upper} {times n=3}{$turn}{/times}{times n=0}x{/times}", {}, options),
    ).toBe("FR:ADE:B 123");
  });

  test("a block that repeats for ever meets the limit", () => {
    const plugins: SmartyPlugins = {
      blocks: { again: (_params, _content, _template, repeat) => void Object.assign(repeat, { value: true }) },
    };
    expect(thrownBy(() => smarty("{again}{/again}", {}, { plugins, limits: { loopTurns: 5000 } })).code).toBe("limit");
  });

  const MODULE = `
    export const functions = { set(params, template) { template.assign("x", template.fetch("part.tpl")); } };
    export const modifiers = { shout: (text) => text + "!" };
    export const blocks = { t: (params, content) => "[" + content + "]" };
    export const preFilters = { short: (text) => text.replaceAll("@x", "{$x|shout}") };
    export const outputFilters = { end: (text) => text + "." };
    export const resources = { db: (name) => name === "note" ? "N" : undefined };`;

  test("they work the same in a built module", async () => {
    const files = { "a.tpl": "{set}{t}@x{/t}{include 'db:note'}", "part.tpl": "P", "b.tpl": "{include $name}" };
    const { index, import: load } = await buildAll(files, {}, MODULE);
    expect((await load("out/a.tpl.js")).default()).toBe("[P!]N.");
    expect(thrownBy(() => index.render("b.tpl", { name: "db:note" })).code).toBe("needs-compiler");
  });

  test("where only their names are known, they still get the template", async () => {
    const home = project({
      "plugins.js": "export const functions = { set(params, template) { template.assign('x', 1); } };",
    });
    home.write({ "page.js": compile("{set}{$x}", { dialect: "smarty", plugins: home.path("plugins.js") }).code });
    expect((await home.import("page.js")).default()).toBe("1");
  });
});

describe("filters", () => {
  test("a pre-filter sees the source of each file, and an output filter the whole page once", () => {
    const options = using({
      preFilters: { name: (text, name) => text.replace("NAME", name) },
      outputFilters: { one: (text) => `(${text})`, two: (text) => `${text}!` },
    });
    expect(renderAll({ "a.tpl": "NAME {include $b}", "b.tpl": "NAME" }, { b: "b.tpl" }, options)).toBe(
      "(a.tpl b.tpl)!",
    );
  });

  test.each(["a  {$v}  b", "{$v}  {if $v}a  b{/if}", "a  b", "{$v}", ""])(
    "a post-filter changes the text of %j but not its data",
    (source) => {
      const options = using({ postFilters: { tidy: (text) => `^${text.replace(/ {2}/g, "_")}$` } });
      const expected = source
        .replace(/\{\/?if.*?\}/g, "")
        .replaceAll("  ", "_")
        .replace("{$v}", "x  y");
      expect(smarty(source, { v: "x  y" }, options)).toBe(`^${expected}$`);
    },
  );

  test("a post-filter that removes a tag is refused", () => {
    expect(thrownBy(() => smarty("a{$v}b", {}, using({ postFilters: { drop: () => "" } }))).code).toBe("bad-call");
  });

  test("a variable filter sees each printed value after escaping", () => {
    expect(smarty("{$a}{$a nofilter}", { a: "<" }, using({ variableFilters: { mark: (text) => `[${text}]` } }))).toBe(
      "[&lt;]<",
    );
  });
});

describe("resources", () => {
  test("the user's own are compiled again when their text changes", () => {
    const rows: Record<string, string> = { page: "{extends 'db:base'}{block a}1{/block}", base: "<{block a}{/block}>" };
    const engine = createEngine({ dialect: "smarty", ...using({ resources: { db: (name) => rows[name] } }) });
    expect(engine.render("db:page")).toBe("<1>");
    rows.base = "[{block a}{/block}]";
    expect(engine.render("db:page")).toBe("[1]");
    expect(thrownBy(() => engine.render("db:none")).code).toBe("not-found");
    expect(thrownBy(() => engine.render("bd:page")).reason).toContain('no resource type "bd"');
  });

  test("one that gives a promise is refused", () => {
    const plugins = { resources: { db: async () => "a" } };
    expect(thrownBy(() => createEngine({ dialect: "smarty", plugins }).render("db:a")).code).toBe("bad-call");
  });

  test("a default handler gives text or another name", () => {
    const template = (_type: string, name: string) => (name === "old.tpl" ? { file: "new.tpl" } : `(${name})`);
    const options = using({ defaultHandlers: { template, config: () => "k = v" } });
    const files = { "a.tpl": "{include 'old.tpl'}{include $b}{config_load 'x.conf'}{#k#}", "new.tpl": "N" };
    expect(renderAll(files, { b: "b.tpl" }, options)).toBe("N(b.tpl)v");
  });

  test("several folders are searched in order, or by name", () => {
    const home = project({
      "theme/page.tpl":
        "{extends 'file:[core]page.tpl'}{block a}T{include 'file:[1]b.tpl'}{include '[id].tpl'}{/block}",
      "theme/b.tpl": "no",
      "theme/[id].tpl": "I",
      "core/page.tpl": "<{block a}{/block}>",
      "core/b.tpl": "B",
    });
    expect(
      createEngine({ root: [home.path("theme"), home.path("core")], rootNames: ["", "core"] }).render("page.tpl"),
    ).toBe("<TBI>");
  });

  test("string: and extends: as the page", () => {
    const engine = createEngine({
      dialect: "smarty",
      root: project({ "p.tpl": "<{block a}p{/block}>", "c.tpl": "{block a append}c{/block}" }).folder,
    });
    expect(engine.render("string:{$a}", { a: 1 })).toBe("1");
    expect(engine.render("extends:p.tpl|c.tpl|string:{block a append}s{/block}")).toBe("<pcs>");
  });

  test("a config file that appears is found by a computed name", () => {
    const home = project({ "a.tpl": '{config_load "lang/$l.conf"}{#hi#}', "lang/en.conf": "hi = hello" });
    const engine = createEngine({ root: home.folder });
    expect(engine.render("a.tpl", { l: "en" })).toBe("hello");
    home.write({ "lang/fr.conf": "hi = salut" });
    expect(engine.render("a.tpl", { l: "fr" })).toBe("salut");
  });
});
