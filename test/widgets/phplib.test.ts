import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { raw } from "ninelives";
import { Menu, SqlQuery, Table, Tree } from "ninelives/widgets";
import sqlite from "node-sqlite3-wasm";
import { describe, expect, onTestFinished, test } from "vitest";
import { thrownBy } from "../support/render.ts";

const all = (html: unknown, pattern: RegExp) => Array.from(`${html}`.matchAll(pattern), ([, found]) => found);

describe("Table", () => {
  const rows = [
    { id: 7, name: "<Tom>", größe: 0.1 + 0.2 },
    { id: 8, name: raw("<b>Kit</b>"), größe: null },
  ];
  const cells = (html: unknown) => all(html, /<t[hd]\b[^>]*>(.*?)<\/t[hd]>/g);

  test("shows every column of objects, Maps and lists", () => {
    expect(cells(new Table().render(rows))).toEqual(["7", "&lt;Tom&gt;", "0.30000000000000004", "8", "<b>Kit</b>", ""]);
    expect(cells(new Table().render([new Map([["at", new Date(0)]])]))).toEqual(["1970-01-01T00:00:00.000Z"]);
    expect(cells(new Table({ filter: /1/ }).render([["a", "b"]]))).toEqual(["b"]);
  });

  test("chooses, renames and adds columns", () => {
    const table = new Table({
      fields: ["name", "id"],
      heading: true,
      mapCols: { name: "Name & co" },
      cells: { id: ({ id }) => `<${id}>` },
      extra: [{ heading: "Row", cell: (_, index) => index }],
      check: "id",
    });
    expect(cells(table.render(rows, { start: 1 }))).toEqual([
      ...["", "Name &amp; co", "id", "Row"],
      ...['<input type="checkbox" name="id[1]" value="8" aria-label="Row 2" />', "<b>Kit</b>", "&lt;8&gt;", "1"],
    ]);
    expect(table.toCsv(rows)).toBe("Name & co,id\r\n<Tom>,7\r\n<b>Kit</b>,8\r\n");
    expect(table.toCsv([], { separator: ";" })).toBe("Name & co;id\r\n");
  });

  test("a page reads no further than it must, and links to its neighbours", () => {
    let read = 0;
    function* endless() {
      for (;;) yield { n: read++ };
    }
    const link = (start: number) => `?a&s=${start}`;
    const page = new Table().render(endless(), { start: 3, count: 2, link });
    expect([cells(page), all(page, /href="(.*?)"/g), read]).toEqual([["3", "4"], ["?a&amp;s=1", "?a&amp;s=5"], 6]);
    expect(`${new Table().render(rows, { count: 2, link })}`).not.toContain("<nav");
  });

  test("a cell that a spreadsheet would run stays text", () => {
    const risky = ["=1+1", "+1", "-1+1", "@SUM(A1)", " =1", "\t1", "\r1", "\n=1", "＝1"];
    const read = (values: unknown[]) => parse(new Table().toCsv([values]))[0];
    expect(read(risky)).toEqual(risky.map((text) => `'${text}`));
    expect(read([-5, "-1.5", -1e21, "a=1"])).toEqual(["-5", "-1.5", "-1e+21", "a=1"]);
    expect(new Table({ heading: true }).toCsv([{ "=h": "a;=1" }])).toBe('\'=h\r\n"a;=1"\r\n');
  });

  test("other text comes back from CSV unchanged", () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a,;|" \né') });
    const property = fc.property(fc.array(cell, { minLength: 1 }), fc.constantFrom(...",;|\t"), (row, separator) => {
      const csv = new Table().toCsv([row], { separator });
      expect(parse(csv, { delimiter: separator, skip_empty_lines: true })).toEqual([row]);
    });
    fc.assert(property, { seed: 3 });
  });

  test("bad rows and pages are named", () => {
    expect(thrownBy(() => new Table().render([{ a: 1 }, { a: [] }])).message).toMatch(/row 2 .* "a"/);
    expect(thrownBy(() => new Table().toCsv([null])).message).toBe("row 1 is not a record");
    expect(thrownBy(() => new Table().render([], { start: Number.NaN })).code).toBe("bad-call");
  });
});

describe("Menu", () => {
  const titles = { "": "Home", "/10": "Ten", "/2": "A & B", "/2/1": "Köln", "/2/1/1": "Deep", "/10/1": "Other" };
  const options = {
    urlmap: { "/": "", "/ten.php": "/10", "/ab/": "/2", "/köln": "/2/1", "/deep": "/2/1/1", "/other": "/10/1" },
    items: Object.fromEntries(Object.entries(titles).map(([position, title]) => [position, { title }])),
  };
  const menu = new Menu(options);
  const shown = (html: unknown) => all(html, /<a [^>]*>(.*?)</g).join();

  test("unfolds along the address, in the order of the positions", () => {
    expect(shown(menu.render("/"))).toBe("Home,A &amp; B,Ten");
    expect(shown(menu.render("/deep"))).toBe("Home,A &amp; B,Köln,Deep,Ten");
    expect(shown(new Menu({ ...options, nomain: true }).render("/ten.php"))).toBe("A &amp; B,Ten,Other");
    expect(shown(menu.sitemap())).toBe("Home,A &amp; B,Köln,Deep,Ten,Other");
  });

  test.each([
    ["/k%C3%B6ln?x=/deep#top", "Home : A &amp; B : Köln"],
    [new URL("https://example.org/ab/any/file.html"), "Home : A &amp; B"],
    ["/ab", "Home : A &amp; B"],
    ["/abc%", "Home"],
  ])("%s is at %s", (address, title) => {
    expect(`${menu.title(address)}`).toBe(title);
    expect(all(menu.render(address), /aria-current="page">(.*?)</g)).toEqual(title.split(" : ").slice(-1));
  });

  test("a position without its item or its parent is refused", () => {
    expect(thrownBy(() => new Menu({ urlmap: { "/a": "/1" }, items: {} })).message).toContain('"/1"');
    expect(thrownBy(() => new Menu({ urlmap: {}, items: { "/1/1": { title: "x" } } })).message).toContain('under "/1"');
  });
});

