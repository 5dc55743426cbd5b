import { escaped, html as htmlEscaper } from "../../../runtime/escape.ts";
import type { Raw } from "../../../runtime/raw.ts";
import { raw } from "../../../runtime/text.ts";

export type Markup = Raw;

type Part = string | number | Markup | readonly Markup[];

/** Escapes all that it is given but other markup, so a template's text stays text in the report. */
export function html(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  const texts = parts.map((part) => (Array.isArray(part) ? part.join("") : escaped(part, htmlEscaper)));
  return raw(String.raw({ raw: strings }, ...texts));
}

/** The id of a line in the heat map, or undefined where its file is not shown. */
export type Anchors = (file: string | undefined, line: number | undefined) => string | undefined;
