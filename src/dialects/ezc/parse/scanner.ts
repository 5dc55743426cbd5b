import type { TemplateError } from "../../../../runtime/errors.ts";
import type { Unit } from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import type { Source, Span } from "../../../source/source.ts";
import type { Name } from "../syntax.ts";

const WORD = /[A-Za-z_]\w*/y;
const SPACE = /[ \t\r\n]+|\/\/[^\r\n}]*/y;

/** A position in a template. Its readers first pass whitespace and comments, except where they say otherwise. */
export class Scanner {
  readonly unit: Unit;
  readonly source: Source;
  readonly text: string;
  at = 0;

  constructor(unit: Unit, source: Source) {
    this.unit = unit;
    this.source = source;
    this.text = source.text;
  }

  /** Passes whitespace and comments, and gives the position after them. */
  skip(): number {
    for (;;) {
      if (this.text.startsWith("/*", this.at)) this.through("*/", "comment", this.at, this.at + 2);
      else if (this.matchHere(SPACE) === undefined) return this.at;
    }
  }

  /** Moves past the next `end`, and gives the text before it. */
  through(end: string, what: string, opened: number, from: number = this.at): string {
    const found = this.text.indexOf(end, from);
    this.at = found < 0 ? this.text.length : found + end.length;
    if (found < 0) throw this.error(`this ${what} is never closed by ${end}`, undefined, opened);
    return this.text.slice(from, found);
  }

  /** `pattern` is sticky. Nothing is passed first. */
  matchHere(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    if (found !== undefined) this.at += found.length;
    return found;
  }

  match(pattern: RegExp): string | undefined {
    this.skip();
    return this.matchHere(pattern);
  }

  sees(token: string): boolean {
    return this.text.startsWith(token, this.skip());
  }

  eat(token: string): boolean {
    const found = this.sees(token);
    if (found) this.at += token.length;
    return found;
  }

  expect(token: string, hint?: string): void {
    if (!this.eat(token)) throw this.expected(`"${token}"`, hint);
  }

  word(): string | undefined {
    return this.match(WORD);
  }

  keyword(keyword: string): boolean {
    return this.attempt(() => this.word() === keyword || undefined) ?? false;
  }

  /** Stays where it was when `read` gives undefined. */
  attempt<Result>(read: () => Result | undefined): Result | undefined {
    const start = this.skip();
    const result = read();
    if (result === undefined) this.at = start;
    return result;
  }

  /** What `read` would give. */
  peek<Result>(read: () => Result): Result {
    const start = this.skip();
    const result = read();
    this.at = start;
    return result;
  }

  variableName(): Name {
    const start = this.skip();
    if (!this.eat("$")) throw this.expected("a variable");
    const name = this.matchHere(WORD);
    if (name === undefined) throw this.error("a variable's name starts with a letter or _");
    return { name, span: this.since(start) };
  }

  commaSeparated<Item>(read: () => Item): Item[] {
    const items = [read()];
    while (this.eat(",")) items.push(read());
    return items;
  }

  since(start: number): Span {
    return this.source.span(start, this.at);
  }

  error(reason: string, hint?: string, at: number = this.at): TemplateError {
    return errorAt(this.source.span(at), "syntax", reason, hint);
  }

  expected(what: string, hint?: string): TemplateError {
    const found = this.peek(() => this.matchHere(/\$?\w{1,30}|./suy));
    return this.error(`expected ${what}, found ${found === undefined ? "the end of the file" : `"${found}"`}`, hint);
  }
}
