import { streamBytes } from "../../../runtime/bytes.ts";
import { checkLength, checkOutput } from "../../../runtime/limits.ts";
import { currentRender } from "../../../runtime/render.ts";
import type { Fragment } from "../../../runtime/template.ts";
import { joinBytes } from "../archive/codec.ts";
import { CLOSE, OPEN } from "./marks.ts";

// Runs a part's function, and hands over its output in pieces that can be finished and packed one by one.

/** Each piece ends between rows, so that none cuts a tag, a mark or a cell. */
export function inRows(fragment: Fragment, data: unknown, take: (xml: string) => void): void {
  const { settings, options } = currentRender();
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let rest = "";
  const write = (bytes: Uint8Array): void => {
    const text = decoder.decode(bytes, { stream: true });
    const cut = Math.max(text.lastIndexOf("<row "), text.lastIndexOf("</table:table-row>"));
    if (cut < 0 || text.lastIndexOf(OPEN, cut) > text.lastIndexOf(CLOSE, cut)) rest = checkOutput(rest + text);
    else {
      take(rest + text.slice(0, cut));
      rest = text.slice(cut);
    }
  };
  streamBytes(settings, fragment.bytes, data, write, options);
  take(rest);
}

/** Larger pieces pack no better, and fall out of the processor's cache. */
const PIECE_SIZE = 1 << 18;
const [LESS, COLON, P, GREATER] = [0x3c, 0x3a, 0x70, 0x3e];

/** Where the last tag such as `</w:p>` starts, or -1. */
function lastParagraphTag(bytes: Uint8Array): number {
  let end = bytes.lastIndexOf(GREATER);
  while (end > 1 && (bytes[end - 1] !== P || bytes[end - 2] !== COLON)) end = bytes.lastIndexOf(GREATER, end - 1);
  return end > 1 ? bytes.lastIndexOf(LESS, end) : -1;
}

/** Each piece ends before a paragraph's tag, so that none cuts a run of text. */
export function inParagraphs(fragment: Fragment, data: unknown, take: (bytes: Uint8Array) => void): void {
  const { settings, options } = currentRender();
  let held: Uint8Array[] = [];
  let [size, total] = [0, 0];
  const write = (bytes: Uint8Array): void => {
    size += bytes.length;
    total += bytes.length;
    checkLength(total);
    const cut = size < PIECE_SIZE ? -1 : lastParagraphTag(bytes);
    if (cut < 0) held.push(bytes);
    else {
      take(joinBytes([...held, bytes.subarray(0, cut)]));
      [held, size] = [[bytes.subarray(cut)], bytes.length - cut];
    }
  };
  streamBytes(settings, fragment.bytes, data, write, options);
  take(held.length === 1 ? (held[0] as Uint8Array) : joinBytes(held));
}
