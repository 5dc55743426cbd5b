import { createRequire } from "node:module";
import { type FieldInfo, TinyButStrong, type TinyButStrongOptions } from "ninelives/tbs";
import { describe, expect, onTestFinished, test } from "vitest";
import { project } from "../support/project.ts";
import { thrownBy } from "../support/render.ts";

function loaded(source: string, options: TinyButStrongOptions = {}, varRef = {}) {
  const tbs = new TinyButStrong(options);
  tbs.varRef = varRef;
  tbs.source = source;
  tbs.loadTemplate(null);
  return tbs;
}

const LIST = "<i>[b.val;block=i]</i>";

describe("mergeBlock", () => {
  test.each([
    [[["x", "y"]], 2, "<i>x</i><i>y</i>"],
    [[new Set(["x"]).values()], 1, "<i>x</i>"],
    [["num", 2], 2, "<i>1</i><i>2</i>"],
    [["num", { min: 1, max: 6, step: -4 }], 2, "<i>6</i><i>2</i>"],
    [["text", "<hr>[b.val]"], 1, "<hr>[b.val]"],
    [["clear"], 0, ""],
    [["array", "lists[odd]"], 2, "<i>1</i><i>3</i>"],
    [["array", "lists[none]"], 0, ""],
  ])("%j", (args, count, page) => {
    const tbs = loaded(LIST, {}, { lists: { odd: [1, 3] } });
    expect(tbs.mergeBlock("b", ...args)).toBe(count);
    expect(tbs.show()).toBe(page);
  });

  test("gives false without tags, and the records for *", () => {
    const tbs = loaded(`${LIST}[c.val]`);
    expect(tbs.mergeBlock("other", [1])).toBe(false);
    expect(tbs.mergeBlock("b,c,*", [7, 8])).toEqual([7, 8]);
    expect(tbs.mergeBlock("b", [1])).toBe(false);
    expect(tbs.show()).toBe("<i>7</i><i>8</i>7");
  });

  test.each([[[null]], [["mysql"]], [["num", { min: 1 }]], [["num", 1e12]], [["array", "nope"]], [[]]])(
    "refuses %j",
    (args) => {
      expect(thrownBy(() => loaded(LIST).mergeBlock("b", ...args)).code).toMatch(/^bad-|limit/);
    },
  );

  test("cond", () => {
    const tbs = loaded("<p>[z;block=p;when [var.x]=1]a</p><p>[z;block=p;default]b</p>", {}, { x: 2 });
    tbs.mergeBlock("z", "cond");
    expect(tbs.show()).toBe("<p>b</p>");
  });

  test("runs ondata at once, on copies", () => {
    let total = 0;
    const sum = (row: { n: number; sofar?: number }) => {
      total += row.n;
      row.sofar = total;
    };
    const rows = [{ n: 1 }, { n: 2 }];
    const tbs = loaded("<i>[b.sofar;block=i;ondata=sum]</i>[total]", { plugins: { functions: { sum } } });
    tbs.mergeBlock("b", rows);
    tbs.mergeField("total", total);
    expect(tbs.show()).toBe("<i>1</i><i>3</i>3");
    expect(rows).toEqual([{ n: 1 }, { n: 2 }]);
  });

  test("takes data readers", () => {
    const tbs = loaded(`${LIST}<u>[c.val;block=u;p1=z]</u>`, {
      plugins: { readers: { letters: (query: string, parameters) => [...query, ...parameters] } },
    });
    const calls: string[] = [];
    const cursor = {
      tbsdb_open: (_: unknown, query: string) => query.split(""),
      tbsdb_fetch: (letters: string[]) => letters.shift() ?? false,
      tbsdb_close: () => calls.push("closed"),
    };
    tbs.mergeBlock("b", cursor, "xy");
    tbs.mergeBlock("c", "letters", "%p1%");
    expect(tbs.show()).toBe("<i>x</i><i>y</i><u>%</u><u>p</u><u>1</u><u>%</u><u>z</u>");
    expect(calls).toEqual(["closed"]);
  });
});

