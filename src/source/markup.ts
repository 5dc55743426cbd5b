import { escaped, html } from "../../runtime/escape.ts";
import type { Raw } from "../../runtime/raw.ts";
import { raw } from "../../runtime/text.ts";

/** A template literal that escapes what goes into it, other than its own results. Lists are joined. */
export function markup(parts: TemplateStringsArray, ...values: unknown[]): Raw {
  const print = (value: unknown): string => (Array.isArray(value) ? value.map(print).join("") : escaped(value, html));
  return raw(parts.reduce((text, part, index) => text + print(values[index - 1]) + part));
}
