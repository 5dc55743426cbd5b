import { isArray, listOf } from "../../collections.ts";
import { toText } from "../../text.ts";
import { stringArg } from "./arguments.ts";

const BLANK = /[ \t-\r]/;

/** The index after the markup that starts at `start`, or undefined where it never closes. */
function endOfMarkup(text: string, start: number): number | undefined {
  if (text.startsWith("<!--", start)) {
    const close = text.indexOf("-->", start + 2);
    return close < 0 ? undefined : close + 3;
  }
  const isCode = text[start + 1] === "?" && !/^xml/i.test(text.slice(start + 2, start + 5));
  const isTag = text[start + 1] !== "!" || /^doctype/i.test(text.slice(start + 2, start + 9));
  let quote = "";
  let depth = 0;
  for (let at = start + 1; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === '"' || character === "'") {
      const isEscaped = (isCode || !isTag) && text[at - 1] === "\\";
      if (!isEscaped && (quote === "" || quote === character)) quote = quote ? "" : character;
    } else if (quote !== "") continue;
    else if (isCode) {
      depth += character === "(" ? 1 : character === ")" ? -1 : 0;
      if (character === ">" && text[at - 1] === "?" && depth === 0) return at + 1;
    } else if (character === "<" && isTag && !BLANK.test(text.charAt(at + 1))) depth++;
    else if (character === ">" && depth-- === 0) return at + 1;
  }
  return undefined;
}

/** `</A href>` and `<a/>` are both `<a>`. */
function bareTag(tag: string): string {
  return `<${/^<\/?([^ \t-\r>]*?)\/?(?:>|[ \t-\r])/.exec(tag)?.[1]?.toLowerCase()}>`;
}

export function strip_tags(value: unknown, allowedTags?: unknown): string {
  const text = stringArg(value).replaceAll("\0", "");
  const names = isArray(allowedTags) ? listOf(allowedTags).map((name) => `<${toText(name)}>`) : [toText(allowedTags)];
  const allowed = names.join("").toLowerCase();
  let result = "";
  let copied = 0;
  for (let at = text.indexOf("<"); at >= 0; at = text.indexOf("<", Math.max(copied, at + 1))) {
    if (BLANK.test(text.charAt(at + 1))) continue;
    const end = endOfMarkup(text, at);
    const isKept = allowed !== "" && end !== undefined && allowed.includes(bareTag(text.slice(at, end)));
    result += text.slice(copied, isKept ? end : at);
    copied = end ?? text.length;
  }
  return result + text.slice(copied);
}
