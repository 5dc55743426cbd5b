import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import ninelives from "ninelives/esbuild";
import { adminSite } from "../budgets/admin-site.ts";
import { median } from "../harness/measure.ts";
import { PACKAGE, scratchProject } from "../harness/ours.ts";
import { tablePage, tableRows } from "../harness/pages.ts";
import { reportFigure } from "../harness/report.ts";

const CLI: string = join(PACKAGE, "dist/src/cli/main.js");
const ONE_LOOP: string = tablePage("{foreach $rows as $row}", (name) => `{$row.${name}}`, "{/foreach}");

/** Milliseconds from the start of a Node process to its end. */
function timeProcess(cwd: string, args: readonly string[]): number {
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stderr}`);
  return performance.now() - started;
}

function measureBuild(): void {
  const files = adminSite(200);
  const folder = scratchProject(files);
  const kilobytes = Object.values(files).reduce((sum, text) => sum + Buffer.byteLength(text), 0) / 1000;
  const runs = Array.from({ length: 5 }, (): number => {
    rmSync(join(folder, "out"), { recursive: true, force: true });
    return timeProcess(folder, [CLI, "build", ".", "--out", "out"]);
  });
  const seconds = median(runs) / 1000;
  reportFigure({
    title: `\`ninelives build\` of 200 Smarty templates, ${kilobytes.toFixed(0)} KB in all`,
    value: `${seconds.toFixed(2)} s`,
    target: "under 2 s",
    met: seconds < 2,
  });
}

function measureStartUp(): void {
  const data = JSON.stringify({ rows: tableRows(20) });
  const folder = scratchProject({ "page.tpl": ONE_LOOP, "data.json": data, "empty.js": "" });
  const render = [CLI, "render", "page.tpl", "--data", "data.json"];
  const extra = median(
    Array.from({ length: 21 }, (): number => timeProcess(folder, render) - timeProcess(folder, ["empty.js"])),
  );
  reportFigure({
    title: "`ninelives render` of a small template, beyond an empty Node process",
    value: `${extra.toFixed(0)} ms`,
    target: "under 150 ms",
    met: extra < 150,
  });
}

async function bundledSize(exported: string): Promise<number> {
  const { outputFiles } = await build({
    absWorkingDir: scratchProject({ "page.tpl": ONE_LOOP, "app.js": `export { ${exported} } from "./page.tpl";` }),
    entryPoints: ["app.js"],
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    plugins: [ninelives()],
  });
  return gzipSync(Buffer.concat(outputFiles.map(({ contents }) => contents))).length;
}

async function measureBundle(): Promise<void> {
  const [bytes, withWriter] = [await bundledSize("default"), await bundledSize("renderBytes")];
  reportFigure({
    title: "A one-loop Smarty page with its runtime, minified and gzipped",
    value: `${bytes.toLocaleString("en")} bytes (${withWriter.toLocaleString("en")} for \`renderBytes\`)`,
    target: "at most 3,072 bytes",
    met: bytes <= 3072,
  });
}

measureBuild();
measureStartUp();
await measureBundle();
