import { describe, expect, test } from "vitest";
import { buildAll, errorOf, renderAll } from "../support/render.ts";

const MODULE = `
export const functions = {
  items: Object.assign((table, start = 0, order = "id") => [table, start, order].join("/"), {
    parameters: ["table", "[start]", "[order]"],
  }),
  sum: (...numbers) => numbers.reduce((total, number) => total + number, 0),
};
export const blocks = {
  link: Object.assign(({ text, to, title = "-" }) => "<a " + [text, to, title] + ">", {
    hasCloseTag: false, startExpressionName: "text", requiredParameters: ["text", "to"], optionalParameters: ["title"],
  }),
  box: (parameters, content) => "<" + JSON.stringify(parameters) + content + ">",
};`;
const plugins = { ...(await import(`data:text/javascript,${encodeURIComponent(MODULE)}`)) };

describe("custom functions and blocks", () => {
  const source = `{use $v}{items("a", order = $v)} {items(start = 2, table = "b")} {sum(1, 2, 3) * 2}
{link "e" . "Z" to "u" title = 1 + 1}
{box 5 size 2}
    {$v}{box}in{/box}
{/box}`;
  const expected = 'a/0/&amp; b/2/id 12\n<a eZ,u,2><{"value":5,"size":2}&amp;<{}in>>';

  test("in an engine", () => expect(renderAll({ "page.ezt": source }, { v: "&" }, { plugins })).toBe(expected));

  test("in a build", async () => {
    const { index } = await buildAll({ "page.ezt": source }, {}, MODULE);
    expect(index.render("page.ezt", { v: "&" })).toBe(expected);
  });

  test.each([
    ["{items()}", 'needs the parameter "table"'],
    ["{items(1, 2, 3, 4)}", "at most 3"],
    ["{items(1, limit = 2)}", 'no parameter "limit"'],
    ["{items(1, table = 2)}", "given twice"],
    ["{link 1}", 'needs the parameter "to"'],
    ["{link 1 to 2 size 3}", 'no parameter "size"'],
    ["{link 1 to 2 to 3}", "given twice"],
    ["{link 1 to 2 text 3}", "given twice"],
    ["{link 1 to 2}{/link}", "takes no closing tag"],
    ["{nothing}", 'unknown block "nothing"'],
  ])("%s is refused before it runs", (call, reason) => {
    expect(errorOf({ "page.ezt": `{if false}${call}{/if}` }, {}, { plugins }).reason).toContain(reason);
  });

  test("captured text reaches plug-ins and the application as a string", () => {
    const receive = {};
    const kinds = {
      functions: { kind: (value: unknown) => typeof value },
      blocks: { kind: ({ value }: { value: unknown }) => typeof value },
    };
    const source = "{var $c}{capture $c}<b>{/capture}{kind($c)}{kind $c}{return $c}";
    expect(renderAll({ "page.ezt": source }, {}, { plugins: kinds, context: { receive } })).toBe("stringstring");
    expect(receive).toEqual({ c: "<b>" });
  });

  test("named arguments need a list of parameters", () => {
    expect(errorOf({ "page.ezt": "{sum(a = 1)}" }, {}, { plugins }).reason).toContain("no named arguments");
  });
});

describe("translation", () => {
  const render = (source: string, options = {}) => renderAll({ "page.ezt": source }, {}, options);

  test("the translator gets the text, the context and the comment", () => {
    const context = { translate: (...args: unknown[]) => `${args.join("/")};` };
    const source = '{tr_context "a"}{tr "x"}{tr "y" comment "c" context "b"}{if false}{tr_context "d"}{/if}{tr "z"}';
    expect(render(source, { context })).toBe("x/a/;y/b/c;z/d/;");
  });

  test("values are numbered on from the last numeric key", () => {
    const source = `{tr "%1 %2 %3 %4 %Who %a 5%" context "c" vars 3 => "c", "d", "who" => "tom", '1' => "a" vars "b"}`;
    expect(render(source)).toBe("a b c d Tom %a 5%");
  });

  test("the translation and its values are escaped once", () => {
    const source = '{var $b}{capture $b}<b>{/capture}{tr "x" context "c" vars "%2&", $b}';
    const context = { translate: () => "%2<%1" };
    expect(render(source, { context })).toBe("<b>&lt;%2&amp;");
    expect(render(source, { context, escape: "none" })).toBe("<b><%2&");
  });

  test("a mark without a value is a fault", () => {
    expect(errorOf({ "page.ezt": '{tr "%name" context "c"}' }).reason).toContain("%name");
  });
});
