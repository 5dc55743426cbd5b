import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type BuildOptions, build, createEngine } from "ninelives";
import { type Contender, contender } from "./measure.ts";

export const PACKAGE: string = fileURLToPath(new URL("../..", import.meta.url));

export type Files = Readonly<Record<string, string | Uint8Array>>;

const SCRATCH: string = mkdtempSync(join(tmpdir(), "ninelives-bench-"));
process.once("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));

/** A folder with these files and ninelives installed, removed when the process ends. */
export function scratchProject(files: Files): string {
  const folder = mkdtempSync(join(SCRATCH, "project-"));
  for (const [name, contents] of Object.entries({ "package.json": '{"type":"module"}', ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(PACKAGE, join(folder, "node_modules/ninelives"));
  return folder;
}

export interface GeneratedModule {
  default(data: unknown): string;
  renderBytes(data: unknown): Uint8Array;
  renderTo(data: unknown, write: (bytes: Uint8Array) => void): void;
}

export type PageOptions = Omit<BuildOptions, "root" | "outDir" | "plugins" | "include">;

/** Precompiles the first of `files`, as a user's build does. */
export async function precompile(
  files: Files,
  options: PageOptions,
): Promise<{ root: string; entry: string; url: string }> {
  const root = scratchProject(files);
  const entry = Object.keys(files)[0] ?? "";
  await build({ ...options, root, outDir: join(root, "out"), include: [entry] });
  return { root, entry, url: pathToFileURL(join(root, "out", `${entry}.js`)).href };
}

/** The precompiled module's bytes and string, and the interpreter's bytes. */
export async function ours(files: Files, options: PageOptions, data: unknown): Promise<Contender[]> {
  const { root, entry, url } = await precompile(files, options);
  const { default: render, renderBytes }: GeneratedModule = await import(url);
  const interpreter = createEngine({ ...options, root, backend: "interpret", checkChanges: false });
  return [
    contender("ninelives bytes", "bytes", () => renderBytes(data)),
    contender("ninelives string", "string", () => render(data)),
    contender("ninelives interpreter", "interpreter", () => interpreter.renderBytes(entry, data)),
  ];
}
