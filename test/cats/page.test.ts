import { createEngine } from "ninelives";
import { describe, expect, test } from "vitest";
import { project } from "../support/project.ts";
import { errorOf, renderAll } from "../support/render.ts";

const numbered = (count: number) => Array.from({ length: count }, (_, index) => ({ n: index + 1 }));
const LIST = { "cats.ini": "table=t.html\nrecord=r.html", "t.html": "$record$", "r.html": "%n%," };

describe("cats.ini", () => {
  test("deeper files win, and names are relative to the file that gives them", () => {
    const files = {
      "a/b/cats.ini": "[defaults]\r\nrecord=r.html\r\ncolor = #fff ; a comment\r\ngone=null\r\n",
      "cats.ini": '\uFEFF[defaults]\npage=p.html\ngone=1\ntitle="A ; B"\n[keywords]\nfoot=&copy; 2026',
      "p.html": "!title!|!color!|!gone!|$foot$|$body$",
      "a/b/r.html": "%n%",
    };
    expect(renderAll(files, { records: numbered(2) })).toBe("A ; B|#fff|!gone!|&copy; 2026|12");
  });

  test("every fault is reported at its own line", () => {
    const error = errorOf({ "cats.ini": "[defaults]\noops\nrecord=gone.html\nlimit=ten\npage=../x.html" });
    expect([error, ...(error.others ?? [])].map(({ code, line }) => `${code} ${line}`).sort()).toEqual([
      "bad-query 4",
      "not-found 3",
      "outside-root 5",
      "syntax 2",
    ]);
  });
});

test("a page whose parameters are in capitals is refused, not left empty", () => {
  expect(errorOf({ "cats.ini": "\nRECORD=r.html" })).toMatchObject({ line: 2, hint: "write record" });
});

describe("layout", () => {
  test("a template cannot insert itself or an outer one", () => {
    const files = { "cats.ini": "page=p\nbody=b\nnav=n", p: "$page$($body$)", b: "$page$$body$$nav$", n: "[$nav$]" };
    expect(renderAll(files)).toBe("$page$($page$$body$[$nav$])");
  });

  test("stripes and rules go row by row through columns", () => {
    const files = {
      "cats.ini": "record1=a\nrecord3=b\nhr=h\nvalign=top",
      a: "a#rownum#.#colnum#",
      b: "b#recordnum#",
      h: "-",
    };
    const cell = (text: string) => `<td align="&quot;" valign="top">${text}</td>`;
    expect(renderAll(files, { records: numbered(4), params: { columns: 2, align: '"', limit: "1,3" } })).toBe(
      `<table><tr>${cell("a1.1")}${cell("a1.2")}</tr><tr><td colspan="2">-</td></tr><tr>${cell("b4")}<td></td></tr></table>`,
    );
    expect(renderAll(files, { records: numbered(3) })).toBe("a1.1-b2-a3.1");
    expect(renderAll(files, { records: [], params: { columns: 2 } })).toBe("");
  });
});

describe("query", () => {
  const records = [
    { n: "b", v: "10" },
    { n: "B2", v: 9 },
    { n: "it's", v: "x" },
    { n: "a_c", v: null },
    { n: "É", v: 10 },
  ];
  test.each([
    [{ where: "v >= 10 and not n = 'B'" }, "it&#039;s,É,"],
    [{ where: "n = 'it''s' OR `v` in (9, 11)" }, "B2,it&#039;s,"],
    [{ where: "n not like 'b%' and n <> \"é\"" }, "it&#039;s,a_c,"],
    [{ where: "n like '_\\_%'" }, "a_c,"],
    [{ where: "v = 9 or v = 10 and n = 'b'" }, "b,B2,"],
    [{ search: "é" }, "É,"],
    [{ search: "10", in: "n" }, ""],
    [{ order: "v" }, "a_c,B2,b,É,it&#039;s,"],
    [{ order: "v", sort: "d" }, "it&#039;s,b,É,B2,a_c,"],
    [{ order: "v, n", sort: "d", limit: "1,2" }, "É,b,"],
  ])("%j", (params, expected) => {
    expect(renderAll(LIST, { records, params })).toBe(expected);
  });

  test.each([
    [{ where: "n = 'a" }, "a quote is not closed"],
    [{ where: "(n = 1" }, '")" is missing at the end'],
    [{ where: "n = 1; drop" }, "cannot read"],
    [{ where: `${"(".repeat(5000)}n = 1` }, "too many brackets"],
    [{ where: "n = b" }, 'no record has a field "b"'],
    [{ order: "constructor" }, 'no record has a field "constructor"'],
    [{ sort: "up" }, "a, d or r"],
    [{ columns: "1e9" }, "from 1 to 1000"],
    [{ limit: "-1" }, "offset,count"],
  ])("refuses %#", (params, reason) => {
    expect(errorOf(LIST, { records, params })).toMatchObject({
      code: "bad-query",
      reason: expect.stringContaining(reason),
    });
  });

  test("a random order keeps every record, and the caller's list", () => {
    const list = Object.freeze(numbered(50));
    const page = createEngine({ root: project(LIST).folder }).render("cats.ini", {
      records: list,
      params: { sort: "r" },
    });
    const shown = page.split(",", 50).map(Number);
    expect(shown).not.toEqual(list.map(({ n }) => n));
    expect(shown.sort((a, b) => a - b)).toEqual(list.map(({ n }) => n));
  });
});

