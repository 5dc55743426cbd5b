import { execFile } from "node:child_process";
import { rmSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { APP, eventually, PAGE } from "../integrations/app.ts";
import { BUNDLERS } from "../integrations/bundlers.ts";
import { project } from "../support/project.ts";

// A bundler reports a build before it watches the files that it found.
const settle = () => setTimeout(500);

test.each(BUNDLERS)("$name rebuilds for whatever a template was made from", async ({ watch }) => {
  const home = project(APP);
  let failures = 0;
  onTestFinished(await watch(home.folder, () => failures++));
  // The bundler runs in this process, which a synchronous child would block.
  const run = (args: string[]) => promisify(execFile)(process.execPath, [home.path("dist/app.js"), ...args]);
  const prints = async (text: string, ...args: string[]) => {
    await eventually(async () => expect((await run(args)).stdout).toContain(text));
    await settle();
  };
  await prints(PAGE);

  home.write({ "views/parts/head.tpl": "changed" });
  await prints("changed|");

  home.write({ "views/cards/dog.tpl": "chien" });
  await prints("|chien", "x", "dog");

  home.write({ "theme/parts/head.tpl": "themed" });
  await prints("themed|");
  rmSync(home.path("theme/parts/head.tpl"));
  await prints("changed|");

  const failed = failures;
  home.write({ "views/parts/head.tpl": '{include file="late.tpl"}' });
  await eventually(() => expect(failures).toBeGreaterThan(failed));
  await settle();
  home.write({ "views/late.tpl": "found {$title}" });
  await prints("found A&amp;B|");

  home.write({ "ninelives.config.json": APP["ninelives.config.json"].replace("{", '{"escape":"none",') });
  await prints("found A&B|");
});
