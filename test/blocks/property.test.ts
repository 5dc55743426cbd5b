import fc from "fast-check";
import { createEngine, TemplateError } from "ninelives";
import { Sigma } from "ninelives/sigma";
import { expect, test } from "vitest";
import { block } from "./support.ts";

const SETTINGS = { seed: 7, numRuns: 150 };
const value = fc.constantFrom("x", "<é'", "", 0, 2.5, true);
const row = fc.record({ a: value, b: value }, { requiredKeys: [] });

test.each(["it", "sigma", "phplib", "phpdoc"] as const)("%s: the back ends agree on any text", (dialect) => {
  const piece = fc.constantFrom(
    ...[
      "<!-- BEGIN r -->",
      "<!-- END r -->",
      "<!-- BEGIN s -->",
      "<!-- END s -->",
      '<loop name="r">',
      '</loop name="r">',
    ],
    ...["{a}", "{b:h}", "{a.b}", "{", "}", "func_u(", ")", "'", ",", "\n", " ", "\r\n", "`${", "<!-- COMMENT -->"],
  );
  const engines = (["interpret", "compile"] as const).map((backend) => createEngine({ dialect, backend }));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 14 }), fc.array(row, { maxLength: 3 }), row, (pieces, r, top) => {
      const [interpreted, compiled] = engines.map((engine) => {
        try {
          return engine.renderString(pieces.join(""), { ...top, r, s: true });
        } catch (error) {
          if (!(error instanceof TemplateError && error.line)) throw error;
          return { message: error.message };
        }
      });
      expect(compiled).toEqual(interpreted);
    }),
    SETTINGS,
  );
});

test("the class, driven row by row, gives what the tree of data gives", () => {
  const template = `<${block("outer", `({a:h}${block("inner", "[{b}|{b:u}]")})`)}>`;
  const engine = createEngine({ dialect: "sigma", escape: "original" });
  const tree = fc.array(fc.record({ a: value, inner: fc.array(fc.record({ b: value })) }));
  fc.assert(
    fc.property(tree, (outer) => {
      const page = new Sigma();
      page.setTemplate(template);
      for (const { a, inner } of outer) {
        for (const values of inner) {
          page.setVariable(values);
          page.parse("inner");
        }
        page.setVariable({ a });
        page.parse("outer");
      }
      expect(page.get()).toBe(engine.renderString(template, { outer }));
    }),
    SETTINGS,
  );
});
