import { chargeLongList } from "../../split.ts";
import { boolArg, stringArg } from "./arguments.ts";
import { fromBinary, hexByte, toBinary, utf8 } from "./bytes.ts";

export function base64_encode(text: unknown): string {
  return btoa(toBinary(stringArg(text)));
}

export function base64_decode(value: unknown, strict: unknown = false): string | false {
  const text = stringArg(value).replace(/[ \t\r\n]/g, "");
  const digits = text.replace(/[^A-Za-z\d+/]/g, "");
  const hasStrayDigit = digits.length % 4 === 1;
  const isClean = !hasStrayDigit && (text === digits || text === digits.padEnd(Math.ceil(digits.length / 4) * 4, "="));
  return (!boolArg(strict) || isClean) && fromBinary(atob(hasStrayDigit ? digits.slice(0, -1) : digits));
}

export function bin2hex(value: unknown): string {
  const text = stringArg(value);
  chargeLongList(text.length);
  return Array.from(utf8(text), hexByte).join("");
}

export function hex2bin(value: unknown): string | false {
  const text = stringArg(value);
  if (text.length % 2 === 1 || /[^\da-f]/i.test(text)) return false;
  return fromBinary(text.replace(/../g, (pair) => String.fromCharCode(Number.parseInt(pair, 16))));
}

export function str_rot13(text: unknown): string {
  const rotate = (letter: string): string =>
    String.fromCharCode(letter.charCodeAt(0) + (letter.toLowerCase() < "n" ? 13 : -13));
  return stringArg(text).replace(/[a-zA-Z]/g, rotate);
}
