import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE } from "./harness/ours.ts";

// `npm run bench -- cats smarty` runs those suites; without names, all. Each has a process of its own.
const folder = join(PACKAGE, "bench/suites");
const all = readdirSync(folder).map((file) => file.replace(/\.ts$/, ""));
const named = process.argv.slice(2);
for (const suite of named.length > 0 ? named : all) {
  if (!all.includes(suite)) throw new Error(`there is no suite "${suite}"; choose from ${all.join(", ")}`);
  const { status } = spawnSync(process.execPath, [...process.execArgv, join(folder, `${suite}.ts`)], {
    stdio: "inherit",
  });
  if (status !== 0) process.exitCode = 1;
}
