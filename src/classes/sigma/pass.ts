import type { ClassOptions } from "../blocks/options.ts";
import { replaceTag } from "../blocks/rescan.ts";

/** One call of `parse`: the values that its blocks have taken, outermost block first. */
export class Pass {
  /** A placeholder as written, then its value. */
  readonly #taken: unknown[] = [];
  /** Whether the output may hold placeholders. Until it does, nothing needs a second look. */
  isLoose = false;
  readonly #options: ClassOptions;

  constructor(options: ClassOptions) {
    this.#options = options;
  }

  take(tag: string, value: unknown): void {
    this.#taken.push(tag, value);
  }

  /** `text` with each value put in, in the form that `toText` gives it. */
  rescan(text: string, toText: (value: unknown, tag: string) => string): string {
    let result = text;
    for (let index = 0; index < this.#taken.length; index += 2) {
      const tag = this.#taken[index] as string;
      if (result.includes(tag)) result = replaceTag(result, tag, toText(this.#taken[index + 1], tag), this.#options);
    }
    return result;
  }
}
