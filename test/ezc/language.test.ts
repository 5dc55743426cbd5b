import { compile, createEngine, raw } from "ninelives";
import { describe, expect, test } from "vitest";
import { errorOf, renderAll, thrownBy } from "../support/render.ts";

const render = (source: string, data = {}, options = {}) => renderAll({ "page.ezt": source }, data, options);
const compiled = (source: string) => compile(source, { filename: "page.ezt" });

describe("faults", () => {
  test.each([
    ["{$a}", "undefined", 2, "$a is not declared"],
    ["{var $a, $a}", "syntax", 10, "already declared"],
    ["{var $a}{use $b}", "syntax", 9, "before {var}"],
    ["{foreach 1..2 as $a}{/foreach}{use $b}", "syntax", 31, "every other variable"],
    ["{if 1}{var $a}{/if}", "syntax", 7, "cannot be in a block"],
    ["{if 1}", "syntax", 1, "never closed"],
    ["{if 1}{/while}", "syntax", 7, "expected {/if}"],
    ["{if 1}{else}{else}{/if}", "syntax", 13, "cannot follow {else}"],
    ["{'a}", "syntax", 2, "never closed"],
    ["p { color: red }", "syntax", 3, 'unknown block "color"'],
    ["{var $a = 1}{foreach $a as $v}{/foreach}", "type", 22, "needs an array"],
    ["{var $a = 1..2}{$a + 1}", "type", 17, "cannot take an array"],
    ["{var $a = 'x'}{$a[0]}", "type", 16, "not an array"],
    ["{cycle $c = 1..2}{$c .= 1}", "type", 18, "cannot take a cycle"],
    ["{var $a}{increment $a}", "type", 20, "not a cycle"],
    ["{var $a}{if $a = 1}{/if}", "syntax", 16, 'expected "}"'],
    ["{while 1}{switch 1}{default}{break}{/default}{/switch}{/while}", "syntax", 29, "belongs in a loop"],
    ["{switch 1}text{/switch}", "syntax", 11, "only {case}"],
    ["{str_len(1, 2)}", "bad-argument", 2, "takes 1 argument, not 2"],
    ["{is_set(1)}", "bad-argument", 9, "takes a variable"],
    ["{tr 'a'}", "syntax", 1, "no context"],
    ["{dynamic}{/dynamic}", "syntax", 1, "belongs in {cache_block}"],
    ["{cache_block}{dynamic}{return 1 as $a}{/dynamic}{/cache_block}", "unsupported", 23, "{dynamic}"],
    ["{include '../other.ezt'}", "outside-root", 1, "outside the root"],
    ["{use $a}", "undefined", 6, "was not sent"],
    ["{1..2}", "type", 1, "cannot print an array"],
    ["{cycle $c = array()}{$c}", "type", 21, "not empty"],
    ["{var $a}{$a->b = 1}", "type", 9, "cannot set the property"],
  ])("%s", (source, code, column, reason) => {
    const error = errorOf({ "page.ezt": `text\n${source}` });
    expect(error).toMatchObject({ code, file: "page.ezt", line: 2, column, reason: expect.stringContaining(reason) });
  });

  test("do not include a second {use} after a {var}", async () => {
    expect(await render("{use $a}{var $b = 2}{use $c}{$a}{$b}{$c}", { a: 1, c: 3 })).toBe("123");
  });

  test("one run finds them all, with hints", () => {
    const error = thrownBy(() => compiled("{var $total}{$totl}{str_uper(1)}{forech}"));
    expect([error, ...(error.others ?? [])].map(({ hint }) => hint)).toEqual(
      ["total", "str_upper", "foreach"].map((name) => `did you mean \`${name}\`?`),
    );
    expect(thrownBy(() => compiled("{1 +}\n{if}\n{$}")).others).toHaveLength(2);
  });

  test("the original's traps are warned about", () => {
    const { warnings } = compiled("{use $a}{$a[1] = 2}\n{$a[1 + 2 * 3]}\n{if $a}{include 'none.ezt'}{/if}");
    expect(warnings.map(({ line }) => line)).toEqual([1, 2, 3]);
  });
});

describe("escaping", () => {
  const source = '{use $a}{var $c}{capture $c} <b>{$a}</b>{/capture}{$c}|{"<" . str_trim($c)}|{raw $a}';
  test.each([
    ["html", " <b>&amp;</b>|&lt;<b>&amp;</b>|&"],
    ["original", " &lt;b&gt;&amp;amp;&lt;/b&gt;|&lt;&lt;b&gt;&amp;amp;&lt;/b&gt;|&"],
    ["none", " <b>&</b>|<<b>&</b>|&"],
  ])("%s", (mode, expected) => expect(render(source, { a: "&" }, { escape: mode })).toBe(expected));

  test("a raw value is otherwise its string", () => {
    expect(render("{use $a}{$a}{str_len($a)}{$a[1]}{$a == '<i>'}", { a: raw("<i>") })).toBe("<i>3i1");
  });
});

