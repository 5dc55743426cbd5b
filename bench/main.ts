import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { PACKAGE, scratchProject } from "./harness/ours.ts";
import { publish } from "./harness/publish.ts";
import type { Result } from "./harness/report.ts";

// `npm run bench -- cats smarty` runs those suites, each in a process of its own; without names, all.
// `npm run bench -- --write` also puts the figures and the chart into docs/.
const { values, positionals } = parseArgs({ allowPositionals: true, options: { write: { type: "boolean" } } });
const folder = join(PACKAGE, "bench/suites");
const all = readdirSync(folder).flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? []);
const results = join(scratchProject({ "results.jsonl": "" }), "results.jsonl");
if (values.write && positionals.length > 0) throw new Error("--write needs a run of all suites");

for (const suite of positionals.length > 0 ? positionals : all) {
  if (!all.includes(suite)) throw new Error(`there is no suite "${suite}"; choose from ${all.join(", ")}`);
  const env = { ...process.env, BENCH_RESULTS: results };
  const { status } = spawnSync(process.execPath, [...process.execArgv, join(folder, `${suite}.ts`)], {
    stdio: "inherit",
    env,
  });
  if (status !== 0) process.exitCode = 1;
}

if (values.write && !process.exitCode) {
  const lines = readFileSync(results, "utf8").trim().split("\n");
  publish(lines.map((line): Result => JSON.parse(line)));
}
