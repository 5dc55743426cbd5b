import { randomUUID } from "node:crypto";
import { chmodSync, lstatSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { statOf } from "./root.ts";

/**
 * Writes a file whole or not at all: `fill` writes a draft beside it, which then takes its place and its permissions.
 * A link is followed. A device or a pipe cannot be replaced, so `fill` writes to it directly.
 */
export function replaceFile(given: string, fill: (draft: string) => void): void {
  const stats = statOf(given);
  if (stats && !stats.isFile()) {
    fill(given);
    return;
  }
  const path =
    stats && lstatSync(given, { throwIfNoEntry: false })?.isSymbolicLink() ? realpathSync.native(given) : given;
  const draft = join(dirname(path), `.${randomUUID()}.tmp`);
  try {
    if (!stats) mkdirSync(dirname(path), { recursive: true });
    fill(draft);
    if (stats) chmodSync(draft, stats.mode);
    renameSync(draft, path);
  } catch (error) {
    if (statOf(draft)) rmSync(draft);
    if (error instanceof Error) error.message = error.message.replace(draft, () => given);
    throw error;
  }
}

export function writeWhole(path: string, contents: string | Uint8Array): void {
  replaceFile(path, (draft) => writeFileSync(draft, contents));
}
