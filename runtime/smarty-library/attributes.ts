import { entriesOf, isArray, isStream } from "../collections.ts";
import { fromEntries } from "../php/array.ts";
import { ENT_COMPAT, htmlspecialchars } from "../php/functions/html.ts";
import { toBool } from "../php/numbers.ts";
import { Raw } from "../raw.ts";
import { toText } from "../text.ts";

/** A tag's attributes, in the order written. Read only fixed names from it. */
export type Attributes = Readonly<Record<string, unknown>>;

/** An attribute that is there but null does not take the default. */
export function attributeOr(attributes: Attributes, name: string, fallback: unknown): unknown {
  return Object.hasOwn(attributes, name) ? (attributes[name] ?? null) : fallback;
}

/** How the `html_` functions escape: entities and single quotes stay. */
export function escapeOnce(value: unknown): string {
  const text = toText(value);
  return value instanceof Raw || !/[&<>"]/.test(text) ? text : htmlspecialchars(text, ENT_COMPAT, undefined, false);
}

function escapeItem(item: unknown): unknown {
  return typeof item === "string" || (typeof item === "object" && item !== null) ? escapeOnce(item) : item;
}

/** For data that Smarty would write as it is: escapes a string, or the strings in a list. */
export function escapeData(value: unknown): unknown {
  if (!isArray(value) && !isStream(value)) return escapeItem(value);
  return fromEntries(entriesOf(value).map(([key, item]) => [key, escapeItem(item)]));
}

/** The attributes that a function does not know, which it copies to its element. */
export function extraAttributes(attributes: Attributes, isKnown: (name: string) => boolean): string {
  return Object.entries(attributes)
    .map(([name, value]) => (isKnown(name) || isArray(value) ? "" : ` ${name}="${escapeOnce(value)}"`))
    .join("");
}

/** With `strict`, `disabled` and `readonly` are written only where they are true or their own name. */
export function withStrictFlags(attributes: Attributes): Attributes {
  if (!toBool(attributes.strict)) return attributes;
  return Object.fromEntries(
    Object.entries(attributes).flatMap(([name, value]) => {
      if (name !== "disabled" && name !== "readonly") return [[name, value]];
      return value === true || toText(value) === name ? [[name, name]] : [];
    }),
  );
}
