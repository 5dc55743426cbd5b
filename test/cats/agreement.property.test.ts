import fc from "fast-check";
import { createEngine } from "ninelives";
import { expect, test } from "vitest";

const part = fc.constantFrom(..."%!$ .é<\n", "a", "b", "x y", "%a%", "!b!", "$a$");
const value = fc.oneof(fc.string({ unit: "grapheme", maxLength: 4 }), fc.constantFrom("<&>", "%a%", "'"), fc.integer());
const values = fc.record({ a: value, b: value, "x y": value }, { requiredKeys: [] });
const page = fc.record({ records: fc.array(values, { maxLength: 3 }), params: values, keywords: values });

/** The rule as the docs state it: scan left to right, and step one character where no defined word starts. */
function byTheBook(template: string, tables: Record<string, (word: string) => string | undefined>) {
  let result = "";
  for (let at = 0; at < template.length; at++) {
    const end = template.indexOf(template[at], at + 1);
    const text = end < 0 ? undefined : tables[template[at]]?.(template.slice(at + 1, end));
    result += text ?? template[at];
    if (text !== undefined) at = end;
  }
  return result;
}

const from =
  (table: object, record = table) =>
  (word: string) =>
    Object.hasOwn(table, word) ? `${record[word] ?? ""}` : undefined;
const noSpaces = (table: object) => (word: string) => (word.includes(" ") ? undefined : from(table)(word));

test("both back ends give what a plain scan gives", () => {
  const engines = (["compile", "interpret"] as const).map((backend) =>
    createEngine({ dialect: "cats", escape: "none", backend }),
  );
  fc.assert(
    fc.property(fc.array(part, { maxLength: 24, size: "max" }), page, (parts, data) => {
      const template = parts.join("");
      const { records, params, keywords } = data;
      const expected = records.map((record) =>
        byTheBook(template, { "%": from(records[0], record), "!": noSpaces(params), $: noSpaces(keywords) }),
      );
      for (const engine of engines) expect(engine.renderString(template, data)).toBe(expected.join(""));
    }),
    { seed: 2, numRuns: 500 },
  );
});
