import { LRUCache } from "lru-cache";
import type { Answer } from "./exchange.ts";
import type { Freshness } from "./freshness.ts";

interface Kept {
  readonly answer: Answer;
  readonly sources: readonly Freshness[];
}

const MOST_ANSWERS = 2000;
const MOST_BYTES = 16 << 20;
const LONGEST_TARGET = 1000;

/** Finished pages that depend only on their address and on files. */
export class KeptAnswers {
  readonly #answers = new LRUCache<string, Kept>({ max: MOST_ANSWERS, maxSize: MOST_BYTES });
  readonly #seenOnce = new Set<string>();

  get(target: string): Answer | undefined {
    const kept = this.#answers.get(target);
    return kept?.sources.every((source) => source.isFresh()) ? kept.answer : undefined;
  }

  /** A page is kept from its second request on, so that a crawl of one-off addresses pushes nothing out. */
  offer(target: string, answer: Answer, sources: readonly Freshness[]): void {
    if (target.length > LONGEST_TARGET) return;
    if (this.#seenOnce.has(target) || this.#answers.has(target)) {
      this.#answers.set(
        target,
        { answer, sources },
        { size: Number(answer.headers["content-length"]) + target.length },
      );
    } else {
      if (this.#seenOnce.size >= MOST_ANSWERS) this.#seenOnce.clear();
      this.#seenOnce.add(target);
    }
  }
}
