import { type CacheStore, createEngine, type EzpPlugins, memoryStore, raw } from "ninelives";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { buildAll } from "../support/render.ts";
import { faultOf, render } from "./support.ts";

const plugins: EzpPlugins = {
  operators: {
    ezurl: (path: string, quotes?: string) => (quotes === "no" ? `/${path}` : raw(`"/${path}"`)),
    fetch: (_, module: string, name: string, { id }: { id: number }) => ({ name: `${module}/${name}/${id}` }),
  },
  functions: {
    node_view_gui: ({ node }: { node: { kind: string } }, page) =>
      page.include("design:node.tpl", { node }, { kind: node.kind }),
    plain: () => "<",
  },
  blocks: { panel: ({ title }, content) => `<div title="${title}">${content}</div>` },
};

test("operators get the input and their arguments", () => {
  const template = "{'a'|ezurl} {'a&b'|ezurl(no)} {fetch(content,node,hash(id,2)).name}";
  expect(render(template, {}, { plugins })).toBe('"/a" /a&amp;b content/node/2');
});

test("a plug-in replaces the built-in of its name", () => {
  const operators = { wash: () => "washed", i18n: (text: string) => `[${text}]` };
  expect(render("{$x|wash}{'a'|i18n}", {}, { plugins: { operators } })).toBe("washed[a]");
});

test("a function renders a design's template under its own keys, in a namespace of its own", () => {
  const files = {
    "main.tpl": "{foreach $nodes as $n}{node_view_gui node=$n}{/foreach}{include uri='design:node.tpl'}",
    "node.tpl": "<p>{$node.kind}{$site}{$#site}</p>",
    "article.tpl": "<article>",
  };
  const overrides = [{ source: "node.tpl", file: "article.tpl", match: { kind: "article" } }];
  const data = { site: "S", nodes: [{ kind: "<" }, { kind: "article" }] };
  expect(render(files, data, { plugins, overrides })).toBe("<p>&lt;S</p><article><p>SS</p>");
});

test("a block gets its content; a function's text is escaped", () => {
  expect(render("{panel title=T}{$x}{plain}{/panel}", { x: "&" }, { plugins })).toBe('<div title="T">&amp;&lt;</div>');
});

test("a build imports its plug-ins", async () => {
  const module = `export const operators = { twice: (n) => n * 2 };
    export const functions = { gui: (parameters, page) => page.include("design:p.tpl", parameters) };`;
  const { index } = await buildAll({ "main.tpl": "{gui n=2|twice}", "p.tpl": "<{$n}>" }, { dialect: "ezp" }, module);
  expect(index.render("main.tpl", {})).toBe("<4>");
});

test("every missing plug-in is reported, by kind", () => {
  const error = faultOf("{$a|upcas}\n{node_view_gui a=1}{box}{ezini(a)}{/box}");
  const reasons = [error, ...(error.others ?? [])].map(({ reason }) => reason);
  expect(reasons).toEqual([
    'unknown operator "upcas"',
    'unknown function "node_view_gui"',
    'unknown block "box"',
    'unknown operator "ezini"',
  ]);
  expect(error.hint).toContain("upcase");
});

test("an object's attribute() hides its properties and methods", () => {
  class Node {
    name = "property";
    secret = "s";
    children = () => [{ name: "child" }];
    attribute = (name: string) => (name === "children" ? this.children() : name === "name" ? "attribute" : undefined);
  }
  const template =
    "{$node.name} {$node.children.0.name} [{$node.secret}] {$plain.any} {is_object($plain)} {$record.name}";
  const record = new (class {
    name = "field";
  })();
  expect(render(template, { node: new Node(), plain: { attribute: (name: string) => `${name}!` }, record })).toBe(
    "attribute child [] any! 1 field",
  );
});

test.each(["compile", "interpret"] as const)(
  "cache-block keeps output by its keys until it expires (%s)",
  (backend) => {
    const home = project({
      "main.tpl": "{cache-block keys=array($key) expiry=60}{$x}{/cache-block}{cache-block expiry=0}{$x}{/cache-block}",
    });
    const engine = createEngine({ root: home.folder, dialect: "ezp", backend, cache: memoryStore() });
    const at = (seconds: number, key: string, x: number) =>
      engine.render("main.tpl", { key, x }, { now: new Date(seconds * 1000) });
    expect([at(0, "a", 1), at(59, "a", 2), at(59, "b", 3), at(61, "a", 4), at(1e9, "a", 5)]).toEqual([
      "11",
      "11",
      "31",
      "41",
      "51",
    ]);
    home.write({ "main.tpl": "{cache-block keys=array($key) expiry=60}{$x}!{/cache-block}" });
    expect(at(1e9, "a", 6)).toBe("6!");
  },
);

test("engines share cached blocks only through a store that they are given", () => {
  const pages = (cache?: CacheStore) =>
    [1, 2].map((x) => createEngine({ dialect: "ezp", cache }).renderString("{cache-block}{$x}{/cache-block}", { x }));
  expect(pages()).toEqual(["1", "2"]);
  expect(pages(memoryStore())).toEqual(["1", "1"]);
});
