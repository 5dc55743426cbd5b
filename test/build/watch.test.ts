import { spawn } from "node:child_process";
import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { eventually } from "../integrations/app.ts";
import { CLI, project } from "../support/project.ts";

const CONFIG = { root: ["theme", "views"], outDir: "views/out", plugins: "plugins.js" };

test("build --watch rebuilds only what changed, and outlives every fault", async () => {
  const home = project({
    "ninelives.config.json": JSON.stringify(CONFIG),
    "plugins.js": "export const modifiers = { shout: String };",
    "theme/README": "",
    "views/page.tpl": '{include file="head.tpl"}',
    "views/head.tpl": "head",
    "views/other.tpl": "other",
  });
  const child = spawn(process.execPath, [CLI, "build", "--watch"], { cwd: home.folder });
  onTestFinished(() => void child.kill());
  let log = "";
  child.stderr.on("data", (chunk) => (log += chunk));
  const step = async (change: () => void, message: string | RegExp) => {
    log = "";
    change();
    await eventually(() => expect(log).toMatch(message));
  };
  const writing = (files: Record<string, string>) => () => home.write(files);
  const output = (name: string) => readFileSync(home.path(`views/out/${name}`), "utf8");
  const identity = () => ["other.tpl.js", "index.js"].map((name) => statSync(home.path(`views/out/${name}`)).ino);

  await step(() => {}, "built 3 templates into views/out; watching for changes\n");
  const untouched = identity();
  await step(writing({ "views/head.tpl": "changed" }), /^rebuilt head\.tpl, page\.tpl\n$/);
  expect(output("page.tpl.js")).toContain("changed");

  await step(writing({ "theme/head.tpl": "themed" }), /^rebuilt head\.tpl, page\.tpl\n$/);
  expect(output("page.tpl.js")).toContain("themed");
  expect(identity()).toEqual(untouched);

  await step(writing({ "views/page.tpl": '{include file="new/late.inc"}' }), /page\.tpl:1:1.*late\.inc[\s\S]*1 error/);
  expect(output("page.tpl.js")).toContain("themed");
  await step(writing({ "views/new/late.inc": "found" }), /^rebuilt page\.tpl\n$/);

  await step(writing({ "views/added.tpl": "{$a|whisper}" }), 'unknown modifier "whisper"');
  await step(writing({ "plugins.js": "export const modifiers = { whisper: String };" }), /rebuilt added\.tpl/);
  expect(output("index.js")).toContain("added.tpl");

  await step(writing({ "ninelives.config.json": "{" }), "this is not JSON");
  const rules = [{ files: "other.tpl", escape: "none" }];
  await step(writing({ "ninelives.config.json": JSON.stringify({ ...CONFIG, rules }) }), /^rebuilt other\.tpl\n$/);

  await step(() => rmSync(home.path("views/added.tpl")), /^removed added\.tpl\n$/);
  expect(output("index.js")).not.toContain("added.tpl");
  expect(existsSync(home.path("views/out/added.tpl.js"))).toBe(false);
});
