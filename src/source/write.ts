import { randomUUID } from "node:crypto";
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Writes a file whole or not at all: `fill` writes a draft beside it, which then takes its place. */
export function replaceFile(path: string, fill: (draft: string) => void): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.${randomUUID()}.tmp`);
  try {
    fill(draft);
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

export function writeWhole(path: string, contents: string | Uint8Array): void {
  replaceFile(path, (draft) => writeFileSync(draft, contents));
}
