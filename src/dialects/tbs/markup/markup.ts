import { countBefore } from "../../../source/sorted.ts";
import type { Range } from "../ranges.ts";

/** An HTML or XML tag, from `<` to `>`. Markup is not validated: it is only searched. */
export interface Token extends Range {
  /** In lower case. */
  readonly name: string;
  readonly kind: "open" | "close" | "single";
  /** The offset after the name. */
  readonly nameEnd: number;
}

export interface Element extends Range {
  readonly open: Token;
  /** The same as `open` for `<name/>`. */
  readonly close: Token;
}

/** The tokens of one name. Between tokens `i - 1` and `i`, the innermost element runs from `opens[i]` to `closes[i]`. */
interface Family {
  readonly tokens: readonly Token[];
  readonly opens: readonly number[];
  readonly closes: readonly number[];
}

function familyOf(tokens: readonly Token[]): Family {
  const innermost = (order: Iterable<number>, entering: Token["kind"]): number[] => {
    const stack: number[] = [];
    const after = Array.from(order, (index) => {
      const kind = tokens[index]?.kind;
      if (kind === entering) stack.push(index);
      else if (kind !== "single") stack.pop();
      return stack.at(-1) ?? -1;
    });
    return [-1, ...after];
  };
  const indexes = [...tokens.keys()];
  return { tokens, opens: innermost(indexes, "open"), closes: innermost(indexes.reverse(), "close").reverse() };
}

function between(open: Token | undefined, close: Token | undefined): Element | undefined {
  return open && close && { start: open.start, end: close.end, open, close };
}

/** An index of a text's markup and lines, so that finding a zone does not scan the text. */
export class Markup {
  readonly text: string;
  /** The ends of the template's own tags by their starts. Markup does not end inside one. */
  readonly tagEnds: ReadonlyMap<number, number>;
  readonly #openDelimiter: string;
  readonly #families = new Map<string, Family>();
  readonly #matches = new Map<string, number[]>();
  #tokens: Token[] | undefined;
  #byName: Map<string, Token[]> | undefined;

  constructor(text: string, tags: readonly Range[] = [], openDelimiter = "[") {
    this.text = text;
    this.tagEnds = new Map(tags.map(({ start, end }) => [start, end]));
    this.#openDelimiter = openDelimiter;
  }

  /** All of them, in order. */
  get tokens(): readonly Token[] {
    this.#tokens ??= this.#scan();
    return this.#tokens;
  }

  named(name: string): readonly Token[] {
    return this.#family(name).tokens;
  }

  /** The last token that starts before the offset, of that name if one is given. */
  before(offset: number, name?: string): Token | undefined {
    const tokens = name === undefined ? this.tokens : this.named(name);
    return tokens[countBefore(tokens, ({ start }) => start < offset) - 1];
  }

  /** The first token that starts at the offset or after it. */
  after(offset: number, name?: string): Token | undefined {
    const tokens = name === undefined ? this.tokens : this.named(name);
    return tokens[countBefore(tokens, ({ start }) => start < offset)];
  }

  /** The nearest opening or single token of that name, or with `closing` the nearest closing one. */
  nearest(name: string, offset: number, forward: boolean, closing = false): Token | undefined {
    const tokens = this.named(name);
    let index = countBefore(tokens, ({ start }) => start < offset) - Number(!forward);
    while (tokens[index] && (tokens[index]?.kind === "close") !== closing) index += forward ? 1 : -1;
    return tokens[index];
  }

  /** The opening token of the element of that name around the offset. Level 2 is the next one outward. */
  opening(name: string, offset: number, level = 1): Token | undefined {
    const { tokens, opens } = this.#family(name);
    let index = countBefore(tokens, ({ start }) => start < offset);
    for (let left = level; left > 0 && index >= 0; left--) index = opens[index] ?? -1;
    return tokens[index];
  }

  /** The closing token that goes with `opening`. */
  closing(name: string, offset: number, level = 1): Token | undefined {
    const { tokens, closes } = this.#family(name);
    let index = countBefore(tokens, ({ start }) => start < offset) - 1;
    for (let left = level; left > 0; left--) {
      index = closes[index + 1] ?? -1;
      if (index < 0) break;
    }
    return tokens[index];
  }

  /** The element of that name around the range, which may lie inside its opening or single token. */
  enclosing(name: string, { start, end }: Range, level = 1): Element | undefined {
    const holder = this.before(start, name);
    const inSingle = holder?.kind === "single" && holder.end > start;
    if (inSingle && level === 1) return between(holder, holder);
    const outward = level - Number(inSingle);
    return between(this.opening(name, start, outward), this.closing(name, end, outward));
  }

  /** The element that a token opens, closes or is. */
  elementOf(token: Token): Element | undefined {
    if (token.kind === "single") return between(token, token);
    if (token.kind === "open") return between(token, this.closing(token.name, token.start + 1));
    return between(this.opening(token.name, token.start), token);
  }

  /** The line that holds the offset, with its line break. */
  line(offset: number): Range {
    return this.#around(offset, /\r\n?|\n/g);
  }

  /** From the last `<!--` before the range to the first `-->` after it. */
  comment({ start, end }: Range): Range | undefined {
    const open = this.before(start, "!--");
    const close = this.#around(end, /-->/g).end;
    return open && this.text.endsWith("-->", close) ? { start: open.start, end: close } : undefined;
  }

  /** From the end of the last match before the offset to the end of the next. */
  #around(offset: number, pattern: RegExp): Range {
    const ends =
      this.#matches.get(pattern.source) ??
      Array.from(this.text.matchAll(pattern), (found) => found.index + found[0].length);
    this.#matches.set(pattern.source, ends);
    const index = countBefore(ends, (end) => end <= offset);
    return { start: ends[index - 1] ?? 0, end: ends[index] ?? this.text.length };
  }

  #family(written: string): Family {
    if (!this.#byName) {
      this.#byName = new Map();
      for (const token of this.tokens)
        this.#byName.get(token.name)?.push(token) ?? this.#byName.set(token.name, [token]);
    }
    const name = written.toLowerCase();
    const family = this.#families.get(name) ?? familyOf(this.#byName.get(name) ?? []);
    this.#families.set(name, family);
    return family;
  }

  #scan(): Token[] {
    const { text } = this;
    const tokens: Token[] = [];
    let close = -1;
    for (const { 0: head, 1: slash, 2: written = "", index: start } of text.matchAll(/<(\/?)(!--|[^\s<>/]+)/g)) {
      const name = written.split(this.#openDelimiter, 1)[0] ?? "";
      const nameEnd = start + head.length - (written.length - name.length);
      // The original does not take a tab for the end of a name.
      if (name === "" || text[nameEnd] === "\t") continue;
      if (close < nameEnd) close = nameEnd;
      while (close < text.length && text[close] !== ">") close = this.tagEnds.get(close) ?? close + 1;
      if (close >= text.length) break;
      const kind = slash ? "close" : text[close - 1] === "/" ? "single" : "open";
      tokens.push({ start, end: close + 1, name: name.toLowerCase(), kind, nameEnd });
    }
    return tokens;
  }
}
