import { symlinkSync } from "node:fs";
import { createEngine } from "ninelives";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { buildAll, errorOf, thrownBy } from "../support/render.ts";
import { smarty } from "./support.ts";

test("no template sees a built-in prototype", () => {
  const source =
    "{$k = 'constructor'}{$a.constructor}{$a->__proto__}{$a.$k}{$a->$k}{$constructor}{${$k}}{$list.length}{$s.length}{$smarty.const.toString}";
  expect(smarty(source, { a: {}, list: [1], s: "a" })).toBe("");
  for (const call of [
    "$a->constructor()",
    "$list->push(1)",
    "$s->toString()",
    "Object::keys($a)",
    "$smarty.capture->clear()",
  ]) {
    expect(thrownBy(() => smarty(`{${call}}`, { a: {}, list: [], s: "a" })).code).toBe("undefined");
  }
});

test("no template reaches the compiled blocks", () => {
  const source =
    "{extends $parent}{block a}{$k = '@inheritance'}{${$k}->overrides|count}{${$k}->overridesOf|count}{/block}";
  expect(smarty(source, { parent: "string:{block a}{/block}" })).toBe("00");
});

test("writing to __proto__ sets a plain key", () => {
  const plugins = { functions: { keys: (params: object) => Object.keys(params).join() } };
  expect(
    smarty(
      "{$a.__proto__.x = 1}{$__proto__ = 2}{$a|json_encode nofilter}{$__proto__}{keys __proto__=$a}",
      {},
      { plugins },
    ),
  ).toBe('{"__proto__":{"x":1}}2__proto__');
  expect(({} as { x?: number }).x).toBeUndefined();
});

test("names and text stay text in a built module", async () => {
  const odd = '"`*/ ${process.exit(1)}\\n\u2028';
  const { index } = await buildAll({
    "a.tpl": `{assign var='${odd}' value=1}{block '${odd}'}{$out}{$function = 2}{$function}{/block}{literal}${odd}{/literal}`,
  });
  expect(index.render("a.tpl", { out: 1 })).toBe(`12${odd}`);
});

test.each([
  "{include '../secret.txt'}",
  "{include $name}",
  "{include 'link.txt'}",
  "{include 'file:[0]../secret.txt'}",
  "{include 'extends:../secret.txt|a.tpl'}",
  "{extends '../secret.txt'}",
  "{config_load '../secret.txt'}",
  "{fetch file='../secret.txt'}",
])("%s cannot leave the root", (source) => {
  const home = project({ "views/a.tpl": source, "secret.txt": "a = 1" });
  symlinkSync(home.path("secret.txt"), home.path("views/link.txt"));
  const render = () => createEngine({ root: home.path("views") }).render("a.tpl", { name: home.path("secret.txt") });
  expect(thrownBy(render).code).toBe("outside-root");
});

test.each([
  "{while true}{/while}",
  "{for $i = 1 to 1000000000000}{/for}",
  "{section name=i loop=1000000000000}{/section}",
  "{include 'a.tpl'}",
  "{extends 'a.tpl'}",
  "{$t = '{eval $t}'}{eval $t}",
  "{function f}{f}{f}{/function}{f}",
  "{function f a={call f}}{/function}{f}",
  '{$s = "ab"}{while true}{$s = "$s$s"}{/while}',
  "{$a = [1]}{while true}{$a[] = 1}{/while}",
])("%s ends at a limit", (source) => {
  expect(errorOf({ "a.tpl": source }, {}, { limits: { loopTurns: 5000, outputSize: 100_000 } }).code).toBe("limit");
});

test.each([
  ["{if $a}", ""],
  ["{", "$a"],
  ['{"', ""],
  ["{$a", "|upper"],
  ["{$a", "+1"],
  ["{$a", ".b"],
  ["{$a", "[$a"],
  ["{1+", "("],
  ["{1+", "!"],
  ["{$a", "{$a"],
])("50,000 of %s%s end at the nesting limit", (start, repeated) => {
  const source = repeated && start !== "{" ? start + repeated.repeat(50_000) : start.repeat(50_000) + repeated;
  expect(thrownBy(() => smarty(source))).toMatchObject({ code: "limit", line: 1 });
});

test("a template of 20,000 tags compiles", () => {
  const source = "{if $a}{$a|upper}{else}x{/if}\n".repeat(5000);
  expect(createEngine({ dialect: "smarty" }).renderString(source, { a: "a" })).toBe("A".repeat(5000));
});