describe("SQLite", () => {
  const TEMPLATE = "<p>[c.name;block=p]:<i>[t.town;block=i;p1=[c.name];p2=[c.#]]</i></p>";
  function database() {
    const db = new (createRequire(import.meta.url)("node-sqlite3-wasm").Database)();
    onTestFinished(() => db.isOpen && db.close());
    db.exec("CREATE TABLE towns (country TEXT, town TEXT, rank INTEGER)");
    db.exec("INSERT INTO towns VALUES ('fr', 'Paris', 1), ('fr', 'Lyon', 2), ('d''Ivoire', 'Abidjan', 1)");
    return db;
  }

  test("binds %p1%, and needs the database only during the call", () => {
    const db = database();
    const tbs = loaded(TEMPLATE);
    tbs.mergeBlock("c", [{ name: "fr" }, { name: "x' OR '1'='1" }, { name: "d'Ivoire" }]);
    expect(tbs.mergeBlock("t", db, "SELECT town FROM towns WHERE country = '%p1%' ORDER BY rank")).toBe(1);
    db.close();
    expect(tbs.show()).toBe("<p>fr:<i>Paris</i><i>Lyon</i></p><p>x' OR '1'='1:</p><p>d'Ivoire:<i>Abidjan</i></p>");
  });

  test.each([
    ["SELECT town FROM towns WHERE rank > ? AND country LIKE '%%p1%%' AND rank < ? -- %p9%", [1, 3], "Lyon"],
    ["SELECT town FROM towns WHERE country LIKE '%p1%_' AND rank = :rank", { ":rank": 2 }, "Lyon"],
    ["SELECT town FROM towns WHERE rank + 0 = %p2% LIMIT %p2%", undefined, "Paris"],
  ])("%s", (sql, bound, town) => {
    const tbs = loaded(TEMPLATE);
    tbs.mergeBlock("c", database(), "SELECT 'f' AS name");
    tbs.mergeBlock("t", database(), sql, bound);
    expect(tbs.show()).toBe(`<p>f:<i>${town}</i></p>`);
  });

  test("binds each item of a list after IN, and refuses a mark after ORDER BY", () => {
    const tbs = loaded(TEMPLATE);
    tbs.mergeBlock("c", [{ name: "Lyon, Paris" }, { name: "" }, { name: "1) OR (1" }]);
    tbs.mergeBlock("t", database(), "SELECT town FROM towns WHERE town IN (%p1%) ORDER BY rank");
    expect(tbs.show()).toBe("<p>Lyon, Paris:<i>Paris</i><i>Lyon</i></p><p>:</p><p>1) OR (1:</p>");
    const sorted = () =>
      loaded("<i>[t.town;block=i;p1=town]</i>").mergeBlock("t", database(), "SELECT town FROM towns ORDER BY %p1%");
    expect(thrownBy(sorted).code).toBe("bad-query");
  });
});

test("the order of the calls decides what a tag in a tag means", () => {
  const pages = [
    ["y", "x"],
    ["x", "y"],
  ].map((names) => {
    const tbs = loaded("[x;if [val]=[y];then same;else other]");
    for (const name of names) tbs.mergeField(name, 1);
    return tbs.show();
  });
  expect(pages).toEqual(["same", "other"]);
});

test("each call sees the variables and the value as they were then", () => {
  const tbs = loaded("[onload.x][a.v][onshow.x]", {}, { x: 1 });
  const value = { v: 2 };
  tbs.mergeField("a", value);
  value.v = 0;
  tbs.setVarRefItem("x", 3);
  expect(tbs.source).toBe("12[onshow.x]");
  expect(Buffer.from(tbs.showBytes()).toString()).toBe("123");
});

test("a second page parses nothing", () => {
  let searches = 0;
  const braces = (_: string, text: string, offset: number, forward: boolean) => {
    searches++;
    return forward ? text.indexOf("}", offset) : text.lastIndexOf("{", offset);
  };
  const root = project({ "page.html": "{[b.val;block=braces]}" }).folder;
  const page = (rows: number[]) => {
    const tbs = new TinyButStrong({ root });
    tbs.setOption("block_alias", "braces", braces);
    tbs.loadTemplate("page.html");
    tbs.mergeBlock("b", rows);
    return tbs.show();
  };
  expect(page([1])).toBe("{1}");
  searches = 0;
  expect(page([2, 3])).toBe("{2}{3}");
  expect(searches).toBe(0);
});

test("files: computed names, include_path, appending and changes", () => {
  const home = project({
    "page.html": "[onload;tplvars;title=T][onload;file=[var.part];rename row=b]",
    "parts/a.html": "<i>[row.val;block=i]</i>",
    "parts/b.html": "<u>[row.val;block=u]</u>",
    "foot.html": "[b.#][c]",
  });
  const page = (part: string) => {
    const tbs = new TinyButStrong({ root: home.folder });
    tbs.setOption("include_path", "parts");
    tbs.setVarRefItem({ part });
    tbs.loadTemplate("page.html");
    tbs.mergeBlock("b", [1]);
    tbs.loadTemplate("foot.html", "+");
    tbs.mergeField("c", tbs.tplVars.title);
    return tbs.show();
  };
  expect([page("a.html"), page("b.html")]).toEqual(["<i>1</i>[b.#]T", "<u>1</u>[b.#]T"]);
  home.write({ "parts/a.html": "<b>[row.val;block=b]</b>" });
  expect(page("a.html")).toBe("<b>1</b>[b.#]T");
  expect(thrownBy(() => page("../../x")).code).toBe("outside-root");
  expect(thrownBy(() => new TinyButStrong({ root: home.folder }).loadTemplate("none.html")).code).toBe("not-found");
});

