import { readdirSync, writeFileSync } from "node:fs";
import { createEngine, type EngineOptions, memoryStore } from "ninelives";
import { Smarty, type SmartyPlugins } from "ninelives/smarty";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { type Files, project } from "../support/project.ts";
import { buildAll } from "../support/render.ts";

/** The first of `files`, rendered with `a` as 1 and then as 2, on both back ends. */
function twice(files: Files, options: EngineOptions = {}) {
  const root = project(files).folder;
  const [interpreted, compiled] = (["interpret", "compile"] as const).map((backend) => {
    const engine = createEngine({ root, backend, caching: true, cache: memoryStore(), ...options });
    return [1, 2].map((a) => engine.render(Object.keys(files)[0], { a, list: [a, 5], other: "b.tpl" })).join(" ");
  });
  expect(compiled).toBe(interpreted);
  return compiled;
}

function useClock() {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  return (seconds: number) => vi.setSystemTime(Date.now() + seconds * 1000);
}

describe("holes", () => {
  test("what a live plug-in assigns, later holes see", () => {
    const plugins: SmartyPlugins = { functions: { load: ({ from }, template) => template.assign("user", from) } };
    expect(twice({ "a.tpl": "{load from=$a}{$user nocache}" }, { plugins, nocache: ["load"] })).toBe("1 2");
  });

  test.each([
    ["{$a}{$a nocache}{nocache}{$a}{/nocache}", "", "111 122"],
    ["{$x = $a nocache}{$x}{if $x == 2}y{/if}{$y = $x}{$y}{$a}", "", "111 2y21"],
    [
      "{foreach $list as $v nocache}{$v}{/foreach}{foreach $list as $v}{$v}{$v + $a nocache}{/foreach}",
      "",
      "151256 251357",
    ],
    ["{foreach $list as $a}{/foreach}{$a nocache}", "", "1 2"],
    ["{capture c}{$a}{$a nocache}{/capture}{$smarty.capture.c|upper}", "", "11 12"],
    ["{capture c nocache}{$a}{/capture}{$smarty.capture.c}", "", "1 2"],
    ["{function f}{$a}{$a nocache}{/function}{f}{f nocache}", "", "1111 1222"],
    ["{include 'b.tpl' p=$a}{include 'b.tpl' p=$a nocache}", "[{$a}{$a nocache}{$p nocache}]", "[111][111] [121][222]"],
    ["{include $other}", "{$a}{$a nocache}", "11 12"],
    ["{config_load 'string:x=7' nocache}{#x#}", "", "7 7"],
    ["{config_load 'b.tpl' \"s$a\" nocache}{#x#}", "[s1]\nx=7\n[s2]\nx=8", "7 8"],
    ["{include $other nocache}", "{block x}{$a}{/block}", "1 2"],
    ["{$text = '{$a}{$a nocache}'}{eval $text}", "", "11 12"],
    [
      "{extends 'b.tpl'}{block x}{$a}{/block}{block y}{$a}{/block}",
      "{block x nocache}{/block}{block y}{/block}",
      "11 21",
    ],
    ["{extends 'b.tpl'}{block x}{$a}{/block}", "{$a}{nocache}{block x}{/block}{/nocache}", "11 12"],
    ["{extends $other}{block x nocache}{$a}{/block}", "{$a}{block x}{/block}", "11 12"],
  ])("%s with %j", (page, other, expected) => {
    expect(twice({ "a.tpl": page, "b.tpl": other })).toBe(expected);
  });

  test.each(["{$a}{block x nocache}{/block}", "{$a}{nocache}{block x}{/block}{/nocache}"])(
    "a page is not stored where a computed parent has %s",
    (parent) => {
      expect(twice({ "a.tpl": "{extends $other}{block x}{$a}{/block}", "b.tpl": parent })).toBe("11 22");
    },
  );

  test("the option nocache names plug-ins and variables", () => {
    const plugins: SmartyPlugins = {
      functions: { f: ({ v }) => v },
      modifiers: { m: (v: number) => v },
      blocks: { b: (_, text) => text },
    };
    const files = { "a.tpl": "{f v=$a}{$a|m}{b}{$a}{/b}{$list.0}{$a}" };
    expect(twice(files, { plugins, nocache: ["f", "m", "b", "$list"] })).toBe("11111 22221");
  });

  test("the caller's data is not stored with a hole", () => {
    const cache = memoryStore();
    const engine = createEngine({ dialect: "smarty", caching: true, cache });
    engine.renderString("{foreach [1] as $user}{/foreach}{include 'string:{$user}' nocache}", { user: "secret" });
    expect([...cache.keys()].map((key) => cache.get(key)?.includes("secret"))).toEqual([false]);
  });

  test("they work in a built module", async () => {
    const { index } = await buildAll({ "a.tpl": "{$a}{include $b}", "b.tpl": "{$a nocache}" }, { caching: true });
    const cache = memoryStore();
    expect([1, 2].map((a) => index.render("a.tpl", { a, b: "b.tpl" }, { cache }))).toEqual(["11", "12"]);
  });
});

