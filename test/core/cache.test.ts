import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { freeze, thaw } from "../../runtime/cache/entry.ts";
import { clearCache, memoryStore } from "../../runtime/cache/index.ts";
import { escaped, html } from "../../runtime/escape.ts";
import { raw } from "../../runtime/text.ts";
import { renderTemplate } from "../../src/engine/engine.ts";
import { fileStore } from "../../src/engine/file-store.ts";
import { instantiate } from "../../src/engine/instantiate.ts";
import * as ir from "../../src/ir/index.ts";
import { optimize } from "../../src/passes/index.ts";
import { Source } from "../../src/source/source.ts";
import { project } from "../support/project.ts";

/** `page[n part[n hole]]`: two regions around a hole, each printing `n`. */
function nestedRegions(backend: "compile" | "interpret", stamp = "1") {
  const span = new Source("t", "").span(0);
  const [data, live, saved] = [ir.local("data"), ir.local("live"), ir.local("saved")];
  const n = ir.print(span, ir.member(data, "n"));
  const region = (name: string, lifetime: number, inner: ir.Block) =>
    ir.cacheRegion(span, { template: "t", request: ir.literal({ key: [name], lifetime }), live: data }, [n, ...inner]);
  const hole = ir.liveHole(span, { template: "t", fragment: "hole", live: data, saved: ir.member(data, "n") });
  const holeBody = [
    ir.text(span, "("),
    ir.print(span, saved),
    ir.print(span, ir.member(live, "n")),
    ir.text(span, ")"),
  ];
  const program: ir.Program = {
    main: ir.routine(span, "main", [data], region("page", 10, region("part", -1, [hole]))),
    fragments: new Map([["hole", ir.routine(span, "hole", [live, saved], holeBody)]]),
  };
  optimize(program, "html");
  return instantiate(program, { runtime: 1, name: "t", stamp }, backend);
}

describe.each(["compile", "interpret"] as const)("regions (%s)", (backend) => {
  test("each keeps its own lifetime, and a hole stays live through both", () => {
    const cache = memoryStore();
    const at = (second: number, n: string) =>
      renderTemplate(nestedRegions(backend), { n }, { cache, now: new Date(second * 1000) });
    expect([at(0, "a"), at(9, "b"), at(10, "c"), at(11, "d")]).toEqual(["aa(aa)", "aa(ab)", "ca(ac)", "ca(ad)"]);
    expect(clearCache(cache, ([name]) => name === "part")).toBe(1);
    expect(at(30, "e")).toBe("ee(ee)");
  });

  test("output of another version of the template is not used", () => {
    const cache = memoryStore();
    renderTemplate(nestedRegions(backend, "1"), { n: "a" }, { cache });
    expect(renderTemplate(nestedRegions(backend, "2"), { n: "b" }, { cache })).toBe("bb(bb)");
  });
});

test("saved values survive storage", () => {
  const value = [new Map<unknown, unknown>([[2, 1n]]), { map: new Date(5), a: [Number.NaN, null] }];
  expect(thaw(JSON.parse(JSON.stringify(freeze(value))))).toEqual(value);
  expect(escaped(thaw(freeze(raw("<"))), html)).toBe("<");
});

test("the memory store drops what was used longest ago", () => {
  const store = memoryStore(10);
  for (const key of ["a", "b"]) store.set(key, "1234");
  store.get("a");
  store.set("c", "1234");
  store.set("d", "too large to keep");
  expect([...store.keys()]).toEqual(["a", "c"]);
});

test("the file store is shared through its folder, and a damaged entry is a miss", () => {
  const folder = project().path("cache");
  fileStore(folder).set("../key", "value");
  expect(fileStore(folder).get("../key")).toBe("value");
  expect([...fileStore(folder).keys()]).toEqual(["../key"]);
  const file = join(folder, readdirSync(folder)[0]);
  writeFileSync(file, readFileSync(file, "utf8").replace("value", "velue"));
  expect(fileStore(folder).get("../key")).toBeUndefined();
});
