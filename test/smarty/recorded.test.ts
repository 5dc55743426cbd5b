import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build, createEngine } from "ninelives";
import { expect, test } from "vitest";
import { PACKAGE, project } from "../support/project.ts";
import { engineWays, thrownBy } from "../support/render.ts";

// Outputs recorded from Smarty 5.8.4. An output of null means that it refused the template.

const FIXTURES = join(PACKAGE, "fixtures/smarty");
const read = (name: string) => readFileSync(join(FIXTURES, name), "utf8");

interface Case {
  template: string;
  files?: Record<string, string>;
  options?: object;
  output: string | null;
}

const recorded: { data: object; cases: Case[] } = JSON.parse(read("recorded.json"));

test.each(recorded.cases)("$template", ({ template, files, options, output }) => {
  const root = files && project({ "main.tpl": template, ...files }).folder;
  for (const backend of ["interpret", "compile"] as const) {
    const engine = createEngine({ root: root ?? FIXTURES, dialect: "smarty", escape: "original", backend, ...options });
    const render = () =>
      root ? engine.render("main.tpl", recorded.data) : engine.renderString(template, recorded.data);
    if (output === null) expect(thrownBy(render).line).toBeGreaterThan(0);
    else expect(render()).toBe(output);
  }
});

test.each(["original", "html"] as const)("the pages of a site, with escape %s", async (escaping) => {
  const options = { root: join(FIXTURES, "site"), escape: escaping };
  const data = JSON.parse(read("data.json"));
  const home = project();
  await build({ ...options, outDir: home.path("out") });
  const { render } = await home.import("out/index.js");
  for (const page of ["catalogue", "article", "mail/invoice"]) {
    const expected = read(`expected/${page.replace("mail/", "")}.${escaping}.txt`);
    for (const way of engineWays(options, `${page}.tpl`, data)) expect(way()).toBe(expected);
    expect(render(`${page}.tpl`, data)).toBe(expected);
  }
});
