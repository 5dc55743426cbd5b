import type { CompiledBlock } from "../blocks/compile.ts";
import type { ClassOptions } from "../blocks/options.ts";
import { replaceTag } from "../blocks/rescan.ts";
import type { Piece } from "./piece.ts";

export interface Variable {
  /** As it was given. */
  readonly value: unknown;
  /** As it goes into the page. */
  readonly text: string;
  /** Set where the text is a template. */
  readonly piece: Piece | undefined;
}

/** A name with one of these has no slot in a compiled block. */
const ODD_NAME = /^$|[ \t\r\n{}]/;

/** PHPLIB's one table of values, templates and results, in the order in which they were first set. */
export class Variables {
  readonly #table = new Map<string, Variable>();
  readonly #options: ClassOptions;
  #hasOddName = false;

  constructor(options: ClassOptions) {
    this.#options = options;
  }

  get(name: string): Variable | undefined {
    return this.#table.get(name);
  }

  set(name: string, value: unknown, text: string, piece?: Piece): void {
    const { size } = this.#table;
    this.#table.set(name, { value, text, piece });
    if (this.#table.size > size) this.#hasOddName ||= ODD_NAME.test(name);
  }

  delete(name: string): void {
    this.#table.delete(name);
  }

  values(): Record<string, unknown> {
    return Object.fromEntries(Array.from(this.#table, ([name, { value }]) => [name, value]));
  }

  /** The block with its placeholders filled. Unknown ones stay. */
  fill(code: CompiledBlock): string {
    const isWhole = !this.#hasOddName && !code.composesTags;
    let isLoose = false;
    const slots = code.placeholders.map(({ name, tag }) => {
      const text = this.#table.get(name)?.text;
      if (text === undefined) return tag;
      if (isWhole && !text.includes("{")) return text;
      isLoose = true;
      return tag;
    });
    const text = code.fill(slots);
    return isLoose || !isWhole ? this.rescan(text) : text;
  }

  rescan(text: string): string {
    let result = text;
    for (const [name, variable] of this.#table) result = replaceTag(result, `{${name}}`, variable.text, this.#options);
    return result;
  }
}
