import { compile, createEngine, raw } from "ninelives";
import { describe, expect, test } from "vitest";
import { project } from "../support/project.ts";
import { buildAll, errorOf, renderAll, thrownBy } from "../support/render.ts";
import { smarty } from "./support.ts";

describe("JavaScript's values", () => {
  class Basket {
    items = [2, 3];
    total(factor = 1) {
      return this.items.reduce((sum, item) => sum + item * factor, 0);
    }
    get self() {
      return this;
    }
  }

  test("methods, getters and instanceof", () => {
    const source =
      "{$b->total()} {$b->self->total(10)} {$m = 'total'}{$b->$m(2)} {$b instanceof Basket}[{$b instanceof Other}]";
    expect(smarty(source, { b: new Basket() })).toBe("5 50 10 1[]");
  });

  test("a Date formats itself", () => {
    const data = { d: new Date("2024-02-29T23:05:00Z") };
    expect(smarty("{$d->format('Y-m-d H:i')} {$d->getTimestamp()}", data, { timeZone: "Europe/Paris" })).toBe(
      "2024-03-01 00:05 1709247900",
    );
  });

  test("a Map keeps its order and its integer keys", () => {
    const m = new Map<unknown, string>().set(9, "a").set("x", "b").set(1, "c");
    expect(smarty("{foreach $m as $k => $v}{$k}{$v}{/foreach} {$m.9}{$m['1']}{$m.x}", { m })).toBe("9axb1c acb");
  });

  test.each([
    ["iteration", ["read 1", "show 1", "read 2", "show 2"]],
    ["last", ["read 1", "read 2", "show 1", "show 2"]],
  ])("a loop that uses @%s reads a stream only as far as it must", (property, expected) => {
    const events: string[] = [];
    const rows = (function* () {
      for (const id of [1, 2]) {
        events.push(`read ${id}`);
        yield { show: () => void events.push(`show ${id}`) };
      }
    })();
    const source = `{foreach $rows as $r}{$r->show()}{$r@${property}}{foreachelse}none{/foreach}`;
    createEngine({ dialect: "smarty" }).renderString(source, { rows });
    expect(events).toEqual(expected);
  });

  test("the caller's data never changes", () => {
    const data = { list: [1], user: { tags: ["a"] }, n: 1 };
    smarty("{$list[] = 2}{$user.tags.0 = 'b'}{$n++}{$n = 5 scope=global}{append list 3}", data);
    expect(data).toEqual({ list: [1], user: { tags: ["a"] }, n: 1 });
  });
});

describe("$smarty", () => {
  test("a class gives its static members, and an instance only its class's constants", () => {
    class Item {
      static KIND = "item";
      id = 1;
      static label(text: string) {
        return `${text}:${Item.KIND}`;
      }
    }
    class Book extends Item {
      static MOST = 3;
    }
    const call = { context: { classes: { Book } } };
    const data = { book: new Book(), name: "Book", list: [] };
    const source = "{Book::KIND} {Book::label('a')} {$book::MOST}{$book::KIND} {$name::MOST}{$name::label('b')}";
    expect(smarty(source, data, {}, call)).toBe("item a:item 3item 3b:item");
    expect(smarty("{Book::name}{Book::prototype}{$book::label}{$book::name}{$list::from}", data, {}, call)).toBe("");
    for (const refused of ["{$book::label('a')}", "{Book::call()}", "{$list::from('a')}"]) {
      expect(thrownBy(() => smarty(refused, data, {}, call)).code).toBe("undefined");
    }
  });

  test("a word in capitals is a constant's tag, unless it is a plug-in's", () => {
    const context = { const: { APP_URL: "/a?b&c", LIMIT: 4 } };
    const source = '{APP_URL} {APP_URL|upper nofilter} {LIMIT + 1} {"{LIMIT}px"}';
    expect(smarty(source, {}, {}, { context })).toBe("/a?b&amp;c /A?B&C 5 4px");
    expect(smarty("{LIMIT}", {}, { plugins: { functions: { LIMIT: () => "f" } } }, { context })).toBe("f");
    expect(thrownBy(() => smarty("a {OTHER}", {}, {}, { context }))).toMatchObject({ code: "undefined", column: 3 });
    expect(thrownBy(() => smarty("{OTHER a=1}")).code).toBe("unknown-plugin");
  });

  test("the request, constants and classes come from the context", () => {
    const context = {
      get: { q: "<a" },
      const: { SITE: "Shop" },
      classes: { Tax: { RATE: 2, on: (n: number) => n * 2 } },
    };
    const source = "{$smarty.get.q} {$smarty.const.SITE} {$x = SITE}{$x} {Tax::RATE} {Tax::on(4)}";
    expect(smarty(source, {}, {}, { context })).toBe("&lt;a Shop Shop 2 8");
  });

  test("nothing comes from the process", () => {
    expect(smarty("[{$smarty.env.PATH}{$smarty.server.PATH}]")).toBe("[]");
  });

  test("now is the render's clock", () => {
    expect(smarty("{$smarty.now}", {}, {}, { now: new Date(5000) })).toBe("5");
  });
});

