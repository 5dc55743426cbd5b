import { checkLength } from "../../limits.ts";
import { badValue, boolArg, intArg, stringArg } from "./arguments.ts";
import { fromBinary, toBinary } from "./bytes.ts";

interface Wrapping {
  readonly text: string;
  readonly width: number;
  readonly lineBreak: string;
  readonly cuts: boolean;
}

/** Where the line that begins at `start` ends, and where the next begins. Undefined for the last line. */
function endOfLine({ text, width, lineBreak, cuts }: Wrapping, start: number): [number, number] | undefined {
  // A break that ends the text does not count as one, unless it is a single byte and words stay whole.
  const lastBreak = text.length - lineBreak.length - (lineBreak.length === 1 && !cuts ? 0 : 1);
  let space = -1;
  for (let at = start; at < text.length; at++) {
    const isFull = at - start >= width;
    if (at <= lastBreak && text.startsWith(lineBreak, at)) return [at, at + lineBreak.length];
    if (text[at] === " ") {
      if (isFull) return [at, at + 1];
      if (at > start) space = at;
    } else if (isFull && space >= 0) return [space, space + 1];
    else if (isFull && cuts) return [Math.max(at, start + 1), Math.max(at, start + 1)];
  }
  return undefined;
}

export function wordwrap(value: unknown, length: unknown = 75, end: unknown = "\n", cut: unknown = false): string {
  const text = toBinary(stringArg(value));
  const wrapping: Wrapping = { text, width: intArg(length), lineBreak: toBinary(stringArg(end)), cuts: boolArg(cut) };
  if (text === "") return "";
  if (wrapping.lineBreak === "") badValue("wordwrap() needs something to break lines with");
  if (wrapping.width === 0 && wrapping.cuts) badValue("wordwrap() cannot cut words to a width of 0");
  let result = "";
  let start = 0;
  for (let line = endOfLine(wrapping, 0); line; line = endOfLine(wrapping, start)) {
    result += text.slice(start, line[0]) + wrapping.lineBreak;
    start = line[1];
    if (result.length > 65_536) checkLength(result.length);
  }
  return fromBinary(result + text.slice(start));
}
