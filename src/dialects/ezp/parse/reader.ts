import type { Unit } from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import type { Span } from "../../../source/source.ts";

export const WORD = /[\w-]+/y;
const SPACE = /[ \t\r\n]*/y;

/** A cursor over the inside of one tag. */
export class Reader {
  readonly unit: Unit;
  readonly #span: Span;
  readonly #text: string;
  at = 0;

  constructor(span: Span, unit: Unit) {
    this.unit = unit;
    this.#span = span;
    this.#text = span.source.text.slice(span.start, span.end);
  }

  /** The next character after any white space, which it skips. Empty at the end. */
  peek(): string {
    this.match(SPACE);
    return this.#text.charAt(this.at);
  }

  /** Consumes what a sticky pattern matches right here. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.#text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  /** Consumes `text` where it comes next, after any white space. */
  accept(text: string): boolean {
    this.peek();
    return this.acceptHere(text);
  }

  acceptHere(text: string): boolean {
    const found = this.#text.startsWith(text, this.at);
    if (found) this.at += text.length;
    return found;
  }

  word(): string | undefined {
    this.peek();
    return this.match(WORD);
  }

  keyword(keyword: string): void {
    this.peek();
    const start = this.at;
    if (this.word() === keyword) return;
    this.at = start;
    this.expected(`"${keyword}"`);
  }

  end(): void {
    if (this.peek() !== "") this.expected("the end of the tag");
  }

  spanFrom(start: number): Span {
    return this.#span.source.span(this.#span.start + start, this.#span.start + this.at);
  }

  expected(what: string, hint?: string): never {
    const found = /^\S{1,20}/.exec(this.#text.slice(this.at, this.at + 20))?.[0];
    const reason = `expected ${what}, found ${found === undefined ? "the end of the tag" : `"${found}"`}`;
    throw errorAt(this.spanFrom(this.at), "syntax", reason, hint);
  }
}