describe("components", () => {
  test("an include has an entry for each set of its attributes", () => {
    const files = {
      "a.tpl": "{$a}{include 'b.tpl' p=1 caching}{include 'b.tpl' p=$a caching}",
      "b.tpl": "[{$p}{$a}{$a nocache}]",
    };
    expect(twice(files, { caching: "includes" })).toBe("1[111][111] 2[112][222]");
  });

  test("an include keeps its own lifetime inside a page", () => {
    const pass = useClock();
    const root = project({ "a.tpl": "{$a}{include 'b.tpl' cache_lifetime=10}", "b.tpl": "{$a}" }).folder;
    const engine = createEngine({ root, caching: true, cacheLifetime: 100, cache: memoryStore() });
    const later = (seconds: number, a: number) => pass(seconds) && engine.render("a.tpl", { a });
    expect([later(0, 1), later(5, 2), later(10, 3), later(100, 4)]).toEqual(["11", "11", "13", "44"]);
  });

  test("a plug-in's component is loaded once for all pages, and every hole stays live", () => {
    const loaded: unknown[] = [];
    const plugins: SmartyPlugins = {
      functions: {
        categories: (params, template) =>
          template.component("list.tpl", params, { lifetime: 60 }, () => ({
            names: loaded.push(params.under) && ["x", "y"],
          })),
      },
    };
    const root = project({
      "a.tpl": "A{$user nocache}{categories under=1}{$user nocache}",
      "b.tpl": "B{categories under=1}{categories under=2}",
      "list.tpl": "[{$under}{$names|join}{$user}|{$user nocache}]",
    }).folder;
    const engine = createEngine({ root, plugins, caching: true, cache: memoryStore() });
    const pages = ["a.tpl", "a.tpl", "b.tpl", "b.tpl"].map((page, user) => engine.render(page, { user }));
    expect(pages).toEqual(["A0[1xy|0]0", "A1[1xy|1]1", "B[1xy|2][2xy|2]", "B[1xy|3][2xy|3]"]);
    expect(loaded).toEqual([1, 2]);
  });
});

