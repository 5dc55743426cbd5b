import { stringArg } from "./arguments.ts";
import { byteSet, fromBinary, isAscii, toBinary } from "./bytes.ts";
import { memoized } from "./memo.ts";

const WHITESPACE = " \n\r\t\v\0";
const cachedByteSet = /* @__PURE__ */ memoized(byteSet);

function strip(value: unknown, characters: unknown, fromStart: boolean, fromEnd: boolean): string {
  const list = stringArg(characters);
  const set = cachedByteSet(list);
  const byBytes = list !== WHITESPACE && !isAscii(list);
  const text = byBytes ? toBinary(stringArg(value)) : stringArg(value);
  let start = 0;
  let end = text.length;
  while (fromStart && start < end && set[text.charCodeAt(start)] === 1) start++;
  while (fromEnd && start < end && set[text.charCodeAt(end - 1)] === 1) end--;
  return byBytes ? fromBinary(text.slice(start, end)) : text.slice(start, end);
}

export function trim(text: unknown, characters: unknown = WHITESPACE): string {
  return strip(text, characters, true, true);
}

export function ltrim(text: unknown, characters: unknown = WHITESPACE): string {
  return strip(text, characters, true, false);
}

export function rtrim(text: unknown, characters: unknown = WHITESPACE): string {
  return strip(text, characters, false, true);
}
