import fc from "fast-check";
import { createEngine, memoryStore, TemplateError } from "ninelives";
import { expect, test } from "vitest";

const PROLOGUE = "{use $list, $word}{cycle $c = $list}{var $a, $b, $i}";
const DATA = { list: [2, "<", 0], word: "é&" };

const { block } = fc.letrec<Record<string, string>>((tie) => {
  const pattern = (text: string, ...parts: string[]) =>
    fc.tuple(...parts.map((part) => tie(part))).map((values) => text.replace(/#(\d)/g, (_, at) => values[at]));
  return {
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom("1", "2.5", "$a", "$b", "$i", "$c", "$word", "$list[0]", "'3'"),
      ...["+", ".", "==", "&&"].map((operator) => pattern(`(#0 ${operator} #1)`, "value", "value")),
      pattern("str_upper(#0)", "value"),
    ),
    tag: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("x", "\n  ", "{increment $c}", "{$a++}", "{return $a}", "{$b}"),
      pattern("{#0}", "value"),
      pattern("{$a = #0}", "value"),
      pattern("{if #0}#1{else}#2{/if}", "value", "block", "block"),
      pattern("{capture $b}#0{/capture}", "block"),
      pattern(
        "{foreach $list as $i limit 2}#0{delimiter}#1{/delimiter}{if #2}{skip}{/if}{/foreach}",
        "block",
        "block",
        "value",
      ),
      pattern("{cache_block}#0{dynamic}{#1}{/dynamic}{/cache_block}", "block", "value"),
    ),
    block: fc.array(tie("tag"), { maxLength: 3 }).map((tags) => tags.join("")),
  };
});

const engines = (["interpret", "compile"] as const).map((backend) => createEngine({ dialect: "ezc", backend }));

function expectAgreement(source: string) {
  const [interpreted, compiled] = engines.map((engine) => {
    try {
      return engine.renderString(source, DATA, { cache: memoryStore() });
    } catch (error) {
      if (!(error instanceof TemplateError) || error.line === undefined) throw error;
      return { code: error.code, line: error.line, column: error.column };
    }
  });
  expect(compiled).toEqual(interpreted);
}

test("the back ends agree on generated templates", () => {
  fc.assert(
    fc.property(block, (body) => expectAgreement(PROLOGUE + body)),
    { seed: 9, numRuns: 100 },
  );
});

test("a damaged template gives a result or a placed error", () => {
  const damage = fc.constantFrom("", "{", "}", "$", "[", "'", "/*", "->", "\\", "(", "=", "{/if}");
  const property = fc.property(block, fc.nat(), damage, (body, place, inserted) => {
    const at = place % (body.length + 1);
    expectAgreement(PROLOGUE + body.slice(0, at) + inserted + body.slice(at + 1));
  });
  fc.assert(property, { seed: 9, numRuns: 300 });
});
