import type { Span } from "./source.ts";

/** Spells the places that running code keeps, as `locate` in the runtime reads them. Equal places are spelt alike. */
export class Tags {
  /** The tags that others were linked through. A real page has thousands of tags, each behind ten of these. */
  readonly includes: string[] = [];
  readonly #numbers = new Map<string, number>();
  readonly #spelt = new Map<Span, string>();

  of(span: Span): string {
    let tag = this.#spelt.get(span);
    if (tag === undefined) {
      const { file, line, column } = span.source.position(span.start);
      tag = `${file}:${line}:${column}${span.via ? ` via ${this.#numberOf(this.of(span.via))}` : ""}`;
      this.#spelt.set(span, tag);
    }
    return tag;
  }

  #numberOf(include: string): number {
    const number = this.#numbers.get(include) ?? this.includes.push(include) - 1;
    this.#numbers.set(include, number);
    return number;
  }
}
