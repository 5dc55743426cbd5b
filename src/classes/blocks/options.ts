import { escaped, html } from "../../../runtime/escape.ts";
import { toText } from "../../../runtime/text.ts";
import type { EngineOptions } from "../../engine/loader.ts";

/** An engine's options, except that `escape` is "original" by default. */
export interface ClassOptions extends Omit<EngineOptions, "dialect"> {
  /** Takes what the original would print. Standard output by default. */
  readonly write?: ((text: string) => void) | undefined;
}

/** Values by name: a record or a `Map`. */
export type Values = object;

/** The originals' constructors take the root alone. */
export function optionsOf(given: ClassOptions | string): ClassOptions {
  return typeof given === "string" ? { root: given } : given;
}

export function forEachValue(values: Values, visit: (name: string, value: unknown) => void): void {
  if (values instanceof Map) for (const [name, value] of values) visit(`${name}`, value);
  else for (const name of Object.keys(values)) visit(name, (values as Record<string, unknown>)[name]);
}

export function write(options: ClassOptions, text: string): void {
  if (options.write) options.write(text);
  else process.stdout.write(text);
}

/** A value as it goes into the page. */
export function printed(options: ClassOptions, value: unknown): string {
  return options.escape === "html" ? escaped(value, html) : toText(value);
}
