import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createEngine } from "ninelives";
import { describe, expect, test } from "vitest";
import { PACKAGE } from "../support/project.ts";
import { thrownBy } from "../support/render.ts";

const folder = join(PACKAGE, "fixtures/tbs");
const data = JSON.parse(readFileSync(join(folder, "data.json"), "utf8"));
const cases = readFileSync(join(folder, "recorded.jsonl"), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

describe.each(["interpret", "compile"] as const)("as the original, on the back end %s", (backend) => {
  const engine = createEngine({ root: join(folder, "parts"), dialect: "tbs", escape: "original", backend });

  test.each(cases)("$template", ({ template, output }) => {
    if (output === null) expect(thrownBy(() => engine.renderString(template, data)).line).toBe(1);
    else expect(engine.renderString(template, data)).toBe(output);
  });
});
