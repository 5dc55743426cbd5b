import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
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
    const earlier: string[] = statOf(manifest) ? JSON.parse(readFileSync(manifest, "utf8")) : [];
    for (const name of earlier) {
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
