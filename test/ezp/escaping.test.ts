import { raw } from "ninelives";
import { expect, test } from "vitest";
import { render } from "./support.ts";

const data = { x: "<a&b>", list: ["<i>", "&"], lines: "<\n>", marked: raw("<b>"), yes: true };
const X = "&lt;a&amp;b&gt;";

test.each([
  ["{$x}", X],
  ["{$x|wash}", X],
  ["{$x|wash|wash}", X],
  ["{def $y=$x|wash}{$y}", X],
  ["{$x|wash|trim|downcase}", X],
  ["{$marked}{$marked|wash}{$marked|upcase}", "<b>&lt;b&gt;<B>"],
  ['{set-block variable=y}<a href="{$x}">&{/set-block}{$y|wash}', `&lt;a href=&quot;${X}&quot;&gt;&amp;`],
  ["{set-block variable=y}<p>{$x}{/set-block}{$y|wash|trim}", `&lt;p&gt;${X}`],
  ["{set-block variable=y}<p>{$x}</p>{/set-block}{$y}", `<p>${X}</p>`],
  ["{append-block variable=y}<p>{$x}{/append-block}{$y|append($x)|implode('|')}", `<p>${X}|${X}`],
  ["{def $y=concat($x|wash,$x)}{$y}", X + X],
  ["{$lines|nl2br}{$lines|wash|break}", "&lt;<br />\n&gt;".repeat(2)],
  ["{$x|simpletags}", X],
  ["{concat('a@b.c',$x)|wash(email)}", `a<span class="spamfilter">SPAMFILTER</span>@b.c${X}`],
  ["{$x|wash(javascript)}", "\\074a\\046b\\076"],
  ["{$list|attribute(show)|contains('<i>')}", ""],
])("data is escaped exactly once in %s", (template, output) => {
  expect(render(template, data)).toBe(output);
});

test.each([
  ["{'<br>'}", "<br>"],
  ["{concat('<b>',$x,'</b>')}", `<b>${X}</b>`],
  ["{concat('<b>',$x)|trim}", `<b>${X}`],
  ["{$yes|choose('',' class=\"on\"')}{cond($yes,'<hr>')}{first_set($no,'&nbsp;')}", ' class="on"<hr>&nbsp;'],
  ["{$list|implode('<br>')}", "&lt;i&gt;<br>&amp;"],
  ["{'<b>%1</b>'|i18n('c',,array($x))}", `<b>${X}</b>`],
  ["{'Edit <%1>'|i18n('c',,array($x))|wash}", `Edit &lt;${X}&gt;`],
  ["{864000|datetime(custom,'%Y&nbsp;<br>')}{0|datetime(custom,$x)}", `1970&nbsp;<br>${X}`],
  ["{def $y='<br>' $z=cond($yes,' class=\"on\"')}{$y}{$z}{$y|wash}", '<br> class="on"&lt;br&gt;'],
  ["{let y=concat('<b>',$x)}{$y}{set y='&nbsp;'}{$y}{/let}", `<b>${X}&nbsp;`],
  ["{def $y=concat('?a&b=',$x)}{$y|urlencode}", "%3Fa%26b%3D%3Ca%26b%3E"],
  ["{concat('&',$x)|urlencode}", "%26%3Ca%26b%3E"],
])(
  "a string of the template's own is markup where it is printed, or is stored and looks it: %s",
  (template, output) => {
    expect(render(template, data)).toBe(output);
  },
);

test("autolink escapes the text, and the address inside its attributes", () => {
  const link = "http://a&quot;b?x&amp;y";
  expect(render("{$text|autolink}", { text: '<i> http://a"b?x&y' })).toBe(
    `&lt;i&gt; <a href="${link}" title="${link}">${link}</a>`,
  );
});

test("an include's parameter is escaped where it is printed", () => {
  expect(render({ "main.tpl": "{include uri='design:p.tpl' a=$x b=$x|wash}", "p.tpl": "{$a}{$b}" }, data)).toBe(X + X);
});

test.each(["original", "none"] as const)("with escape %s, only wash escapes", (mode) => {
  expect(render("{$x}{$x|wash}{$lines|nl2br}", data, { escape: mode })).toBe(`<a&b>${X}<<br />\n>`);
});
