import type { Bytes } from "./data-types.ts";
import { type Escaper, escaped } from "./escape.ts";
import { GatheredOutput, type Output, StreamedOutput } from "./output.ts";
import { beginRender, endRender, locateInTemplate } from "./render.ts";
import type { Fragment, RenderOptions, TemplateSettings } from "./template.ts";
import { toText } from "./text.ts";

// The byte path. Generated code keeps its offset in a local, `at`, and threads it through the `put` functions, which
// write into one buffer. The buffer is never replaced, so V8 treats its address and length as constants.

const CAPACITY = 1 << 16;
/** A write of up to this many bytes may start anywhere up to `CAPACITY`. */
const SLACK = 256;
/** A character grows to this many bytes at most, escaped or encoded. */
const WIDEST = 8;
/** From this length on, the platform's encoder beats a loop. */
const NATIVE_LENGTH = 96;

const buffer = /* @__PURE__ */ (() => new Uint8Array(CAPACITY + SLACK))();
const view = /* @__PURE__ */ (() => new DataView(buffer.buffer))();
const encoder = /* @__PURE__ */ new TextEncoder();
let output: Output | undefined;

function flush(at: number): number {
  output?.take(buffer.subarray(0, at));
  return 0;
}

/** Static text, encoded when its module loads. */
export interface EncodedText {
  readonly length: number;
  readonly bytes: Uint8Array;
  /** Short text, eight bytes to a double, in pairs. UTF-8 never spells a NaN, the one double that a copy may alter. */
  readonly words: readonly number[];
}

export function encodeText(text: string): EncodedText {
  const bytes = encoder.encode(text);
  const words: number[] = [];
  if (bytes.length <= SLACK) {
    const padded = new Uint8Array(bytes.length + 16);
    padded.set(bytes);
    const reader = new DataView(padded.buffer);
    for (let offset = 0; offset < bytes.length || words.length % 2; offset += 8)
      words.push(reader.getFloat64(offset, true));
  }
  return { length: bytes.length, bytes, words };
}

export function putText(start: number, text: EncodedText): number {
  if (text.length > SLACK) return putBytes(start, text.bytes);
  const at = start > CAPACITY ? flush(start) : start;
  const { words } = text;
  let index = 0;
  do {
    view.setFloat64(at + 8 * index, words[index] as number, true);
    view.setFloat64(at + 8 * index + 8, words[index + 1] as number, true);
    index += 2;
  } while (index < words.length);
  return at + text.length;
}

/** The bytes are copied before it returns. */
export function putBytes(start: number, bytes: Uint8Array): number {
  const at = start + bytes.length > CAPACITY ? flush(start) : start;
  if (bytes.length > CAPACITY) {
    output?.take(bytes);
    return 0;
  }
  buffer.set(bytes, at);
  return at + bytes.length;
}

/** Prints a value without escaping. */
export function putValue(start: number, value: unknown): number {
  if (typeof value === "number") return putNumber(start, value);
  const text = typeof value === "string" ? value : toText(value);
  if (text.length >= NATIVE_LENGTH) return putNatively(start, text);
  let at = start + text.length * 3 > CAPACITY ? flush(start) : start;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x80) buffer[at++] = code;
    else at = putWide(at, code, text, index);
  }
  return at;
}

/** Escapes and encodes in one pass. */
export function putEscaped(start: number, value: unknown, escaper: Escaper): number {
  if (typeof value === "number") return putNumber(start, value);
  if (typeof value !== "string" || value.length > CAPACITY / WIDEST) return putValue(start, escaped(value, escaper));
  const first = start + value.length * WIDEST > CAPACITY ? flush(start) : start;
  const { actions } = escaper;
  let index = 0;
  // Most text is plain ASCII, which goes four characters to a store.
  for (; index + 3 < value.length; index += 4) {
    const a = value.charCodeAt(index);
    const b = value.charCodeAt(index + 1);
    const c = value.charCodeAt(index + 2);
    const d = value.charCodeAt(index + 3);
    if ((a | b | c | d) >= 0x80) break;
    if (((actions[a] as number) | (actions[b] as number) | (actions[c] as number) | (actions[d] as number)) !== 0)
      break;
    view.setInt32(first + index, a | (b << 8) | (c << 16) | (d << 24), true);
  }
  let at = first + index;
  for (; index < value.length; index++) {
    const code = value.charCodeAt(index);
    if (code >= 0x80) at = putWide(at, code, value, index);
    else if (actions[code] === 0) buffer[at++] = code;
    else if (actions[code] === 1) at = putAscii(at, escaper.replacements[code] as string);
    else return putValue(first, escaped(value, escaper));
  }
  return at;
}

