import { compile, createEngine } from "ninelives";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { faultOf, render } from "./support.ts";

const compiled = (template: string, files = {}) =>
  compile(template, { dialect: "ezp", filename: "main.tpl", root: project(files).folder });

test("proven names are locals, through namespaces and includes", () => {
  const template = `{let name=A n=1}{section name=S loop=$rows}{include name=I uri='design:p.tpl' row=$:item}{/section}{/let}`;
  const { code } = compiled(template, { "p.tpl": "{def $x=$row.name}{$x}" });
  expect(code).not.toMatch(/getVariable|setVariable|newScope|openVariables/);
  expect(code).toContain("?.name");
  expect(compiled("{let name=$which n=1}{$:n}{/let}").code).toContain("openVariables");
});

test("the type of the data has what the template expects, and not its own variables", () => {
  const { types } = compiled(
    "{def $own=1}{default size=1}{foreach $rows as $row}{$row.name}{$own}{/foreach}{/default}",
  );
  expect(types).toMatch(/rows\?: Collection<.*\s+readonly name\?: Printable/);
  expect(types).toContain("size?");
  expect(types).not.toMatch(/\b(own|row)\?/);
  expect(compiled("{include uri=$uri}").types).toContain("uri?");
});

test("a stream of records is written as it is read", () => {
  const engine = createEngine({
    root: project({ "main.tpl": "{foreach $rows as $row}{delimiter},{/delimiter}{$row}{/foreach}" }).folder,
    dialect: "ezp",
  });
  let [read, readAtFirstChunk] = [0, 0];
  function* rows() {
    while (++read < 100_000) yield "0123456789";
  }
  engine.renderTo("main.tpl", { rows: rows() }, () => {
    readAtFirstChunk ||= read;
  });
  expect(readAtFirstChunk).toBeLessThan(50_000);
});

test("one run reports every syntax error, each at its place", () => {
  const error = faultOf("{if $a == 1}x{/if}\n{foreach $l $x}{/foreach}\n{let}{/section}{/let}\n{$a|}");
  expect([error, ...(error.others ?? [])].map(({ line, column }) => [line, column])).toEqual([
    [1, 8],
    [2, 13],
    [3, 6],
    [4, 5],
  ]);
  expect(error.hint).toContain("eq(");
});

test("what the original passes over in silence is a warning", () => {
  const { warnings } = compiled("{if $a loop=$b}{else if}{/if}{if $a}{break}{/if}");
  expect(warnings.map(({ column }) => column)).toEqual([8, 22, 37]);
});

test("an error while rendering has its place and its chain of includes", () => {
  const files = { "main.tpl": "\n{include uri='design:p.tpl'}", "p.tpl": "a {div(1,$zero)}" };
  expect(faultOf(files, { zero: 0 })).toMatchObject({
    code: "arithmetic",
    file: "p.tpl",
    column: 3,
    includedFrom: [{ line: 2 }],
  });
});

test("no prototype is within reach", () => {
  const template = `{$a.constructor}{$a[$key]}{$l.length}{$constructor}{$s.length}{$size}{$get}
{def $__proto__=1 $h=hash(__proto__,hash(x,2))}{$__proto__}{$h.__proto__.x}{$h.x}{1|si(constructor)}`;
  const data = { a: {}, key: "__proto__", l: [1], s: "s" };
  expect(render(template, data)).toBe("121 ");
  expect(render({ "main.tpl": "{include uri=concat($none,'p.tpl')}", "p.tpl": template }, data)).toBe("121 ");
});

test.each([
  "{while true()}{/while}",
  "{do}{continue}{/do while false()}",
  "{for 1 to 99999999999 as $i}{/for}",
  "{section loop=99999999999}{/section}",
  "{section loop=900}{section loop=900}{section loop=900}{/section}{/section}{/section}",
  "{include uri='design:main.tpl'}",
  "{include name=Deeper uri='design:main.tpl'}",
  "{def $s='x'}{while 1}{set $s=concat($s,$s)}{/while}",
  "{def $a=array(1)}{while 1}{set $a=$a|merge($a)}{/while}",
  "{array(1)|repeat(99999999999)}",
  "{'x'|repeat(99999)|ord}",
  "{'x'|pad(99999999999)}",
  "{99999999999999|roman}",
  "{if 1}".repeat(50_000),
  `{$a${"|not".repeat(50_000)}}`,
  `{${"sum(".repeat(50_000)}}`,
])("%# runs into a limit", (template) => {
  expect(faultOf(template, {}, { limits: { loopTurns: 2000, outputSize: 100_000 } }).code).toBe("limit");
});

test("a template of 20,000 tags compiles", () => {
  const engine = createEngine({ dialect: "ezp" });
  expect(engine.renderString("{if $a}{$a|wash}{/if}{$b.c}".repeat(5000), { a: 1, b: { c: 2 } })).toBe(
    "12".repeat(5000),
  );
});