describe("slices", () => {
  const links = (limit: string | undefined, url: string, words: string) =>
    renderAll({ ...LIST, "t.html": words }, { records: numbered(7), params: { limit }, url }, { escape: "none" });
  const ALL = "#slicefirst# #sliceprevious# #slicenext# #slicelast# #sliceall#";

  test("links keep the other parameters, and stay put at either end", () => {
    expect(links("3,3", "/l?q=a+b&limit=3,3&x#top", "#slicefirst# #slicenext# #sortdesc#")).toBe(
      "/l?q=a+b&limit=0,3&x#top /l?q=a+b&limit=6,3&x#top /l?q=a+b&limit=3,3&x&sort=d#top",
    );
    expect(links("3", "/l", ALL)).toBe("/l /l /l?limit=3,3 /l?limit=6,3 /l?limit=null");
    expect(links("6,3", "/l", ALL)).toBe("/l?limit=0,3 /l?limit=3,3 /l /l /l?limit=null");
    expect(links(undefined, "/l", ALL)).toBe("/l /l /l /l /l");
  });

  test("the list of slices escapes its addresses in every mode", () => {
    expect(links("4,4", '/?a="', "#slicenav#")).toBe(
      '<a href="/?a=&quot;&amp;limit=0,4">1</a> <a href="/?a=&quot;&amp;limit=4,4" aria-current="page">2</a>',
    );
  });

  test("past the end nothing is shown", () => {
    expect(links("9,3", "", "#first# #last# #return# #match# #slicecount#")).toBe("0 0 0 7 3");
  });
});

describe.each(["compile", "interpret"] as const)("a stream of records (%s)", (backend) => {
  const render = (table: string, records: unknown, params = {}) =>
    createEngine({ root: project({ ...LIST, "t.html": table }).folder, backend }).render("cats.ini", {
      records,
      params,
    });

  test.each(["#total#:$record$", "$record$:#match#/#total#", "$record$$record$"])(
    "gives what a list gives in %s",
    (table) => {
      for (const params of [{}, { where: "n > 2", limit: "1,2" }, { order: "n", sort: "d" }]) {
        expect(render(table, numbered(6).values(), params)).toBe(render(table, numbered(6), params));
      }
      expect(render(table, [["n"], [1], [2]].values())).toBe(render(table, numbered(2)));
    },
  );

  test("is read no further than the limit, and then closed", () => {
    const log: unknown[] = [];
    function* endless() {
      try {
        for (let n = 1; log.push(n); n++) yield { n };
      } finally {
        log.push("closed");
      }
    }
    expect(render("$record$", endless(), { limit: 2 })).toBe("1,2,");
    expect(log).toEqual([1, 2, "closed"]);
  });

  test("is written while it is read, even with a total at the end", () => {
    const engine = createEngine({ root: project({ ...LIST, "t.html": "$record$#total#" }).folder, backend });
    let read = 0;
    function* records() {
      while (read < 100_000) yield { n: ++read };
    }
    const readAtWrite: number[] = [];
    engine.renderTo("cats.ini", { records: records() }, () => readAtWrite.push(read));
    expect(readAtWrite[0]).toBeLessThan(20_000);
    expect(readAtWrite.at(-1)).toBe(100_000);
  });
});
