import { fail } from "../../runtime/errors.ts";
import { defineEscaper, type Escaper, escaped, html } from "../../runtime/escape.ts";
import type { Raw } from "../../runtime/raw.ts";
import { raw, toText } from "../../runtime/text.ts";

/** Text, which is escaped, or `raw()` markup, which is not. */
export type Content = string | number | Raw;

/** `true` writes `name="name"`; `false`, null and undefined leave the attribute out. */
export type Attributes = Readonly<Record<string, string | number | boolean | null | undefined>>;

/** Values stand in double quotes, where QuickForm leaves an apostrophe alone. */
const inQuotes: Escaper = defineEscaper({ "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" });

const ATTRIBUTE_NAME = /^[^\s"'<>/=\p{Cc}]+$/u;

/** Escaped once, so that it prints the same under every `escape` option. */
export function markup(content: Content | undefined): Raw {
  return raw(escaped(content, html));
}

export function joined(parts: readonly Raw[], separator = ""): Raw {
  return raw(parts.join(separator));
}

/** Each attribute with a space before it. */
export function attributeList(attributes: Attributes): Raw {
  let list = "";
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === null || value === false) continue;
    if (!ATTRIBUTE_NAME.test(name)) fail("bad-option", `"${name}" cannot be the name of an attribute`);
    list += ` ${name}="${escaped(value === true ? name : toText(value), inQuotes)}"`;
  }
  return raw(list);
}

/** For a drop-in class, which would fill or remove what looks like a placeholder, even in a user's text. */
export function shielded(content: Raw, openingBraces: RegExp = /\{/g): Raw {
  return raw(`${content}`.replace(openingBraces, "&#123;"));
}
