import type { Position } from "../../runtime/errors.ts";
import { countBelow } from "./sorted.ts";

/** The decoded text of one template. */
export class Source {
  /** As errors show it: for a file, its path under the root with `/`. */
  readonly name: string;
  readonly text: string;
  /** The absolute path, for a file. */
  readonly path: string | undefined;
  /** The file itself, for a document that is not text. */
  readonly bytes: Uint8Array | undefined;
  #lineStarts: number[] | undefined;

  constructor(name: string, text: string, path?: string, bytes?: Uint8Array) {
    this.name = name;
    this.text = text;
    this.path = path;
    this.bytes = bytes;
  }

  span(start: number, end: number = start): Span {
    return { source: this, start, end };
  }

  position(offset: number): Position {
    const starts = this.#starts();
    const line = Math.max(1, countBelow(starts, offset + 1));
    return { file: this.name, line, column: offset - (starts[line - 1] ?? 0) + 1 };
  }

  /** Without its line break. */
  lineText(line: number): string {
    const starts = this.#starts();
    return this.text.slice(starts[line - 1] ?? this.text.length, starts[line]).replace(/\r?\n$|\r$/, "");
  }

  #starts(): number[] {
    this.#lineStarts ??= [0, ...Array.from(this.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    return this.#lineStarts;
  }
}

/** A range of a source, in UTF-16 code units. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
  /** The include or call through which this text was linked into its caller. */
  readonly via?: Span | undefined;
}

/** The span's position, then those of the includes around it. */
export function positionsOf(span: Span): Position[] {
  const positions: Position[] = [];
  for (let link: Span | undefined = span; link; link = link.via) positions.push(link.source.position(link.start));
  return positions;
}

export function isSamePlace(left: Span | undefined, right: Span | undefined): boolean {
  if (!left || !right) return left === right;
  return left.source === right.source && left.start === right.start && isSamePlace(left.via, right.via);
}

export function textOf({ source, start, end }: Span): string {
  return source.text.slice(start, end);
}

/** `start` and `end` count from the span's start. */
export function partOf(span: Span, start: number, end: number = start): Span {
  return { ...span, start: span.start + start, end: span.start + end };
}