describe("data", () => {
  test("assigned properties are shared, and the caller's object is unchanged", () => {
    const box = Object.freeze({ n: 1, tags: Object.freeze(["a"]) });
    const files = {
      "page.ezt":
        "{use $box}{include 'add.ezt' send $box as $same}{$box->n}{foreach $box as $key => $v}{$key}{/foreach}{$box->tags[1]}",
      "add.ezt": "{use $same}{$same->n += 4}{$same->tags[] = 'b'}{$same->extra = 1}",
    };
    expect(renderAll(files, { box })).toBe("5ntagsextrab");
  });

  test("an array that is built up stays a value", () => {
    const source = `{var $a = array(), $kept = array(), $g}{foreach 1..4 as $i}{$a[] = $i}{$a[0] += 1}{$g[("k" . $i % 2)][] = $i}
{if $i % 2}{$kept[] = $a}{/if}{/foreach}{foreach $a as $v}{$a[3] = 0}{$v}{/foreach}{$a[] = $a}{$a[] = 1}
{foreach $kept as $list}|{str_join($list, "")}{/foreach}|{array_count($a[4])}|{str_join($g["k0"], "")}`;
    expect(render(source)).toBe("5234|2|423|4|24");
  });

  test("indexing many records takes no copy for each", () => {
    const source = `{use $ids}{var $seen = array()}
{foreach $ids as $id}{if !array_index_exists($seen, $id)}{$seen[$id] = 1}{/if}{/foreach}{array_count($seen)}`;
    const ids = Array.from({ length: 50_000 }, (_, index) => `id${index}`);
    expect(render(source, { ids })).toBe("50000");
  });

  test("classes, dates, constants and streams", () => {
    class Animal {
      name = "Tom";
    }
    class Cat extends Animal {}
    const data = { cats: new Set([new Cat()]), day: new Date(0) };
    const source = `{use $cats, $day}{foreach $cats as $c}{get_class($c)}{is_instance($c, "animal")}[{is_class($c, "Animal")}]{/foreach}
{str_join(array_extract_by_properties($cats, array("name")), "")} {date_format("Y H", $day)} {get_constant("SITE")}`;
    const options = { timeZone: "Europe/Oslo", context: { constants: { SITE: "x" } } };
    expect(render(source, data, options)).toBe("Cat1[]Tom 1970 01 x");
  });

  test("prototypes are out of reach", () => {
    const source = `{use $o, $k, $constructor = "-"}{var $a = array("__proto__" => 1)}{$o->constructor}{$o[$k]}{$o->$k}{$constructor}
{$a[$k] = array("x" => 2)}{$o->$k = $a}{$a["__proto__"]["x"]}[{$a["x"]}]{return $a as $__proto__}`;
    const receive = {};
    expect(render(source, { o: {}, k: "__proto__" }, { context: { receive } })).toBe("-\n2[]");
    expect(Object.getPrototypeOf(receive)).toBe(Object.prototype);
    expect(Object.keys(receive)).toEqual(["__proto__"]);
  });

  test("{use} gives the keys of the types", () => {
    const { types } = compiled(
      "{use $rows, $unread, $title = '', $spare = 1}{$title}{foreach $rows as $r}{$r->id}{/foreach}",
    );
    expect(types).toContain("export type Data = {");
    expect(types.match(/(?<=^ {2}readonly )\w+\??/gm)?.sort()).toEqual(["rows", "spare?", "title?", "unread"]);
    expect(types).toContain("readonly id?: Printable");
    expect(types).toContain("render(data: Data");
  });
});

describe("limits", () => {
  const limits = { loopTurns: 20_000, outputSize: 100_000 };
  test.each(
    [
      "{while true}{/while}",
      "{include 'page.ezt'}",
      "{var $a = 'x'}{while true}{$a .= $a}{/while}",
      "{var $a = 1..9999999999}{$a[0]}",
      "{array_count(array_repeat(1..9, 9999999999))}",
      "{str_pad_left('a', 9999999999, 'b')}",
      "{if 1}".repeat(5000),
      `{${"(".repeat(5000)}}`,
      `{1${"+1".repeat(5000)}}`,
      `{var $a}{$a${"[0]".repeat(5000)}}`,
    ].map((source) => [source.slice(0, 50), source]),
  )("%s", (_, source) => {
    expect(errorOf({ "page.ezt": source }, {}, { limits }).code).toBe("limit");
  });

  test("a template of 20,000 tags compiles", () => {
    const engine = createEngine({ dialect: "ezc", backend: "interpret" });
    expect(engine.renderString(`{use $a}${"{if $a}{$a}{/if}{$a}\n".repeat(5000)}`, { a: 1 })).toBe("11\n".repeat(5000));
  }, 30_000);
});
