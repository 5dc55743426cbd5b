import { defineEscaper, type Escaper } from "../escape.ts";
import { toBinary } from "../php/functions/bytes.ts";
import { htmlentities } from "../php/functions/html.ts";
import { toText } from "../text.ts";

// Sigma's built-in functions, where PHP's library does not already have them.

const SCRIPT = { "\\": "\\\\", "'": "\\x27", '"': "\\x22", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** `j`: the inside of a JavaScript string. */
export const script: Escaper = /* @__PURE__ */ defineEscaper(SCRIPT);

/** `j`, safe in a `<script>` element and in an attribute too. */
export const htmlInScript: Escaper = /* @__PURE__ */ (() =>
  defineEscaper({ ...SCRIPT, "&": "\\x26", "<": "\\x3C", ">": "\\x3E" }))();

/** `e`. With `byBytes`, each byte of the UTF-8 is read as a Latin-1 character, as PHP does when it is told that charset. */
export function entities(value: unknown, flags: number, byBytes: boolean): string {
  return htmlentities(byBytes ? toBinary(toText(value)) : value, flags);
}
