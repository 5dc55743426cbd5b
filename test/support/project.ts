import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";

export const PACKAGE = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(PACKAGE, "dist/src/cli/main.js");

export type Files = Record<string, string | Uint8Array>;

export function writeFiles(folder: string, files: Files) {
  mkdirSync(folder, { recursive: true });
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
}

/** A user's project with ninelives installed. Call it inside a test; it is removed when that ends. */
export function project(files: Files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "ninelives-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, { "package.json": '{"type":"module"}', ...files });
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(PACKAGE, join(folder, "node_modules/ninelives"));
  const node = (args: string[], input?: string | Uint8Array) =>
    spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", input, maxBuffer: 1 << 28 });
  return {
    folder,
    path: (name: string) => join(folder, name),
    write: (more: Files) => writeFiles(folder, more),
    import: (name: string) => import(pathToFileURL(join(folder, name)).href),
    node,
    cli: (args: string[], input?: string | Uint8Array) => node([CLI, ...args], input),
  };
}
