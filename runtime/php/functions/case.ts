import { stringArg } from "./arguments.ts";
import { byteSet, fromBinary, isAscii, toBinary } from "./bytes.ts";

// These change only ASCII letters; the `mb_` functions change the rest.

export function strtolower(value: unknown): string {
  const text = stringArg(value);
  return isAscii(text) ? text.toLowerCase() : text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export function strtoupper(value: unknown): string {
  const text = stringArg(value);
  return isAscii(text) ? text.toUpperCase() : text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

export function ucfirst(value: unknown): string {
  const text = stringArg(value);
  const code = text.charCodeAt(0);
  return code >= 97 && code <= 122 ? String.fromCharCode(code - 32) + text.slice(1) : text;
}

export function lcfirst(value: unknown): string {
  const text = stringArg(value);
  const code = text.charCodeAt(0);
  return code >= 65 && code <= 90 ? String.fromCharCode(code + 32) + text.slice(1) : text;
}

export function ucwords(text: unknown, separators: unknown = " \t\r\n\f\v"): string {
  const binary = toBinary(stringArg(text));
  const set = byteSet(stringArg(separators));
  let result = "";
  let startsWord = true;
  for (const character of binary) {
    const written: string = startsWord ? ucfirst(character) : character;
    result += written;
    startsWord = set[written.charCodeAt(0)] === 1;
  }
  return fromBinary(result);
}