describe("the class", () => {
  const caching = (files: Files, mode = 1) => {
    const home = project(files);
    return { home, smarty: new Smarty({ root: home.folder, cache: memoryStore() }).setCaching(mode) };
  };

  test("isCached lets the data be left out, until a template changes", () => {
    const { home, smarty } = caching({ "a.tpl": "{$rows}{$user}{include $part}", "b.tpl": "b" });
    smarty.assign("user", "u1", true);
    expect(smarty.isCached("a.tpl")).toBe(false);
    smarty.assign({ rows: "R", part: "b.tpl" }).fetch("a.tpl");
    expect([smarty.isCached("a.tpl"), smarty.isCached("a.tpl", "other")]).toEqual([true, false]);
    expect(smarty.clearAllAssign().assign("user", "u2", true).fetch("a.tpl")).toBe("Ru2b");
    home.write({ "b.tpl": "changed" });
    expect(smarty.isCached("a.tpl")).toBe(false);
  });

  test("a yes from isCached holds for the fetch that follows", () => {
    const pass = useClock();
    const { smarty } = caching({ "a.tpl": "[{$rows}]" });
    smarty.setCacheLifetime(60).assign("rows", "R").fetch("a.tpl");
    pass(59);
    expect(smarty.clearAllAssign().isCached("a.tpl")).toBe(true);
    pass(2);
    expect([smarty.fetch("a.tpl"), smarty.isCached("a.tpl")]).toEqual(["[R]", false]);
  });

  test("a variable that one request assigns with nocache is live for the others", () => {
    const options = { root: project({ "a.tpl": "{$n}{$user}" }).folder, cache: memoryStore(), caching: true };
    const request = (n: number) => new Smarty(options).assign({ n });
    expect(request(1).fetch("a.tpl")).toBe("1");
    expect(request(2).assign("user", "u", true).fetch("a.tpl")).toBe("2u");
    expect([request(3).isCached("a.tpl"), request(3).fetch("a.tpl")]).toEqual([true, "2"]);
  });

  test("a plug-in that is not cacheable runs each time", () => {
    let calls = 0;
    const { smarty } = caching({ "a.tpl": "{tick}" });
    smarty.registerPlugin("function", "tick", () => ++calls, false);
    expect([smarty.fetch("a.tpl"), smarty.isCached("a.tpl"), smarty.fetch("a.tpl")]).toEqual(["1", true, "2"]);
  });

  test("clearCache goes by template, group and compile id", () => {
    const { smarty } = caching({ "a.tpl": "a", "b.tpl": "b" });
    const fill = () => {
      for (const id of ["x", "x|y", "xy"]) for (const page of ["a.tpl", "b.tpl"]) smarty.fetch(page, id, page);
      return smarty;
    };
    expect(fill().clearCache("file:a.tpl")).toBe(3);
    expect(fill().clearCache(null, "x")).toBe(4);
    expect(fill().clearCache("a.tpl", "x|y")).toBe(1);
    expect(fill().clearCache(null, null, "b.tpl")).toBe(3);
    expect(fill().clearAllCache(60)).toBe(0);
    expect(fill().clearAllCache()).toBe(6);
  });

  test.each([
    [Smarty.CACHING_LIFETIME_CURRENT, false],
    [Smarty.CACHING_LIFETIME_SAVED, true],
  ])("a shorter lifetime in mode %i", (mode, isKept) => {
    const pass = useClock();
    const { smarty } = caching({ "a.tpl": "a" }, mode);
    smarty.setCacheLifetime(100).fetch("a.tpl");
    pass(50);
    expect(smarty.setCacheLifetime(10).isCached("a.tpl")).toBe(isKept);
    expect(smarty.clearAllCache(Smarty.CLEAR_EXPIRED)).toBe(0);
    pass(51);
    expect(smarty.clearAllCache(Smarty.CLEAR_EXPIRED)).toBe(1);
  });

  test("a cache folder is shared between instances, and a damaged file is a miss", () => {
    const home = project({ "a.tpl": "{$a}{$a nocache}" });
    const fetch = (a: number) =>
      new Smarty({ root: home.folder }).setCaching(1).setCacheDir(home.path("cache")).assign({ a }).fetch("a.tpl");
    expect([fetch(1), fetch(2)]).toEqual(["11", "12"]);
    for (const name of readdirSync(home.path("cache"))) writeFileSync(home.path(`cache/${name}`), "torn");
    expect(fetch(3)).toBe("33");
  });
});
