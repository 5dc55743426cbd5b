import { countBelow } from "../../source/sorted.ts";

interface Run {
  readonly length: number;
  /** Where each of its copies starts. */
  readonly copies: number[];
}

/** Where the template's rows, or the cells of one row, have gone. They arrive in runs, each any number of times. */
export class Axis {
  /** The last place that is taken. */
  end = 0;
  readonly #runs = new Map<number, Run>();
  #starts: number[] | undefined;

  /** Gives the place of this copy of the run. */
  add(start: number, length: number): number {
    const place = this.end + 1;
    const run = this.#runs.get(start);
    if (run) run.copies.push(place);
    else this.#runs.set(start, { length, copies: [place] });
    this.end += length;
    return place;
  }

  get #sorted(): number[] {
    this.#starts ??= [...this.#runs.keys()].sort((left, right) => left - right);
    return this.#starts;
  }

  /** In order. None where a block or a magnet has removed it. */
  copiesOf(original: number): readonly number[] {
    const start = this.#runs.has(original) ? original : (this.#sorted[countBelow(this.#sorted, original) - 1] ?? 0);
    const run = this.#runs.get(start);
    if (!run || original >= start + run.length) return [];
    return start === original ? run.copies : run.copies.map((place) => place + original - start);
  }

  /** For one that was removed: the nearest that was not, going in that direction. */
  neighbourOf(original: number, forward: boolean): number | undefined {
    const start = this.#sorted[countBelow(this.#sorted, original) - Number(!forward)];
    return start === undefined || forward ? start : start + (this.#runs.get(start)?.length ?? 1) - 1;
  }
}
