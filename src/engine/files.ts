import { readFileSync, type Stats } from "node:fs";
import { TemplateError } from "../../runtime/errors.ts";
import type { CommonOptions, Files } from "../ir/index.ts";
import { decode } from "../source/decode.ts";
import { errorAt, within } from "../source/diagnostics.ts";
import { hintForMissing, isSameFile, relativeName, resolveInRoot, statOf } from "../source/root.ts";
import { Source, type Span } from "../source/source.ts";

/** A file's times are no finer than this, so one changed more recently may change again without showing it. */
const CLOCK_GRAIN_MS = 2000;

interface Reading {
  readonly stats: Stats | undefined;
  /** Kept while the times cannot be trusted. */
  bytes: Uint8Array | undefined;
}

function fileStats(path: string): Stats | undefined {
  const stats = statOf(path);
  return stats?.isFile() ? stats : undefined;
}

const isRecent = (stats: Stats): boolean => Date.now() - stats.ctimeMs < CLOCK_GRAIN_MS;

/** The files that one compilation read or looked for, and whether they are still as it found them. */
export class TrackedFiles implements Files {
  readonly roots: readonly string[];
  readonly #options: CommonOptions;
  readonly #readings = new Map<string, Reading>();
  readonly #found = new Map<string, FoundFile | undefined>();
  readonly #sources = new Map<string, Source>();
  readonly #adopted = new Map<Source, () => boolean>();

  constructor(roots: readonly string[], options: CommonOptions) {
    this.roots = roots;
    this.#options = options;
  }

  /** Absolute paths of the files that were read. */
  get dependencies(): string[] {
    return [...this.#readings].filter(([, { stats }]) => stats).map(([path]) => path);
  }

  /** Absolute paths that were tried in vain. A file that appears at one changes the result too. */
  get absent(): string[] {
    return [...this.#readings].filter(([, { stats }]) => !stats).map(([path]) => path);
  }

  get sources(): Source[] {
    return [...this.#sources.values(), ...this.#adopted.keys()];
  }

  find(name: string): Source | undefined {
    const file = this.#locate(name);
    if (!file) return undefined;
    let source = this.#sources.get(file.path);
    if (!source) {
      const { sourceSize } = this.#options.limits;
      if (file.stats.size > sourceSize) throw tooLarge(file.name, sourceSize);
      source = new Source(file.name, decode(this.#read(file), file.name, this.#options.encoding), file.path);
      this.#sources.set(file.path, source);
    }
    return source;
  }

  load(name: string, from: Span): Source {
    const source = within(from, () => this.find(name));
    if (!source)
      throw errorAt(from, "not-found", `there is no file "${name}" under the root`, hintForMissing(this.roots, name));
    return source;
  }

  findBytes(name: string): Uint8Array | undefined {
    const file = this.#locate(name);
    return file && this.#read(file);
  }

  findDocument(name: string): Source | undefined {
    const file = this.#locate(name);
    return file && new Source(file.name, "", file.path, this.#read(file));
  }

  modified(name: string): Date | undefined {
    return this.#locate(name)?.stats.mtime;
  }

  adopt(source: Source, isFresh: () => boolean): void {
    this.#adopted.set(source, isFresh);
  }

  isFresh(): boolean {
    for (const [path, reading] of this.#readings) if (!isUnchanged(path, reading)) return false;
    for (const isFresh of this.#adopted.values()) if (!isFresh()) return false;
    return true;
  }

  #locate(name: string): FoundFile | undefined {
    if (!this.#found.has(name)) this.#found.set(name, this.#search(name));
    return this.#found.get(name);
  }

  #search(name: string): FoundFile | undefined {
    let refusal: unknown;
    let refusals = 0;
    for (const root of this.roots) {
      try {
        const path = resolveInRoot(root, name);
        const reading = this.#readings.get(path) ?? { stats: fileStats(path), bytes: undefined };
        this.#readings.set(path, reading);
        if (reading.stats) return { name: relativeName(root, path), path, stats: reading.stats, reading };
      } catch (error) {
        refusal = error;
        refusals++;
      }
    }
    if (refusals > 0 && refusals === this.roots.length) throw refusal;
    return undefined;
  }

  #read({ name, path, stats, reading }: FoundFile): Uint8Array {
    try {
      const bytes = readFileSync(path);
      if (isRecent(stats)) reading.bytes = bytes;
      return bytes;
    } catch (error) {
      throw new TemplateError("not-found", `cannot read "${name}" (${(error as NodeJS.ErrnoException).code})`);
    }
  }
}

interface FoundFile {
  readonly name: string;
  readonly path: string;
  readonly stats: Stats;
  readonly reading: Reading;
}

export function tooLarge(name: string, sourceSize: number): TemplateError {
  const reason = `the template is larger than limits.sourceSize (${sourceSize})`;
  return new TemplateError("limit", reason).at({ file: name, line: 1, column: 1 });
}

function isUnchanged(path: string, reading: Reading): boolean {
  const now = fileStats(path);
  if (!isSameFile(reading.stats, now)) return false;
  if (!now || !reading.bytes) return true;
  const settled = !isRecent(now);
  if (!readFileSync(path).equals(reading.bytes)) return false;
  if (settled) reading.bytes = undefined;
  return true;
}
