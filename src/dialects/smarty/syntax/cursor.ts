import { errorAt } from "../../../source/diagnostics.ts";
import type { Source, Span } from "../../../source/source.ts";

const isSpace = (code: number): boolean => code === 32 || code === 10 || code === 9 || code === 13;

/** A place in a template's text. Patterns given to it must be sticky. */
export class Cursor {
  readonly source: Source;
  readonly text: string;
  readonly open: string;
  readonly close: string;
  offset = 0;

  constructor(source: Source, [open, close]: readonly [string, string]) {
    this.source = source;
    this.text = source.text;
    this.open = open;
    this.close = close;
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  /** The text that comes next, where it is what is wanted. */
  peek(wanted: string | RegExp): string | undefined {
    if (typeof wanted === "string") return this.text.startsWith(wanted, this.offset) ? wanted : undefined;
    wanted.lastIndex = this.offset;
    return wanted.test(this.text) ? this.text.slice(this.offset, wanted.lastIndex) : undefined;
  }

  take(wanted: string | RegExp): string | undefined {
    const found = this.peek(wanted);
    this.offset += found?.length ?? 0;
    return found;
  }

  skipSpace(): boolean {
    const start = this.offset;
    this.offset = this.#afterSpace();
    return this.offset > start;
  }

  #afterSpace(): number {
    let end = this.offset;
    while (end < this.text.length && isSpace(this.text.charCodeAt(end))) end++;
    return end;
  }

  /** Takes a token and the space around it. The closing delimiter wins over a token that it starts with, as `%>` does. */
  takeSpaced(wanted: string | RegExp): string | undefined {
    const start = this.offset;
    this.skipSpace();
    const found = this.peek(this.close) ? undefined : this.take(wanted);
    if (found === undefined) this.offset = start;
    else this.skipSpace();
    return found;
  }

  expect(wanted: string): void {
    this.skipSpace();
    if (!this.take(wanted)) this.unexpected(`\`${wanted}\``);
  }

  /** Whether only space is left of the tag. */
  atClose(): boolean {
    return this.text.startsWith(this.close, this.#afterSpace());
  }

  spanFrom(start: number): Span {
    return this.source.span(start, this.offset);
  }

  unexpected(wanted: string, hint?: string): never {
    const found = this.atEnd ? "the end of the file" : `\`${this.peek(/\w{1,30}|./suy)?.replace(/\s/, " ")}\``;
    throw errorAt(this.source.span(this.offset), "syntax", `expected ${wanted}, found ${found}`, hint);
  }
}
