import { streamBytes } from "../../../runtime/bytes.ts";
import { checkPageLength } from "../../../runtime/limits.ts";
import { currentRender } from "../../../runtime/render.ts";
import type { Fragment } from "../../../runtime/template.ts";
import { joinBytes } from "../archive/codec.ts";

/** Enough to pack well, and little enough to hold several times over. */
const PIECE_SIZE = 1 << 18;
const [LESS, GREATER] = [0x3c, 0x3e];

/** Where the last tag starts that has this ending before its `>`, or -1. */
function lastTag(bytes: Uint8Array, ending: string): number {
  const isEnding = (end: number): boolean =>
    [...ending].every((letter, index) => bytes[end - ending.length + index] === letter.charCodeAt(0));
  let end = bytes.lastIndexOf(GREATER);
  while (end > 0 && !isEnding(end)) end = bytes.lastIndexOf(GREATER, end - 1);
  return end > 0 ? bytes.lastIndexOf(LESS, end) : -1;
}

/**
 * Runs a part's function, and hands over its output in pieces that can be finished and packed one by one. Each ends
 * before the tag of a paragraph or a row, so none cuts a mark, a character or a run of text.
 */
export function inPieces(
  fragment: Fragment,
  data: unknown,
  unit: "paragraph" | "row",
  take: (bytes: Uint8Array) => void,
): void {
  const { settings, options } = currentRender();
  let held: Uint8Array[] = [];
  let [size, total] = [0, 0];
  const write = (bytes: Uint8Array): void => {
    size += bytes.length;
    total += bytes.length;
    // A sheet is bounded by its number of rows instead.
    checkPageLength(unit === "row" ? size : total);
    const cut = size < PIECE_SIZE ? -1 : lastTag(bytes, unit === "row" ? "row" : ":p");
    if (cut < 0) held.push(bytes);
    else {
      take(joinBytes([...held, bytes.subarray(0, cut)]));
      [held, size] = [[bytes.subarray(cut)], bytes.length - cut];
    }
  };
  streamBytes(settings, fragment.bytes, data, write, options);
  take(held.length === 1 ? (held[0] as Uint8Array) : joinBytes(held));
}
