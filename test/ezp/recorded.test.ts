import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createEngine, memoryStore } from "ninelives";
import { describe, expect, test } from "vitest";
import { PACKAGE, project } from "../support/project.ts";
import { thrownBy } from "../support/render.ts";
import { DATA } from "./support.ts";

// Model-written and generated templates, with what eZ Publish 2019.03 gave for them in its compiled mode.

interface Recorded {
  files: Record<string, string>;
  output?: string;
  refused?: boolean;
}

const OPTIONS = { dialect: "ezp", escape: "original" } as const;

/** A lone template on each back end; one with includes also as a computed include, which gets its variables from a table. */
function waysOf(files: Recorded["files"]) {
  const engine = (backend: "compile" | "interpret", root?: string) =>
    createEngine({ ...OPTIONS, backend, root, cache: memoryStore() });
  if (Object.keys(files).length === 1) {
    return (["compile", "interpret"] as const).map(
      (backend) => () => engine(backend).renderString(files["main.tpl"], DATA),
    );
  }
  const root = project({ ...files, "caller.tpl": "{include uri=concat('design:main.tpl',$b)}" }).folder;
  return [
    () => engine("compile", root).render("main.tpl", DATA),
    () => engine("interpret", root).render("caller.tpl", DATA),
  ];
}

describe.each(["language", "operators", "namespaces"])("%s", (topic) => {
  const lines = readFileSync(join(PACKAGE, `fixtures/ezp/${topic}.jsonl`), "utf8")
    .trim()
    .split("\n");
  const cases = lines.map((line): Recorded => JSON.parse(line));

  test.each(cases.map((recorded) => [recorded.files["main.tpl"].slice(0, 90), recorded] as const))(
    "%j",
    (_, { files, output, refused }) => {
      for (const way of waysOf(files)) {
        if (refused) expect(thrownBy(way).line).toBeGreaterThan(0);
        else expect(way()).toBe(output);
      }
    },
  );
});
