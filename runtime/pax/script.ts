import { escaped, html } from "../escape.ts";
import { checkLength } from "../limits.ts";
import { Raw } from "../raw.ts";
import { raw, toText } from "../text.ts";

export interface Echo {
  (...values: unknown[]): void;
  /** A tag for template literals, whose text is markup and whose values are data. */
  html(strings: readonly string[], ...values: unknown[]): Raw;
  raw(value: unknown): Raw;
}

/** Runs a PAXJS block and gives what it echoed. */
export function runScript(block: (echo: Echo, data: unknown) => void, data: unknown, escapes: boolean): string {
  let output = "";
  const printed = (value: unknown): string => (escapes ? escaped(value, html) : toText(value));
  const echo = (...values: unknown[]): void => {
    for (const value of values) output += printed(value);
    checkLength(output.length);
  };
  const interpolated = (value: unknown): string => printed(value instanceof Raw ? value : `${value}`);
  const tag = (strings: readonly string[], ...values: unknown[]): Raw =>
    new Raw(strings.reduce((text, string, index) => text + interpolated(values[index - 1]) + string));
  block(Object.assign(echo, { html: tag, raw }), data);
  return output;
}
