import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { chart } from "./chart.ts";
import { PACKAGE } from "./ours.ts";
import type { Result } from "./report.ts";
import { figureTable, pageTable } from "./table.ts";

/** Replaces the figures in `docs/benchmarks.md`, and its chart, with those of one whole run. */
export function publish(results: readonly Result[]): void {
  const pages = results.filter((result) => result.kind === "page");
  const charted = pages.find(({ language, page }) => language === "Smarty" && page === "1,000 rows");
  if (!charted) throw new Error("the run has no 1,000-row Smarty page to chart");
  const php = spawnSync("php", ["-r", "echo PHP_VERSION;"], { encoding: "utf8" }).stdout;
  const machine = `Node ${process.versions.node}${php ? ` and PHP ${php}` : ""} on ${availableParallelism()} cores of an ${cpus()[0]?.model.trim()}.`;
  const figures = [machine, pageTable(pages), figureTable(results.filter((result) => result.kind === "figure"))];

  const path = join(PACKAGE, "docs/benchmarks.md");
  const section = /(?<=<!-- figures -->\n).*(?=<!-- end of figures -->)/s;
  writeFileSync(
    path,
    readFileSync(path, "utf8").replace(section, () => figures.map((part) => `${part.trimEnd()}\n`).join("\n")),
  );
  writeFileSync(join(PACKAGE, "docs/benchmarks.svg"), chart(charted));
}
