import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fail } from "../../../runtime/errors.ts";
import { isInside, statOf } from "../../source/root.ts";
import { writeWhole } from "../../source/write.ts";

/** Lists what an export wrote, so that the next can remove what is gone from the site, and nothing else. */
const MANIFEST = ".ninelives-export.json";

/** An export's files. They gather in a draft, and reach the folder only when all are made. */
export class Output {
  readonly #folder: string;
  readonly #draft: string;
  readonly #names = new Set<string>();

  constructor(folder: string) {
    this.#folder = folder;
    this.#draft = mkdtempSync(join(folder, ".draft-"));
  }

  get count(): number {
    return this.#names.size;
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  write(name: string, contents: string | Uint8Array): void {
    writeFileSync(this.#place(name), contents);
  }

  copy(name: string, from: string): void {
    copyFileSync(from, this.#place(name));
  }

  publish(): void {
    const manifest = join(this.#folder, MANIFEST);
    for (const name of readManifest(manifest)) {
      const path = join(this.#folder, name);
      if (!this.has(name) && isInside(this.#folder, path) && statOf(path)?.isFile()) rmSync(path);
    }
    writeWhole(manifest, JSON.stringify([...this.#names].sort(), undefined, 1));
    for (const name of this.#names) {
      mkdirSync(dirname(join(this.#folder, name)), { recursive: true });
      renameSync(join(this.#draft, name), join(this.#folder, name));
    }
  }

  discardDraft(): void {
    rmSync(this.#draft, { recursive: true, force: true });
  }

  #place(name: string): string {
    this.#names.add(name);
    mkdirSync(dirname(join(this.#draft, name)), { recursive: true });
    return join(this.#draft, name);
  }
}

function readManifest(path: string): readonly string[] {
  if (!statOf(path)) return [];
  try {
    const names: unknown = JSON.parse(readFileSync(path, "utf8"));
    if (Array.isArray(names) && names.every((name) => typeof name === "string")) return names;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  return fail("bad-data", `"${path}" is not the list of an earlier export's files`, "delete it, or empty the folder");
}
