import { createEngine, TemplateError } from "ninelives";
import { TinyButStrong } from "ninelives/tbs";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { renderAll } from "../support/render.ts";
import { generate } from "./generate.ts";

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);

test("the back ends agree on generated templates", () => {
  for (const seed of seeds(40)) {
    const { template, data } = generate(seed);
    expect(renderAll({ "page.html": template }, data, { dialect: "tbs" })).not.toMatch(/\[(onload|var)\./);
  }
}, 60_000);

test("the class gives what render(data) gives, when it merges in the same order", () => {
  const { folder: root, write } = project();
  const engine = createEngine({ root, dialect: "tbs", escape: "original", backend: "interpret" });
  for (const seed of seeds(60)) {
    const { template, data } = generate(100 + seed);
    write({ [`${seed}.html`]: template });
    const tbs = new TinyButStrong({ root, backend: "interpret" });
    tbs.varRef = data;
    tbs.loadTemplate(`${seed}.html`);
    const names = Object.keys(data).sort(
      (first, second) => template.indexOf(`[${first}.`) - template.indexOf(`[${second}.`),
    );
    for (const name of Object.keys(data)) if (Array.isArray(data[name])) tbs.mergeBlock(name, data[name]);
    for (const name of names) if (!Array.isArray(data[name])) tbs.mergeField(name, data[name]);
    expect(tbs.show()).toBe(engine.render(`${seed}.html`, data));
  }
}, 60_000);

test("a damaged template gives a page or an error with a position, the same on both back ends", () => {
  const engines = (["interpret", "compile"] as const).map((backend) => createEngine({ dialect: "tbs", backend }));
  for (const seed of seeds(150)) {
    const { template, data } = generate(1000 + seed);
    const at = (seed * 7919) % template.length;
    const damaged =
      template.slice(0, at) + ["", "'", "[", "]", ";", "<", ">"][seed % 7] + template.slice(at + (seed % 23));
    const [first, second] = engines.map((engine) => {
      try {
        return engine.renderString(damaged, data);
      } catch (error) {
        if (!(error instanceof TemplateError) || error.line === undefined) throw error;
        return error.message;
      }
    });
    expect(second).toBe(first);
  }
}, 60_000);