function putAscii(start: number, text: string): number {
  for (let index = 0; index < text.length; index++) buffer[start + index] = text.charCodeAt(index);
  return start + text.length;
}

/** A pair is written at its first half. Half a pair becomes U+FFFD, as it does in `TextEncoder`. */
function putWide(at: number, code: number, text: string, index: number): number {
  if (code < 0x800) {
    buffer[at] = 0xc0 | (code >> 6);
    buffer[at + 1] = 0x80 | (code & 63);
    return at + 2;
  }
  let point = code;
  if (code >= 0xd800 && code < 0xe000) {
    point = text.codePointAt(index) as number;
    if (point > 0xffff) {
      const bits = ((point >> 18) << 24) | ((point & 0x3f000) << 4) | ((point & 0xfc0) << 2) | (point & 63);
      view.setInt32(at, 0xf0808080 | bits);
      return at + 4;
    }
    if (index > 0 && (text.codePointAt(index - 1) as number) > 0xffff) return at;
    point = 0xfffd;
  }
  buffer[at] = 0xe0 | (point >> 12);
  buffer[at + 1] = 0x80 | ((point >> 6) & 63);
  buffer[at + 2] = 0x80 | (point & 63);
  return at + 3;
}

function putNatively(start: number, text: string): number {
  let at = start;
  let rest = text;
  for (;;) {
    const { read, written } = encoder.encodeInto(rest, buffer.subarray(at));
    if (read === rest.length) return at + written;
    at = flush(at + written);
    rest = rest.slice(read);
  }
}

function putNumber(start: number, value: number): number {
  const at = start > CAPACITY ? flush(start) : start;
  if ((value | 0) === value && (value > 0 || Object.is(value, 0))) return putDigits(at, value | 0);
  // Prices: a number that two decimals spell exactly needs no general float printing.
  const cents = (value * 100 + 0.5) | 0;
  if (cents <= 0 || cents / 100 !== value) return putAscii(at, toText(value));
  const point = putDigits(at, (cents / 100) | 0);
  buffer[point] = 46;
  buffer[point + 1] = 48 + (((cents % 100) / 10) | 0);
  buffer[point + 2] = 48 + (cents % 10);
  return point + (cents % 10 === 0 ? 2 : 3);
}

function putDigits(start: number, value: number): number {
  let end = start + 1;
  for (let bound = 10; bound <= value; bound *= 10) end++;
  for (let at = end - 1, rest = value; at >= start; at--) {
    const higher = (rest / 10) | 0;
    buffer[at] = 48 + rest - higher * 10;
    rest = higher;
  }
  return end;
}

function run<Result>(
  settings: TemplateSettings,
  data: unknown,
  options: RenderOptions | undefined,
  target: Output,
  write: () => Result,
): Result {
  const outerRender = beginRender(settings, data, options);
  const outerOutput = output;
  // A render inside a render cannot know the outer one's offset, so it keeps the whole buffer for it.
  const outerBytes = outerOutput && buffer.slice();
  output = target;
  try {
    return write();
  } catch (error) {
    throw locateInTemplate(error, settings);
  } finally {
    if (outerBytes) buffer.set(outerBytes);
    output = outerOutput;
    endRender(outerRender);
  }
}

export function gatherBytes(
  settings: TemplateSettings,
  bytes: Fragment["bytes"],
  data: unknown,
  options?: RenderOptions,
): Bytes {
  const page = new GatheredOutput();
  return run(settings, data, options, page, () => page.finish(buffer, bytes(0, data ?? {})));
}

export function streamBytes(
  settings: TemplateSettings,
  bytes: Fragment["bytes"],
  data: unknown,
  write: (chunk: Bytes) => void,
  options?: RenderOptions,
): void {
  run(settings, data, options, new StreamedOutput(write), () => flush(bytes(0, data ?? {})));
}