describe("Tree", () => {
  const data = { src: { 0: "<own>", a: "1", lib: { b: "2" } }, list: ["x"], empty: {} };

  test("a template gets each node's value, path and place", () => {
    const list = "{foreach $nodes as $n}{$n.path}={$n.value} {$n.depth}:{$n.count}/{$n.total}|{$n.children}{/foreach}";
    expect(`${new Tree({ delimiter: "/", templates: { list } }).render(data)}`.split("|")).toEqual([
      ...["src=&lt;own&gt; 1:1/3", "src/a=1 2:2/3", "src/lib= 2:3/3", "src/lib/b=2 3:1/1"],
      ...["list= 1:2/3", "list/0=x 2:1/1", "empty= 1:3/3", ""],
    ]);
  });

  test("branches fold by path", () => {
    const html = new Tree({ isOpen: (path) => path === "src^lib" }).render(data);
    expect(all(html, /<details open><summary>(.*?)</g)).toEqual(["lib"]);
    expect(all(html, /<details><summary>(.*?)</g)).toEqual(["src: &lt;own&gt;", "list"]);
  });

  test("a tree that holds itself is an error", () => {
    const loop = {};
    expect(thrownBy(() => new Tree().render(Object.assign(loop, { loop }))).code).toBe("limit");
  });
});

describe("SqlQuery", () => {
  const columns = ["order", "t.n"];
  const sent = (...conditions: string[][]) => ({
    query: Object.fromEntries([
      ["count", conditions.length],
      ...conditions.flatMap((parts, row) =>
        ["column", "comparison", "value", "join"].map((part, index) => [`${part}_${row + 1}`, parts[index]]),
      ),
    ]),
  });

  test("what is typed is only ever a value", () => {
    const database = new sqlite.Database(":memory:");
    onTestFinished(() => database.close());
    database.exec("CREATE TABLE t (`order` TEXT, n INTEGER)");
    const texts = ["100%", "1000", "a_b", "axb", "' OR 1=1 --", "wow!", "a\\b"];
    for (const [n, text] of texts.entries()) database.run("INSERT INTO t VALUES (?, ?)", [text, n]);
    const find = (...conditions: string[][]) => {
      const { sql, parameters } = new SqlQuery({ columns }).where(sent(...conditions));
      return database.all(`SELECT n FROM t WHERE ${sql} AND n >= 0`, parameters).map(({ n }) => n);
    };
    expect(["%", "_", "' OR", "!", "\\"].map((value) => find(["order", "like", value]))).toEqual([
      [0],
      [2],
      [4],
      [5],
      [6],
    ]);
    expect(find(["t.n", "=", ""], ["t.n", "<", "1", "or"], ["t.n", ">=", "6", "or"])).toEqual([0, 6]);
  });

  test("PostgreSQL gets its own quotes and placeholders", () => {
    const query = new SqlQuery({ columns, database: "postgresql" });
    expect(query.where(sent(["order", "like", "a"], ["t.n", "<>", "0", "or"]))).toEqual({
      sql: `(CAST("order" AS TEXT) ILIKE $1 ESCAPE '!' OR "t"."n" <> $2)`,
      parameters: ["%a%", "0"],
    });
    expect(query.where({})).toBeUndefined();
  });

  test.each([[["secret", "=", "1"]], [["order", "= 1 OR 1 =", "1"]], [["order", "=", "1", "union"]]])(
    "%j is refused",
    (condition) => expect(thrownBy(() => new SqlQuery({ columns }).where(sent(condition))).code).toBe("bad-query"),
  );

  test("the form grows and shrinks within its bounds", () => {
    const size = (query, options = {}) =>
      all(new SqlQuery({ columns, ...options }).render({ query }), /(type="text")/g).length;
    const sizes = [
      {},
      { count: 2, more: "" },
      { count: 2, fewer: "" },
      { count: 1, fewer: "" },
      { count: "999999999" },
    ];
    expect(sizes.map((query) => size(query))).toEqual([1, 3, 1, 1, 20]);
    expect(size({ count: 5, more: "" }, { variable: false, conditions: 2 })).toBe(2);
  });

  test("it speaks German", () => {
    const html = new SqlQuery({ columns, language: "de", conditions: 2 }).render();
    expect(all(html, /value="(\w+)" type="submit"/g)).toEqual(["Suchen", "Mehr", "Weniger"]);
    expect(`${html}`).toContain('<option value="or">oder</option>');
  });
});

test("a table's page is not given as text", () => {
  const page = { start: 1, count: "1", link: String };
  for (const method of ["render", "toCsv"]) expect(() => new Table()[method]([{ a: 1 }], page)).toThrow('"1" rows');
});
