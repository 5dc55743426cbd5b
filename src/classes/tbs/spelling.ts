import type { ParameterSet } from "../../dialects/tbs/options.ts";

/** A list, or one string with commas. */
export function namesOf(names: string | readonly string[]): string[] {
  return (typeof names === "string" ? names.split(",") : names)
    .map((name) => name.trim())
    .filter((name) => name !== "");
}

/** The text of a tag, from its `name` and its parameters. Values are template text, so they bring their own quotes. */
export function spellTag(
  { name, ...parameters }: ParameterSet,
  block: string | false,
  [open, close]: readonly [string, string],
): string {
  const written = Object.entries(parameters).flatMap(([key, values]) =>
    [values].flat().map((value) => (value === true ? `;${key}` : `;${key}=${value}`)),
  );
  return `${open}${block ? `${block}.` : ""}${name}${written.join("")}${close}`;
}
