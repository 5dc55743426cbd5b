import { type Codec, END_OF_STREAM, joinBytes } from "../archive/codec.ts";
import { utf8 } from "../archive/package.ts";
import { type Entry, joinPieces, packPiece } from "../archive/zip.ts";
import { holdsAny, OPEN } from "./marks.ts";

/**
 * A sheet on its way into the archive. Each piece is deflated by itself as it arrives, so one with formulas, which may
 * name rows that are still to come, can be unpacked and finished at the end without touching the others.
 */
export class Draft {
  readonly #codec: Codec;
  readonly #pieces: { readonly packed: Entry; readonly hasFormulas: boolean }[] = [];

  constructor(codec: Codec) {
    this.#codec = codec;
  }

  /** The only marks left in it are those of formulas. */
  add(bytes: Uint8Array): void {
    const packed = packPiece(bytes, this.#codec);
    // A small result may be a view of a much larger buffer.
    this.#pieces.push({
      packed: { ...packed, data: new Uint8Array(packed.data) },
      hasFormulas: holdsAny(bytes, OPEN),
    });
  }

  finish(resolve: (xml: string) => string): Entry {
    const codec = this.#codec;
    const pieces = this.#pieces.map(({ packed, hasFormulas }) => {
      if (!hasFormulas) return packed;
      const bytes = codec.inflate(joinBytes([packed.data, END_OF_STREAM]), packed.size);
      return packPiece(utf8(resolve(new TextDecoder().decode(bytes))), codec);
    });
    return joinPieces(pieces);
  }
}
