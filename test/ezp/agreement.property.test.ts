import fc from "fast-check";
import { createEngine, TemplateError } from "ninelives";
import { expect, test } from "vitest";
import { DATA, render } from "./support.ts";

const oneOf = fc.constantFrom;

/** Fills the holes of a template literal from generators. */
const text = (parts: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]) =>
  fc.tuple(...holes).map((values) => String.raw(parts, ...values));

const name = oneOf("a", "w", "x", "item");
const variable = text`${oneOf("$", "$", "$:", "$#", "$A:")}${name}`;
const value = fc.oneof(
  variable,
  oneOf("1", "'<s>'", "$#html", "$x.index"),
  text`first_set(${variable},2)`,
  text`${variable}|wash`,
);
const namespace = oneOf("", " name=A");
const scope = oneOf("", " scope=root", " scope=global");

const bodyWith = (include: fc.Arbitrary<string>) =>
  fc.letrec<{ body: string; node: string }>((tie) => ({
    body: fc.array(tie("node"), { minLength: 1, maxLength: 3 }).map((nodes) => nodes.join("")),
    node: fc.oneof(
      { maxDepth: 2 },
      text`[{${value}}]`,
      include,
      text`{def $${name}=${value}}{set${scope} ${name}=${value}}`,
      oneOf("{undef}", "{undef $a}"),
      text`{let${namespace} ${name}=${value}}${tie("body")}{/let}`,
      text`{default${namespace} ${name}=${value}}${tie("body")}{/default}`,
      text`{if ${value}}${tie("body")}{else}${tie("body")}{/if}`,
      text`{foreach $#n as $${name}${oneOf("", " max 2", " reverse")}}{delimiter},{/delimiter}{if ${value}}{skip}{/if}${tie("body")}{/foreach}`,
      text`{section${namespace} loop=2}${tie("body")}{/section}`,
      text`{set-block${scope} variable=${name}}${tie("body")}{/set-block}`,
    ),
  })).body;

test("locals, the table and both back ends agree", () => {
  const main = bodyWith(text`{include${namespace} uri=URI ${name}=${value}}`);
  fc.assert(
    fc.property(main, bodyWith(oneOf("p")), (body, part) => {
      const page = (uri: string) =>
        render({ "main.tpl": `${body}{include uri=URI}{$a}{$w}{$A:a}`.replaceAll("URI", uri), "p.tpl": part }, DATA);
      expect(page("concat('p.tpl',$#b)")).toBe(page("'p.tpl'"));
    }),
    { seed: 9, numRuns: 50 },
  );
});

test("any run of tokens renders, or gives an error with a position", () => {
  const tokens = `{ } { } {$ {/ {* *} $ $l $w : # | . , ( ) [ ] = => ' " \\ / 1 -2.5 a as to max loop name var if else foreach for while do section delimiter literal let def set break case switch wash concat hash extract l10n i18n si`;
  const soup = fc.array(oneOf(" ", " ", "\n", ...tokens.split(" ")), { maxLength: 14 });
  const engine = createEngine({ dialect: "ezp", backend: "interpret", limits: { loopTurns: 2000 } });
  fc.assert(
    fc.property(oneOf("", "{$w|", "{section ", "{foreach $l as $x}{"), soup, (start, pieces) => {
      try {
        expect(engine.renderString(`${start}${pieces.join("")}}`, DATA)).toBeTypeOf("string");
      } catch (error) {
        expect(error).toBeInstanceOf(TemplateError);
        expect((error as TemplateError).line).toBeGreaterThan(0);
      }
    }),
    { seed: 9, numRuns: 1500 },
  );
});
