import { parse } from "acorn";
import fc from "fast-check";
import { compile, createEngine, memoryStore, TemplateError } from "ninelives";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { engineWays } from "../support/render.ts";
import { DATA, randomSite } from "./grammar.ts";

function outcome(render: () => string) {
  try {
    return render();
  } catch (error) {
    if (!(error instanceof TemplateError) || error.line === undefined) throw error;
    return { code: error.code };
  }
}

test("generated sites render the same in every way, linked or named while rendering", () => {
  const home = project();
  let rendered = 0;
  for (let seed = 0; seed < 50; seed++) {
    const site = randomSite(seed);
    home.write({ ...site, "host.tpl": "{$name = 'page.tpl'}{include $name}" });
    const [first, ...rest] = engineWays({ root: home.folder }, "page.tpl", DATA).map(outcome);
    for (const other of rest) expect(other, `seed ${seed}`).toEqual(first);
    if (typeof first === "string") rendered++;
    // These are the tags for which being included, or being cached, makes a difference.
    const text = Object.values(site).join();
    if (!/scope=(parent|root|global)\}/.test(text))
      expect(
        outcome(() => createEngine({ root: home.folder }).render("host.tpl", DATA)),
        `seed ${seed}`,
      ).toEqual(first);
    if (text.includes("nocache")) continue;
    const caching = createEngine({ root: home.folder, caching: true, cache: memoryStore() });
    for (const data of [DATA, {}])
      expect(
        outcome(() => caching.render("page.tpl", typeof first === "string" ? data : DATA)),
        `seed ${seed}`,
      ).toEqual(first);
  }
  expect(rendered).toBeGreaterThan(45);
});

test("a damaged template gives a module that parses, or an error with a position", () => {
  const root = project(randomSite(0)).folder;
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(6),
    fc.constantFrom("", ..."{}$\"'`|:[]()*/@#\\= \n", "{/if}", "{else}", "{block a}"),
  );
  fc.assert(
    fc.property(fc.nat(200), fc.array(edit, { minLength: 1, maxLength: 4 }), (seed, edits) => {
      const source = edits.reduce((text, [place, length, insert]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + insert + text.slice(at + length);
      }, randomSite(seed)["page.tpl"]);
      const code = outcome(() => compile(source, { root, filename: "damaged.tpl" }).code);
      if (typeof code === "string") parse(code, { ecmaVersion: "latest", sourceType: "module" });
    }),
    { seed: 3, numRuns: 200 },
  );
});
