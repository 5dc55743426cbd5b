import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createEngine } from "ninelives";
import { expect, test } from "vitest";
import { PACKAGE } from "../support/project.ts";
import { buildAll, renderAll } from "../support/render.ts";

const read = (name: string) => readFileSync(join(PACKAGE, "fixtures/ezc", name), "utf8");
const { prologue, data, cases } = JSON.parse(read("recorded.json"));

test.each<{ name: string; template: string; output: string }>(cases)("$name", ({ template, output }) => {
  expect(renderAll({ "page.ezt": prologue + template }, data, { escape: "original" })).toBe(output);
});

test("a whole page is what the original gave, from an engine and from a build", async () => {
  const order = JSON.parse(read("shop/order.json"));
  const expected = read("shop/order.html");
  expect(createEngine({ root: join(PACKAGE, "fixtures/ezc/shop") }).render("order.ezt", order)).toBe(expected);
  const { index } = await buildAll({ "order.ezt": read("shop/order.ezt"), "line.ezt": read("shop/line.ezt") });
  const receive = {};
  expect(index.render("order.ezt", order, { context: { receive } })).toBe(expected);
  expect(receive).toEqual({ total: 1019.25 });
});