describe("escaping", () => {
  test("data is escaped by default, and raw values are not", () => {
    expect(smarty("{$a}{$b}{$b|default:'x'}{$a|escape}{$a nofilter}", { a: "<", b: raw("<b>") })).toBe(
      "&lt;<b><b>&lt;<",
    );
  });

  test("|raw in one tag does not reach the next, as it does in Smarty", () => {
    expect(smarty("{$v = $a|raw}{$a}", { a: "<" })).toBe("&lt;");
  });

  test("an escape that nofilter undoes is warned of", () => {
    const { warnings } = compile("{$a|escape|nl2br nofilter}", { dialect: "smarty" });
    expect(warnings.map(({ column, hint }) => [column, hint])).toEqual([[5, "use escape:'force'"]]);
    expect(smarty("{$a|escape:'force'|nl2br nofilter}", { a: "<\n" })).toBe("&lt;<br />\n");
  });

  test("default modifiers", () => {
    const options = { escape: "original", defaultModifiers: ["escape:'htmlall'"] } as const;
    expect(smarty("{$a}{$a nofilter}", { a: "é<" }, options)).toBe("&eacute;&lt;é<");
  });
});

describe("syntax", () => {
  test.each([
    [["<%", "%>"], "<%if $n % 4 > 2%>{$n}<%$n%><%/if%>", "{$n}7"],
    [["<", ">"], "<if $n gt 1><$n|cat:'>'></if>", "7>"],
    [["<!--{", "}-->"], "<!--{* c *}--><!--{$n--}--><!--{$n}-->", "76"],
  ] as const)("delimiters %j", (delimiters, source, expected) => {
    expect(smarty(source, { n: 7 }, { delimiters, escape: "none" })).toBe(expected);
  });

  test("a file as editors save it reads like a clean one", () => {
    const text = "{if $t}\r\né\r\n{/if}\r\n{config_load 'a.conf'}{#a#}";
    const utf16 = (content: string) => Buffer.from(`\uFEFF${content}`, "utf16le");
    expect(renderAll({ "a.tpl": utf16(text), "a.conf": "\uFEFFa = ü\r\n" }, { t: true })).toBe("é\nü");
  });

  test("fetch reads a file under the root", () => {
    expect(renderAll({ "a.tpl": "{fetch file='n.txt'}{fetch file='n.txt' assign=v}{$v|upper}", "n.txt": "{a}" })).toBe(
      "{a}{A}",
    );
  });
});

describe("errors", () => {
  test("one run reports every fault of a file", () => {
    const source =
      "{$a|truncat}\n{if $a ==}x{/if}\n{foreach $a}{/foreach}\n{/section}\n{t}a{/t}{forech}\n{break}\n{while 1}";
    const error = thrownBy(() => smarty(source));
    const faults = [error, ...(error.others ?? [])].sort((a, b) => Number(a.line) - Number(b.line));
    expect(faults.map(({ line, reason, hint }) => [line, reason, hint])).toEqual([
      [1, 'unknown modifier "truncat"', "did you mean `truncate`?"],
      [2, "expected a value, found `}`", undefined],
      [3, '{foreach} needs the attribute "item"', undefined],
      [4, "{/section} has no {section} before it", undefined],
      [5, 'unknown block "t"', expect.any(String)],
      [5, 'unknown function "forech"', "did you mean `foreach`?"],
      [6, "break is not inside a loop", undefined],
      [7, "{while} is not closed", "add {/while}"],
    ]);
  });

  test("a style rule is met with a hint", () => {
    expect(thrownBy(() => smarty("p {color:red}")).hint).toContain("{literal}");
  });

  test("a fault while rendering names the tag and the includes around it", () => {
    const error = errorOf({ "a.tpl": "\n{include 'b.tpl'}", "b.tpl": "x\n  {$n / 0}" }, { n: 1 });
    expect(error).toMatchObject({ code: "arithmetic", file: "b.tpl", line: 2, column: 3 });
    expect(error.includedFrom).toEqual([{ file: "a.tpl", line: 2, column: 1 }]);
  });

  test("a missing include fails the compilation, or only the render that may reach it", () => {
    const options = { dialect: "smarty", root: project().folder } as const;
    expect(thrownBy(() => compile("{include 'no.tpl'}", options)).code).toBe("not-found");
    const source = "{if $a}{include 'no.tpl'}{/if}fine";
    expect(compile(source, options).warnings).toHaveLength(1);
    expect(smarty(source)).toBe("fine");
    expect(thrownBy(() => smarty(source, { a: 1 }))).toMatchObject({ code: "not-found", column: 8 });
  });

  test.each([
    "{php}a{/php}",
    "{debug}",
    "{insert name=a}",
    "{fetch file=$a}",
    "{thing->run}",
    "{$smarty.template_object}",
  ])("%s works only in PHP", (source) => {
    expect(thrownBy(() => smarty(source)).code).toBe("unsupported");
  });
});

describe("a built site", () => {
  test("finds computed includes, parents, functions and config files", async () => {
    const { index } = await buildAll({
      "page.tpl":
        '{extends $layout}{block a append}{config_load "$lang.conf"}{#hi#}{include "./lib/$lib.tpl"}{call f}{/block}',
      "mid.tpl": "{extends 'base.tpl'}{block a}m{$smarty.block.parent}{/block}",
      "base.tpl": "<{block a}b{/block}>",
      "lib/one.tpl": "{function f}F{/function}",
      "fr.conf": "hi = salut",
    });
    expect(index.render("page.tpl", { layout: "mid.tpl", lang: "fr", lib: "one" })).toBe("<mbsalutF>");
    expect(thrownBy(() => index.render("page.tpl", { layout: "mid.tpl", lang: "de" })).code).toBe("not-found");
  });

  test("compiles text that is written out, and refuses text from the data", async () => {
    const { index } = await buildAll({ "a.tpl": "{eval '{$n}'}{include 'string:!'}", "b.tpl": "{eval $text}" });
    expect(index.render("a.tpl", { n: 1 })).toBe("1!");
    expect(thrownBy(() => index.render("b.tpl", { text: "a" }))).toMatchObject({
      code: "needs-compiler",
      file: "b.tpl",
    });
  });
});
