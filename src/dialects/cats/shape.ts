import { QUERY_PARAMETERS } from "../../../runtime/cats/query.ts";
import type { Shape } from "../../ir/index.ts";
import type { Wrapper } from "./scan.ts";

/** The data of a page, given the words that its templates use. */
export function pageShape(wordsOf: (wrapper: Wrapper) => Iterable<string>): Shape {
  const printable = (names: Iterable<string>): Shape => ({
    fields: new Map(Array.from(names, (name) => [name, { printed: true }])),
  });
  const record: Shape = { ...printable(wordsOf("%")), type: "readonly Printable[]" };
  return {
    fields: new Map<string, Shape>([
      ["records", { items: record, container: "Iterable" }],
      ["params", { ...printable([...wordsOf("!"), ...QUERY_PARAMETERS]), type: "{ getAll(name: string): string[] }" }],
      ["keywords", printable(wordsOf("$"))],
      ["server", printable(wordsOf("$"))],
      ["url", { type: "string | { readonly href: string }" }],
      ["now", { type: "Date | string | number" }],
      ["timeZone", { type: "string" }],
    ]),
  };
}