test("getBlockSource, replaceFields and getAttValue edit the template", () => {
  const tbs = loaded('<td width="3">[w;att=width][s]</td>[b;block=begin][x][b;block=end]');
  tbs.mergeField("x", "X");
  expect(tbs.getBlockSource("b", true, false)).toEqual({ 1: "X" });
  expect(tbs.getBlockSource("none")).toBe(false);
  expect(tbs.getAttValue("w")).toBe("3");
  tbs.getBlockSource("b", false, true, LIST);
  tbs.replaceFields({ s: { name: "n", frm: "0.0", noerr: true } });
  tbs.mergeBlock("b", [1]);
  tbs.mergeField("n", 2);
  expect(tbs.show()).toBe('<td width="3">2.0</td><i>1</i>');
});

test("assigned merges, objectRef, and fields from a function", () => {
  const tbs = new TinyButStrong();
  tbs.objectRef = { text: { shout: (value: string) => `${value}!` } };
  tbs.assigned = {
    b: { arguments: ["b", "num", 1], auto: "onload" },
    t: {
      arguments: ["t", (name: string, { lang }: { lang: string }) => `${name}/${lang}`, true, { lang: "en" }],
      type: "mergefield",
    },
  };
  tbs.source = `${LIST}[t.a.b] [t.c;lang=fr;onformat=~text.shout]`;
  tbs.loadTemplate(null);
  tbs.mergeField("t");
  expect(tbs.show()).toBe("<i>1</i>a.b/en c/fr!");
  expect(tbs.assigned.b.merged).toBe(1);
});

test("hooks see every field and record, and subtpl gets an instance of its own", () => {
  const box = (value: unknown, { tbs }: FieldInfo) => {
    const inner = tbs as TinyButStrong;
    inner.source = "<b>[v]</b>";
    inner.mergeField("v", value);
    inner.show();
  };
  const hooks = { onFormat: (value: number) => value + 1, onData: (row: { val: number }) => ({ val: row.val * 10 }) };
  const tbs = loaded(`${LIST}[x;onformat=box;subtpl]`, { plugins: { functions: { box }, hooks } });
  tbs.mergeBlock("b", [1]);
  tbs.mergeField("x", 1);
  expect(tbs.show()).toBe("<i>11</i><b>3</b>");
});

test("options", () => {
  const tbs = loaded("{a}{b}{c}{onshow.d}", { plugins: { functions: { wrap: (text: string) => `(${text})` } } });
  tbs.setOption({ chr_open: "{", chr_close: "}", onshow: false });
  tbs.mergeField("a", "<{");
  tbs.setOption("charset", "=wrap");
  tbs.mergeField("b", "<");
  tbs.setOption("charset", false);
  tbs.mergeField("c", "<{");
  expect(tbs.show()).toBe("&lt;&#123;(<)<{{onshow.d}");
  expect(tbs.getOption("auto_merge")).toBe(false);
  expect(thrownBy(() => tbs.setOption("chr_opne", "x")).hint).toContain("chr_open");
});

describe("a tag inside a name", () => {
  const rows = [{ id: 1 }, { id: 2 }];

  test("reaches the function of mergeField, and onformat, with its value", () => {
    const functions = { named: (_: unknown, { name }: FieldInfo) => name };
    const source = "<p>[b;block=p][t.state_[b.id].label] [onshow.x.[b.id];noerr;onformat=named]</p>";
    const tbs = loaded(source, { plugins: { functions } }, { x: {} });
    tbs.mergeBlock("b", rows);
    tbs.mergeField("t", (subname: string) => subname, true);
    expect(tbs.show()).toBe("<p>state_1.label onshow.x.1</p><p>state_2.label onshow.x.2</p>");
  });

  test("is one argument of a method, whatever it holds", () => {
    const tbs = loaded("<p>[b;block=p][onshow.~join(a,[b.id])][c.join([b.id])]</p>");
    const object = { join: (...args: string[]) => `(${args.join("|")})` };
    tbs.objectRef = object;
    tbs.mergeBlock("b", [...rows, { id: "x,y)" }]);
    tbs.mergeBlock("c", [object]);
    expect(tbs.show()).toBe("<p>(a|1)(1)</p><p>(a|2)(2)</p><p>(a|x,y))(x,y))</p>");
  });
});

test("what ondata changes holds for the later blocks of the call", () => {
  const functions = { double: ({ val }: { val: number }) => ({ val: val * 2 }) };
  const tbs = loaded("<i>[a.val;block=i;ondata=double]</i><b>[b.val;block=b]</b>", { plugins: { functions } });
  tbs.mergeBlock("a,b", [1, 2]);
  expect(tbs.show()).toBe("<i>2</i><i>4</i><b>2</b><b>4</b>");
});
