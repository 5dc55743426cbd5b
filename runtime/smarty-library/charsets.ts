import { fail } from "../errors.ts";
import { isAscii, toBinary, utf8 } from "../php/functions/bytes.ts";
import { toText } from "../text.ts";

const UTF8 = /^utf-?8$/i;
const LATIN1 = /^(iso-?8859-1|latin1)$/i;

/** Reads the text's UTF-8 bytes as another character set. */
export function fromCharset(value: unknown, charset: unknown = "ISO-8859-1"): string {
  const name = toText(charset);
  if (LATIN1.test(name)) return toBinary(toText(value));
  try {
    return new TextDecoder(name, { ignoreBOM: true }).decode(utf8(toText(value)));
  } catch (error) {
    if (error instanceof RangeError) fail("bad-argument", `unknown character set "${name}"`);
    throw error;
  }
}

function cannotHold(charset: string): never {
  return fail(
    "unsupported",
    `a page is UTF-8, and cannot hold text in ${charset}`,
    "convert the whole page afterwards",
  );
}

/** `to_charset` and then `from_charset`: a character that the set lacks becomes a question mark. */
export function withinCharset(value: unknown, charset: unknown = "ISO-8859-1"): string {
  const text = toText(value);
  const name = toText(charset);
  if (LATIN1.test(name)) return text.replace(/[^\0-\xff]/gu, "?");
  return UTF8.test(name) || (isAscii(text) && fromCharset(text, name) === text) ? text : cannotHold(name);
}

/** Serves only for text whose bytes are the same in UTF-8. */
export function toCharset(value: unknown, charset: unknown = "ISO-8859-1"): string {
  const text = withinCharset(value, charset);
  return isAscii(text) || UTF8.test(toText(charset)) ? text : cannotHold(toText(charset));
}
