import { compile, createEngine, raw } from "ninelives";
import { describe, expect, test } from "vitest";
import { buildAll, errorOf, renderAll } from "../support/render.ts";

const render = (template: string, data: unknown = {}, options = {}) =>
  renderAll({ "page.html": template }, data, { dialect: "tbs", ...options });
const failure = (template: string, data: unknown = {}, options = {}) =>
  errorOf({ "page.html": template }, data, { dialect: "tbs", ...options });

describe("the data", () => {
  test("decides which tags are merged", () => {
    const template = "<p>[a.x;block=p] [b] [onshow.c;noerr]</p>";
    expect(render(template, { b: 1, c: 2 })).toBe("<p>[a.x;block=p] 1 2</p>");
    expect(render(template, { a: [{ x: 0 }], b: null })).toBe("<p>0  </p>");
  });

  test("is never read as tags, and moves no zone", () => {
    const data = { a: "</p><p>[onshow.b]", b: "", q: "x;ope=upper]'" };
    expect(render("<p>[a;strconv=no;protect=no]</p>", data)).toBe("<p></p><p>[onshow.b]</p>");
    expect(render("<p>[a;strconv=no][b;magnet=p]</p>!", data)).toBe("!");
    expect(render("[b;ifempty=[onload.q]]", data, { escape: "original" })).toBe("x;ope=upper]'");
  });

  test("may be Maps, streams, dates and instances with methods", () => {
    class Person {
      born = new Date("1990-05-06T07:08:09Z");
      greet(word = "hi") {
        return `${word} from ${this.born.getUTCFullYear()}`;
      }
    }
    const data = { m: new Map([[7, "x"]]), p: new Set([new Person()]) };
    const template =
      "<i>[m.key;block=i]=[m.val]</i><u>[p.born;block=u] [p.born;frm=d/m] [p.greet] [p.greet(yo)]</u>[p.#]";
    expect(render(template, data)).toBe("<i>7=x</i><u>1990-05-06T07:08:09+00:00 6/5 hi from 1990 yo from 1990</u>1");
    expect(failure("[onshow.p.greet()]", { p: new Person() }).hint).toContain("methodsAllowed");
    expect(render("[onshow.p.greet]", { p: new Person() }, { methodsAllowed: true })).toBe("hi from 1990");
  });

  test("a stream is read one record ahead, also with groups", () => {
    const seen: string[] = [];
    function* rows() {
      for (const g of [1, 1, 2]) {
        seen.push(`read ${g}`);
        yield { g, mark: () => seen.push(`show ${g}`) && "" };
      }
    }
    const page = createEngine({ dialect: "tbs" }).renderString(
      "<i>[r.mark;block=i]</i><b>[r.g;block=b;footergrp=g]</b>",
      { r: rows() },
    );
    expect(page).toBe("<i></i><i></i><b>1</b><i></i><b>2</b>");
    expect(seen).toEqual(["read 1", "read 1", "show 1", "read 2", "show 1", "show 2"]);
  });

  test("a function is a dynamic query", () => {
    const data = { c: ["a&b", "x"], t: (name: string) => (name === "a&b" ? [1, 2] : []) };
    const template = "<p>[c.val;block=p]<ul><li>[t.val;block=li;p1=[c.val];bmagnet=ul]</li></ul></p>";
    expect(render(template, data)).toBe("<p>a&amp;b<ul><li>1</li><li>2</li></ul></p><p>x</p>");
  });

  test("a block that spells a field's name goes first", () => {
    const data = {
      r: [
        { a: 1, b: 2 },
        { a: 3, b: 4 },
      ],
      c: ["b", "a"],
    };
    const page = render("<tr>[r;block=tr]<td>[r.[c.val;block=td]]</td></tr>", data);
    expect(page).toBe("<tr><td>2</td><td>1</td></tr><tr><td>4</td><td>3</td></tr>");
  });

  test.each(["[a.constructor]", "[a.__proto__]", "[a.[onload.k]]", "[a.toString()]", "<i>[l.length;block=i]</i>"])(
    "%s does not reach a prototype",
    (template) => expect(failure(template, { a: {}, k: "constructor", l: [[], "text"] }).code).toBe("undefined"),
  );
});

describe("escaping", () => {
  const data = { x: "<'[\n", r: raw("<b>") };

  test("follows the option", () => {
    expect(render("[x][r]", data)).toBe("&lt;&#039;&#91;<br />\n<b>");
    expect(render("[x][r]", data, { escape: "original" })).toBe("&lt;'&#91;<br />\n<b>");
    expect(render("[x][r]", data, { escape: "none" })).toBe("<'[\n<b>");
  });

  test("html closes the gaps that the original leaves", () => {
    const template = "[x;frm=0.00]<a b=c>[y;att=b]";
    expect(render(template, { x: "<i>", y: "1 on=2" })).toBe('&lt;i&gt;<a b="1 on=2">');
    expect(render(template, { x: "<i>", y: "1 on=2" }, { escape: "original" })).toBe("<i><a b=1 on=2>");
  });

  test("html makes js, esc and utf8 safe, unless no is beside them", () => {
    const x = "</script>'\\";
    expect(render("[x;strconv=js]", { x })).toBe("\\x3c/script\\x3e\\x27\\\\");
    expect(render("[x;strconv=js+no]", { x })).toBe("</script>\\'\\\\");
    expect(render("[x;strconv=utf8][x;strconv=js;frm=0.0][x;strconv=url;frm=0.0]", { x: "<" })).toBe("&lt;".repeat(3));
    expect(render("[x;strconv=esc;if '[val]'='<''';then 'is [val]']", { x: "<'" })).toBe("is &lt;&#039;&#039;");
    expect(render("<p>[onshow;block=p;when '[var.x;strconv=esc]'='<''']</p>", { x: "<'" })).toBe("<p></p>");
  });

  test("html does not change what a condition compares", () => {
    expect(render("[x;if '[val]'='it''s';then '<[val]>']", { x: "it's" })).toBe("<it&#039;s>");
  });
});

