import type { TemplateError } from "../../../runtime/errors.ts";
import { countBefore } from "../../source/sorted.ts";
import type { Source, Span } from "../../source/source.ts";
import type { Range } from "./ranges.ts";

interface Piece {
  readonly text: string;
  /** Where the text comes from. Unless it is `copied` from there, the span stands for all of it. */
  readonly span: Span;
  readonly copied: boolean;
}

/** The text of a subtemplate. It follows the tag that includes it, unless it has a `firstStep`. */
export interface Inclusion extends Range {
  /** For an appended template: the steps before this one do not see it. */
  readonly firstStep?: number;
  /** Why there is no text. */
  readonly fault?: TemplateError;
}

export interface Replacement extends Range {
  readonly by: Stitched;
}

/** A template with its subtemplates in place, which still knows where each character came from. */
export class Stitched {
  readonly text: string;
  readonly inclusions: readonly Inclusion[];
  readonly #pieces: readonly Piece[];
  /** Of each piece, and then the length of the text. */
  readonly #starts = [0];
  readonly #origin: Span;

  private constructor(origin: Span, pieces: readonly Piece[], inclusions: readonly Inclusion[]) {
    this.#origin = origin;
    this.#pieces = pieces.filter(({ text }) => text !== "");
    for (const { text } of this.#pieces) this.#starts.push((this.#starts.at(-1) ?? 0) + text.length);
    this.text = this.#pieces.map(({ text }) => text).join("");
    this.inclusions = inclusions;
  }

  static of(source: Source, via?: Span): Stitched {
    const span = { ...source.span(0), via };
    return new Stitched(span, [{ text: source.text, span, copied: true }], []);
  }

  /** Text that no file holds. */
  static written(text: string, span: Span): Stitched {
    return new Stitched(span, [{ text, span, copied: false }], []);
  }

  span({ start, end }: Range): Span {
    const index = countBefore(this.#starts, (offset) => offset <= start) - 1;
    const piece = this.#pieces[index];
    if (!piece?.copied) return piece?.span ?? this.#origin;
    const shift = piece.span.start - (this.#starts[index] ?? 0);
    return { ...piece.span, start: start + shift, end: Math.min(end + shift, piece.span.start + piece.text.length) };
  }

  /** Only these ranges, joined. */
  parts(ranges: readonly Range[]): Stitched {
    return new Stitched(
      this.#origin,
      ranges.flatMap((range) => this.#slice(range)),
      [],
    );
  }

  included(details: Omit<Inclusion, keyof Range> = {}): Stitched {
    const whole = { ...details, start: 0, end: this.text.length };
    return new Stitched(this.#origin, this.#pieces, [whole, ...this.inclusions]);
  }

  /** The replacements are in order and do not overlap. */
  replace(replacements: readonly Replacement[]): Stitched {
    if (replacements.length === 0) return this;
    const pieces: (readonly Piece[])[] = [];
    const added: Inclusion[] = [];
    const shifts = [0];
    let copied = 0;
    for (const { start, end, by } of replacements) {
      const at = start + (shifts.at(-1) ?? 0);
      pieces.push(this.#slice({ start: copied, end: start }), by.#pieces);
      for (const inner of by.inclusions) added.push({ ...inner, start: at + inner.start, end: at + inner.end });
      shifts.push(at + by.text.length - end);
      copied = end;
    }
    pieces.push(this.#slice({ start: copied, end: this.text.length }));

    const moved = (offset: number): number =>
      offset + (shifts[countBefore(replacements, ({ start }) => start < offset)] ?? 0);
    const survives = ({ start }: Inclusion): boolean =>
      (replacements[countBefore(replacements, ({ end }) => end < start)]?.start ?? start) >= start;
    const kept = this.inclusions
      .filter(survives)
      .map((old) => ({ ...old, start: moved(old.start), end: moved(old.end) }));
    return new Stitched(
      this.#origin,
      pieces.flat(),
      [...kept, ...added].sort((a, b) => a.start - b.start),
    );
  }

  #slice({ start, end }: Range): Piece[] {
    const first = Math.max(countBefore(this.#starts, (offset) => offset <= start) - 1, 0);
    return this.#pieces
      .slice(
        first,
        countBefore(this.#starts, (offset) => offset < end),
      )
      .map((piece, index) => {
        const offset = this.#starts[first + index] ?? 0;
        const skipped = Math.max(start - offset, 0);
        const span = piece.copied ? { ...piece.span, start: piece.span.start + skipped } : piece.span;
        return { text: piece.text.slice(skipped, end - offset), span, copied: piece.copied };
      });
  }
}
