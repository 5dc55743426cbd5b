import type { Stats } from "node:fs";
import { LRUCache } from "lru-cache";
import { isSameFile, statOf } from "../source/root.ts";

export interface Freshness {
  isFresh(): boolean;
}

/** How paths stood when they were noted. Note a path before reading it. */
export class Stamps implements Freshness {
  readonly #stats = new Map<string, Stats | undefined>();
  #trusted = true;

  note(path: string): Stats | undefined {
    const stats = statOf(path);
    // File times move in steps, so a second change within one step would not show.
    if (stats && Math.abs(Date.now() - stats.ctimeMs) < (stats.ctimeMs % 1000 ? 20 : 2000)) this.#trusted = false;
    this.#stats.set(path, stats);
    return stats;
  }

  isFresh(): boolean {
    return this.#trusted && this.isUnchanged();
  }

  /** As far as the times and sizes tell. */
  isUnchanged(): boolean {
    for (const [path, then] of this.#stats) if (!isSameFile(then, statOf(path))) return false;
    return true;
  }
}

/**
 * Counts rounds of requests. All requests of a round arrived before it began, so one look at a file serves them all,
 * and none misses a change that was made before it was sent.
 */
export class Rounds {
  #current = 0;
  #findings = new Map<string, unknown>();

  begin(): void {
    this.#current++;
    if (this.#findings.size > 0) this.#findings = new Map();
  }

  /** Looks at the disk at most once a round. */
  once<Finding>(key: string, look: () => Finding): Finding {
    if (!this.#findings.has(key)) this.#findings.set(key, look());
    return this.#findings.get(key) as Finding;
  }

  /** Asks `files` at most once a round. */
  watch(files: Freshness): Freshness {
    let watched: Freshness | undefined = files;
    let checked = this.#current;
    return {
      isFresh: (): boolean => {
        if (checked !== this.#current && !watched?.isFresh()) watched = undefined;
        checked = this.#current;
        return watched !== undefined;
      },
    };
  }
}

export interface Cached<Value> {
  readonly value: Value;
  readonly files: Freshness;
}

/** Values made from files, kept until those change or the sizes add up to `capacity`. */
export class FileCache<Value> {
  readonly #rounds: Rounds;
  readonly #entries: LRUCache<string, Cached<Value>>;

  constructor(rounds: Rounds, capacity: number) {
    this.#rounds = rounds;
    this.#entries = new LRUCache({ maxSize: capacity });
  }

  get(key: string, make: () => Cached<Value> & { readonly size?: number }): Cached<Value> {
    const known = this.#entries.get(key);
    if (known?.files.isFresh()) return known;
    this.#entries.delete(key);
    const { value, files, size = 1 } = make();
    const entry = { value, files: this.#rounds.watch(files) };
    this.#entries.set(key, entry, { size });
    return entry;
  }
}