describe("errors", () => {
  test("name the tag, in a subtemplate too", () => {
    const files = { "page.html": "\n[onload;file=part.html]", "part.html": "<p>\n  [a.b]</p>" };
    const error = errorOf(files, { a: {} }, { dialect: "tbs" });
    expect(error).toMatchObject({ code: "undefined", file: "part.html", line: 2, column: 3 });
    expect(error.includedFrom).toEqual([{ file: "page.html", line: 2, column: 1 }]);
  });

  test("a fault in a tag that the data may not name is a warning until it does", () => {
    const template = "<p>[b.x;block=tr]</p>";
    expect(compile(template, { dialect: "tbs" }).warnings[0].reason).toContain('no "tr"');
    expect(render(template)).toBe(template);
    expect(failure(template, { b: [] })).toMatchObject({ code: "syntax", column: 4 });
  });

  test("script= points to onformat", () => {
    expect(failure("[onload;script=a.php]")).toMatchObject({
      code: "unsupported",
      hint: expect.stringContaining("onformat"),
    });
  });

  test("a file cannot leave the root or include itself for ever", () => {
    expect(failure("[onload;file=../secret]").code).toBe("outside-root");
    expect(failure("[onload;file=[var.f]]", { f: "../secret" }).code).toBe("outside-root");
    expect(failure("[onload;file=page.html]").code).toBe("limit");
  });

  test("nesting and doubling are limited", () => {
    expect(failure(`${"[a.".repeat(5000)}${"]".repeat(5000)}`).code).toBe("limit");
    const names = Array.from({ length: 1000 }, (_, n) => `b${n}`);
    const blocks = [...names.map((b) => `[${b};block=begin]`), ...names.toReversed().map((b) => `[${b};block=end]`)];
    expect(failure(blocks.join("")).reason).toContain("limits.nesting");
    expect(failure("<p>".repeat(300) + "[x;magnet=p]</p>".repeat(300)).reason).toContain("limits.nesting");
    const files = Object.fromEntries(
      Array.from({ length: 40 }, (_, n) => [`${n}.html`, `[onload;file=${n + 1}.html;noerr]`.repeat(2)]),
    );
    expect(errorOf(files, {}, { dialect: "tbs", limits: { sourceSize: 20_000 } }).code).toBe("limit");
  });
});

test("options and special fields", () => {
  const options = {
    delimiters: ["{", "}"],
    tplFrms: { money: "0,000.00" },
    prmCombo: { price: { frm: "money", magnet: "row" } },
    blockAlias: { row: "tr" },
    context: { constants: { LIMIT: 5 }, objectRef: { site: { name: "N" } } },
  };
  const template =
    "<tr>{a;combo=price}</tr><tr>{b;combo=price}</tr>{onshow..cst.LIMIT}{var.~site.name} {onshow..template_name}";
  expect(render(template, { a: 1234, b: "" }, options)).toBe("<tr>1,234.00</tr>5N page.html");
});

test("a built module merges, includes by a computed name and calls plug-ins without the compiler", async () => {
  const files = {
    "page.html": "[onload;file=[var.part].html;getpart]<i>[b.n;block=i;ondata=twice;onformat=tag;ope=pad:3]</i>",
    "part.html": "<html><body>[title]</body></html>",
  };
  const plugins = `export const functions = { twice: (row) => { row.n *= 2; }, tag: (value, { name }) => name.length + "" + value };
export const operations = { pad: (value, { argument }) => value.padStart(argument, "0") };`;
  const { index } = await buildAll(files, { dialect: "tbs" }, plugins);
  const data = { part: "part", title: "T", b: [{ n: 1 }, { n: 2 }] };
  expect(index.render("page.html", data)).toBe("T<i>032</i><i>034</i>");
  expect(data.b).toEqual([{ n: 1 }, { n: 2 }]);
});

test("formats are parsed while compiling, and the types follow the fields", () => {
  const { code, types } = compile("<tr>[r.name;block=tr][r.sum;frm='0,000.00']</tr>", { dialect: "tbs" });
  expect(code).not.toContain("parseFormat");
  expect(types).toMatch(/r\?: Collection<Fields<\{\s+readonly name\?: Printable/);
});

test("a computed max cuts only where it is above 0", () => {
  const cut = (n: number) => render("[x;ope=max:[onload.n]] [x;ope=max:[onload.n];maxutf8]", { n, x: "abcdef" });
  expect([2, 0, -2].map(cut)).toEqual(["ab... ab...", "abcdef abcdef", "abcdef abcdef"]);
});

test.each([
  ["<hr\n[w;att=width] />", '<hr\n width="5" />'],
  ['<hr\n  id="a"\n>[w;att=width]', '<hr\n  id="a"\n width="5">'],
  ["<hr [w;att=width] [w;att=size] />", '<hr   width="5" size="5" />'],
  ["<hr>[onshow.w;att=data[x]]", '<hr data[x]="5">'],
  ["[yes;frm='+0|-0|0']", "-0"],
])("%j gives what PHP gives", (template, expected) => {
  expect(render(template, { w: 5, yes: true })).toBe(expected);
});

test.each(["att", "ope", "magnet", "strconv", "onformat"])("data that would spell %s is an error", (name) => {
  const error = failure(`<a>\n[onshow.x;${name}=[onload.y]]</a>`, { x: 1, y: "a" });
  expect(error).toMatchObject({ code: "unsupported", line: 2, reason: `data cannot spell the parameter "${name}"` });
});
