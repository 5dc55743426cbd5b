import { createEngine, memoryStore } from "ninelives";
import { describe, expect, test } from "vitest";
import { project } from "../support/project.ts";
import { buildAll } from "../support/render.ts";

describe.each(["interpret", "compile", "build"] as const)("%s", (way) => {
  /** Renders page.ezt, always with the same store. */
  async function pageOf(source: string, others = {}, options = {}) {
    const files = { "page.ezt": source, ...others };
    const renderer =
      way === "build"
        ? (await buildAll(files, options)).index
        : createEngine({ root: project(files).folder, backend: way, ...options });
    const cache = memoryStore();
    return (data: object, more = {}) => renderer.render("page.ezt", data, { cache, ...more });
  }

  test("a block is kept for each combination of keys", async () => {
    const page = await pageOf(
      "{use $k, $v}{$v}{cache_block keys $k, 1}{$v}{/cache_block}{cache_block}{$v}{/cache_block}",
    );
    const user = (name: string) => ({ name, cacheKey: () => "same" });
    const keys = [1, 2, 1, [1], [1], user("a"), user("b")];
    expect(keys.map((k, v) => page({ k, v }))).toEqual(["000", "110", "200", "330", "430", "550", "650"]);
  });

  test("an object that hides its state is no key", async () => {
    class User {
      readonly #id = 1;
      get id() {
        return this.#id;
      }
    }
    const page = await pageOf("{use $k}{cache_block keys $k}x{/cache_block}");
    expect(() => page({ k: new User() })).toThrow("cannot be a cache key");
    expect(() => page({ k: [new User()] })).toThrow("cannot be a cache key");
  });

  test("ttl ends it", async () => {
    const page = await pageOf("{use $v}{$v}{cache_template ttl 2 * 30}{$v}");
    expect([0, 59, 61].map((v) => page({ v }, { now: new Date(v * 1000) }))).toEqual(["00", "590", "6161"]);
  });

  test("dynamic has this render's sent values, and the cached ones of other variables", async () => {
    const page = await pageOf(`{use $v}{cycle $c = 7..8}{cache_template}{var $old = $v}
{foreach 1..2 as $i increment $c}{dynamic}{$v}{$old}{$i}{$c}{foreach 5..6 as $j}{$j}{/foreach};{/dynamic}{/foreach}`);
    expect([page({ v: "a" }), page({ v: "<" })]).toEqual(["aa1756;aa2856;", "&lt;a1756;&lt;a2856;"]);
  });

  test("returned values are cached with the output", async () => {
    const page = await pageOf("{use $v}{cache_template}a{cache_block}{if $v}b{return $v}{/if}c{/cache_block}d");
    for (const v of [1, 0]) {
      const receive = {};
      expect(page({ v }, { context: { receive } })).toBe("ab");
      expect(receive).toEqual({ v: 1 });
    }
  });

  const PART = { "part.ezt": "{use $p}{cache_template}{$p}{dynamic}{$p}{/dynamic}{return $p}" };

  test.each(["'part.ezt'", "'part' . '.ezt'"])("an included %s has its own cache", async (name) => {
    const page = await pageOf(`{use $v}{include ${name} send $v as $p receive $p}{$p}`, PART);
    expect([page({ v: 1 }), page({ v: 2 })]).toEqual(["111", "121"]);
  });

  test.each(["'part.ezt'", "'part' . '.ezt'"])("in a cached block, %s keeps what it was sent", async (name) => {
    const source = `{use $v, $k}{var $p}{cache_block keys $k}{include ${name} send $v as $p receive $p}{$p}{/cache_block}!`;
    const page = await pageOf(source, PART);
    expect([page({ v: 1, k: 1 }), page({ v: 2, k: 1 })]).toEqual(["111!", "111!"]);
  });

  test("disableCache turns it off", async () => {
    const page = await pageOf(
      "{use $v}{cache_block}{$v}{dynamic}{$v}{/dynamic}{/cache_block}",
      {},
      { disableCache: true },
    );
    expect([page({ v: 1 }), page({ v: 2 })]).toEqual(["11", "22"]);
  });
});

test("a change to an included template ends the cached output", () => {
  const home = project({
    "page.ezt": "{use $name}{cache_template}{include 'a.ezt'}{include $name}",
    "a.ezt": "a",
    "b.ezt": "b",
  });
  const engine = createEngine({ root: home.folder, cache: memoryStore() });
  const render = () => engine.render("page.ezt", { name: "b.ezt" });
  expect(render()).toBe("ab");
  home.write({ "a.ezt": "AA" });
  expect(render()).toBe("AAb");
  home.write({ "b.ezt": "BB" });
  expect(render()).toBe("AABB");
});
