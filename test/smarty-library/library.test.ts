import fc from "fast-check";
import { compile, createEngine, raw } from "ninelives";
import { describe, expect, test } from "vitest";
import { project } from "../support/project.ts";
import { errorOf, renderAll } from "../support/render.ts";

const render = (source, data = {}, options = {}) => renderAll({ "page.tpl": source }, data, options);
const compiled = (source) => compile(source, { filename: "page.tpl", root: project().folder });

describe("with automatic escaping", () => {
  const data = { x: '"><b>', list: ['"><b>'] };

  test.each([
    "{cycle values=$list}{cycle}",
    "{html_table loop=$list cols=$list caption=$x trailpad=$x rows=2}",
    "{html_options name=$x id=$x class=$x options=$list title=$x}",
    "{html_radios name=$x values=$list output=$list label_ids=true}",
    "{html_select_date prefix=$x field_array=$x all_empty=$x all_id=$x}",
    "{html_select_time hour_empty=$x}",
    "{html_image file=$x alt=$x href=$x width=$x height=$x}",
    "{mailto address=$x text=$x}",
    "{math equation='1' format=$x}",
    "{textformat assign=t}{$x}{/textformat}{$t}",
  ])("%s escapes its data once", (source) => {
    const page = render(source, data);
    expect(page).toContain("&quot;&gt;&lt;b&gt;");
    expect(page).not.toMatch(/<b>|&amp;/);
  });

  test("markup that the template spells out, or that is raw, stays", () => {
    expect(render("{cycle values='<i>,<b>'}")).toBe("<i>");
    expect(render("{html_table loop=$cells cols=1}", { cells: [raw("<hr>")] })).toContain("<td><hr></td>");
  });

  test("raw markup is still escaped for a script", () => {
    expect(render("{$x|escape:'javascript'}", { x: raw("'</script>") })).toBe("\\'<\\/script>");
  });
});

describe("modifiers", () => {
  test("constant formats are parsed while compiling", () => {
    const { code } = compiled("{$d|date_format:'%d %B'} {$d|date_format:'j F'} {$n|string_format:'%05.1f'}");
    expect(code).toMatch(/formatStrftime[\s\S]*formatDate[\s\S]*formatPrintf/);
    expect(code).not.toMatch(/parse\w+Format|%/);
  });

  test("date_format uses the zone and the clock of the render", () => {
    const root = project({ "page.tpl": "{'now'|date_format:'%F %R'} {$d|date_format:'H:i'}" }).folder;
    const options = { timeZone: "Asia/Tokyo", now: new Date("2024-12-31T20:00:00Z") };
    expect(createEngine({ root }).render("page.tpl", { d: new Date(0) }, options)).toBe("2025-01-01 05:00 09:00");
  });

  test("a line break gives way to wordwrap's own before a word that is too long", () => {
    expect(render("{$s|wordwrap:4:'|'}", { s: "a\nb\nlongword x" })).toBe("a\nb|longword|x");
  });

  test("to_charset serves only where the bytes are UTF-8 too", () => {
    expect(render("{$s|to_charset|from_charset} {'plain'|to_charset}", { s: "café €" })).toBe("café ? plain");
    expect(errorOf({ "page.tpl": "\n{$s|to_charset}" }, { s: "café" })).toMatchObject({ code: "unsupported", line: 2 });
  });

  test("a PHP function that is not registered is unknown", () => {
    expect(errorOf({ "page.tpl": "{'a'|soundex}" }).code).toBe("unknown-plugin");
  });

  test.each(["{1|range:1000000000}", "{'ab'|str_repeat:999999999}", "{html_table loop=[1] rows=99999999 cols=9}"])(
    "%s stops at the limits, also while compiling",
    (source) => expect(errorOf({ "page.tpl": source }).code).toBe("limit"),
  );

  test("any chain gives the same on both back ends", () => {
    const root = project().folder;
    const engines = ["interpret", "compile"].map((backend) => createEngine({ root, backend, dialect: "smarty" }));
    const modifier = fc.constantFrom(
      "capitalize",
      "truncate:7",
      "wordwrap:4",
      "indent",
      "spacify",
      "strip",
      "strip_tags",
      "escape:'url'",
      "escape:'javascript'",
      "unescape",
      "upper",
      "count_words",
      "string_format:'%6s'",
      "regex_replace:'/\\W+/':'-'",
    );
    const agree = (chain, text) => {
      const [first, second] = engines.map((engine) => engine.renderString(`{$text|${chain.join("|")}}`, { text }));
      return first === second;
    };
    fc.assert(fc.property(fc.array(modifier, { minLength: 1, maxLength: 4 }), fc.string({ unit: "grapheme" }), agree), {
      seed: 5,
      numRuns: 60,
    });
  });
});

describe("{math}", () => {
  test("takes its equation from the data, and never runs it as code", () => {
    const source = "[{math equation=$e x=4}]";
    expect(render(source, { e: "max(x * 2, 3) + 0x10" })).toBe("[24]");
    for (const e of ["process.exit(1)", "constructor(1)", "toString", "`ls`"]) expect(render(source, { e })).toBe("[]");
  });

  test("warns of an equation that prints nothing", () => {
    expect(compiled("{math equation='x + y' x=1}").warnings.map(({ reason }) => reason)).toEqual([
      '"y" is neither an attribute nor a function that {math} allows, so the tag prints nothing',
    ]);
  });

  test("names the line of a fault", () => {
    expect(errorOf({ "page.tpl": "\n{math equation='1/x' x=$x}" }, { x: 0 })).toMatchObject({
      code: "arithmetic",
      line: 2,
    });
    expect(errorOf({ "page.tpl": "{math equation=$e}" }, { e: `${"(".repeat(5000)}1${")".repeat(5000)}` }).code).toBe(
      "limit",
    );
  });
});

test("counters and cycles start again in each render", () => {
  const engine = createEngine({ root: project({ "page.tpl": "{counter}{counter}{cycle values='a,b'}" }).folder });
  expect([engine.render("page.tpl"), engine.render("page.tpl")]).toEqual(["12a", "12a"]);
});

describe("{html_image}", () => {
  const header = (hex) => Buffer.from(hex.replaceAll(" ", "").padEnd(80, "0"), "hex");

  test.each([
    ["PNG", "89504e470d0a1a0a 0000000d 49484452 0000012c 00000002"],
    ["GIF", "474946383961 2c01 0200"],
    ["JPEG", "ffd8 ffe0 0004 0000 ffc2 0011 08 0002 012c"],
    ["lossy WebP", "52494646 00000000 57454250 56503820 00000000 000000 9d012a 2c01 0200"],
    ["lossless WebP", "52494646 00000000 57454250 5650384c 00000000 2f 2b410000"],
    ["VP8X WebP", "52494646 00000000 57454250 56503858 0a000000 00000000 2b0100 010000"],
  ])("measures a %s file under the root", (_, hex) => {
    const page = renderAll({ "page.tpl": "{html_image file='/img/a'}", "img/a": header(hex) });
    expect(page).toBe('<img src="/img/a" alt="" width="300" height="2" />');
  });

  test("cannot measure a file that the data names", () => {
    expect(errorOf({ "page.tpl": "{html_image file=$f}" }, { f: "a.png" }).code).toBe("unsupported");
  });
});
