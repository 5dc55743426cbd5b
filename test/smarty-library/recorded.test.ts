import { readFileSync } from "node:fs";
import { createEngine } from "ninelives";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { thrownBy } from "../support/render.ts";

// Generated templates with what Smarty 5.8 gave for them; null where it refused.
const renders = readFileSync(new URL("../../fixtures/smarty-library/renders.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line, (_, value) => (value?.$date ? new Date(value.$date) : value)));

test.each([...new Set(renders.map(({ topic }) => topic))])("%s: both back ends give what Smarty gave", (topic) => {
  const root = project().folder;
  for (const recorded of renders.filter((render) => render.topic === topic)) {
    for (const backend of ["interpret", "compile"] as const) {
      const engine = createEngine({ root, backend, dialect: "smarty", escape: recorded.escape ?? "original" });
      const render = () => engine.renderString(recorded.template, recorded.data);
      if (recorded.expect === null) expect(thrownBy(render).line, recorded.template).toBe(1);
      else expect(render(), recorded.template).toBe(recorded.expect);
    }
  }
});
