import fc from "fast-check";
import { createEngine, raw } from "ninelives";
import { expect, test } from "vitest";
import { toText } from "../../runtime/text.ts";
import { project } from "../support/project.ts";

const engineFor = (template: string, options = {}) =>
  createEngine({ root: project({ t: template }).folder, dialect: "cats", ...options });
const recordsOf = (values: unknown[]) => ({ records: values.map((v) => ({ v })) });

test.each(["html", "none"])("bytes are the string's UTF-8 at every size and boundary (escape: %s)", (mode) => {
  const engine = engineFor("[é%v%]", { escape: mode });
  const unit = fc.constantFrom("a", "<", '"', "é", "李", "😀", "\ud83d", "\ude00", "\0", "\u{10FFFF}");
  const length = fc.constantFrom(1, 2, 31, 95, 96, 2730, 8192, 8193, 21_845, 70_000);
  const text = fc.tuple(fc.array(unit, { maxLength: 3 }), length).map(([units, count]) => units.join("").repeat(count));
  const number = fc.oneof(
    fc.integer(),
    fc.double(),
    fc.integer().map((cents) => cents / 100),
    fc.maxSafeInteger(),
  );
  fc.assert(
    fc.property(fc.array(fc.oneof(text, text.map(raw), number, fc.boolean()), { maxLength: 8 }), (values) => {
      const expected = Buffer.from(engine.render("t", recordsOf(values)));
      const chunks: Uint8Array[] = [];
      engine.renderTo("t", recordsOf(values), (chunk) => chunks.push(chunk));
      expect(expected.equals(engine.renderBytes("t", recordsOf(values)))).toBe(true);
      expect(expected.equals(Buffer.concat(chunks))).toBe(true);
    }),
    { seed: 3, numRuns: 150 },
  );
});

test.each([1, 8, 9, 256, 257, 65_536, 200_000])("static text of %i bytes crosses the buffer's end", (length) => {
  const text = "abcdefghijk".repeat(length).slice(0, length);
  const count = Math.ceil(300_000 / length);
  const bytes = engineFor(text).renderBytes("t", { records: new Array(count).fill({}) });
  expect(Buffer.from(text.repeat(count)).equals(bytes)).toBe(true);
});

test("the caller owns the result", () => {
  const engine = engineFor("%v%");
  for (const size of [10, 100_000]) {
    const first = engine.renderBytes("t", recordsOf(["a".repeat(size)]));
    engine.renderBytes("t", recordsOf(["b".repeat(size)]));
    expect(first.every((byte) => byte === 97)).toBe(true);
    expect(first.buffer.byteLength).toBe(size);
  }
});

test("a render inside a render, even one that fails, leaves the outer page whole", () => {
  const engine = engineFor("<%v%>");
  const filler = "x".repeat(100_000);
  const nesting = {
    get v() {
      expect(() => engine.renderBytes("t", recordsOf([filler, new Date()]))).toThrow("cannot print");
      return engine.renderBytes("t", recordsOf([filler, filler])).length;
    },
  };
  const page = engine.renderBytes("t", { records: [{ v: filler }, { v: "a" }, nesting, { v: "b" }] });
  expect(Buffer.from(page).toString()).toBe(`<${filler}><a><200004><b>`);
});

test.each([
  [0.1 + 0.2, "0.3"],
  [1 / 3, "0.33333333333333"],
  [-1.5, "-1.5"],
  [0.0001, "0.0001"],
  [0.00001234, "1.234E-5"],
  [1e25, "1.0E+25"],
  [2 ** 53 - 1, "9007199254740991"],
  [Number.NEGATIVE_INFINITY, "-INF"],
])("%d prints as PHP's %s", (value, expected) => {
  expect(toText(value)).toBe(expected);
});
