import fc from "fast-check";
import { loadDocument, loadTemplate } from "ninelives/office";
import { createSite } from "ninelives/site";
import { describe, expect, test } from "vitest";
import { root } from "../../fixtures/office/archive.ts";
import { type Rows, xlsx } from "../../fixtures/office/excel.ts";
import { ods } from "../../fixtures/office/open-document.ts";
import { project } from "../support/project.ts";
import { all, bodyOf, faultOf, merged } from "./support.ts";

const r = [{ n: 1 }, { n: 2 }, { n: 3 }];
const ROW = "[r.n;block=tbs:row;ope=tbs:num]";
const formulasOf = (rows: Rows, data: unknown) => all(bodyOf(xlsx({ S: rows }), data), /<f>(.*?)<\/f>/g);

describe.each([
  ["xlsx", xlsx],
  ["ods", ods],
] as const)("cells of %s", (ending, make) => {
  const cellsOf = (rows: Rows, data: unknown, options = {}) =>
    loadDocument(merged(make({ S: rows }), data, options).bytes).readCells();

  test("get the type that their tag asks for, and keep as text what does not fit it", () => {
    const tags = [
      "[a;ope=tbs:num]",
      "[b;ope=tbs:bool]",
      "[c;ope=tbs:date]",
      "[d;ope=tbs:date]",
      "[e;ope=tbs:num]",
      "[f;ope=tbs:num]",
      "[f;ope=tbs:num;ifempty=7]",
    ];
    const data = {
      a: "0.30000000000000004",
      b: false,
      c: "2024-02-29",
      d: new Date("2024-07-01T10:00:00Z"),
      e: "n/a",
      f: null,
    };
    expect(cellsOf([tags], data, { timeZone: "Europe/Paris" })).toEqual([
      [0.30000000000000004, false, "2024-02-29", "2024-07-01 12:00:00", "n/a", null, 7],
    ]);
  });

  test("keep as text what only the clock or a count past the month's end would make a date", () => {
    const v = ["a", "May", "0000-00-00", "2023-02-29", "tomorrow"];
    expect(cellsOf([["[v.val;block=tbs:cell;ope=tbs:date]"]], { v })).toEqual([v]);
  });

  test("take a time without a day as a duration", () => {
    const v = ["06:00", "1:30 PM", "36:00:00"];
    const expected = ending === "xlsx" ? [0.25, 0.5625, 1.5] : ["06:00:00", "13:30:00", "36:00:00"];
    expect(cellsOf([["[v.val;block=tbs:cell;ope=tbs:time]"]], { v })).toEqual([expected]);
  });

  test("are read from an address as people type it", () => {
    const document = loadDocument(
      make({
        First: [[0]],
        "My sheet": [
          [1, 2],
          [3, 4],
        ],
      }),
    );
    for (const range of ["My sheet!A1:B2", "'My sheet'!b2:a1"])
      expect(document.readCells(range)).toEqual([
        [1, 2],
        [3, 4],
      ]);
  });

  test("keep text as it is", () => {
    const values = ["=1+1", "007", " a  b\tc\nd ", "_x0041_", "<&>"];
    expect(cellsOf([["[v.val;block=tbs:cell]"]], { v: values })).toEqual([values]);
  });

  test("come from an iterable, through many pieces", () => {
    const records = Array.from({ length: 4000 }, (_, n) => ({ n, name: `李雷 ${n}` }));
    const cells = cellsOf([[ROW, "[r.name]"], ["end"]], { r: new Set(records) });
    expect(cells).toEqual([...records.map(({ n, name }) => [n, name]), ["end", null]]);
  });

  test("are the records of a CATS site", async () => {
    const home = project({
      "cats.ini": `plugin=table\nfile=stock.${ending}\nrange=Stock\nrecord=row.html\n`,
      [`stock.${ending}`]: make({
        Notes: [["nothing"]],
        Stock: [
          ["id", "name"],
          [7, "Zoë"],
          [12, "A &amp; B"],
        ],
      }),
      "row.html": "%id%:%name%;",
    });
    const response = await createSite({ root: home.folder })(new Request("http://localhost/?where=id>9"));
    expect(await response.text()).toBe("12:A &amp; B;");
  });

  test("are data for the command line", () => {
    const home = project({
      [`stock.${ending}`]: make({ Notes: [["nothing"]], Stock: [["Stock list"], [], ["id", "name"], [7, "Zoë"]] }),
      "row.html": "%id%:%name%",
    });
    const render = (range: string) =>
      home.cli(["render", "row.html", "--dialect", "cats", "--data", `stock.${ending}`, "--range", range]);
    expect(render("Stock").stdout).toBe("7:Zoë");
    expect(render("Stok").stderr).toMatch(/stock\.\w+:1:1.*has no range "Stok"/);
  });
});

test("a day before Excel's epoch is written as text", () => {
  expect(
    bodyOf(xlsx({ S: [["[d;ope=tbs:date]"]] }), { d: new Date("1850-05-01T00:00:00Z") }, { timeZone: "UTC" }),
  ).toContain(">1850-05-01</t>");
});

describe("references", () => {
  test("to one cell of a block grow wherever a function takes a range", () => {
    const totals = [
      '=COUNTIF(A1,"(,")',
      "=SUMIFS(A1,A1,IF(A1,1,2),A1,A1)",
      "=ROUND(_xlfn.STDEV.S(A1),2)",
      "=SUM(A1*2,A1)",
    ];
    expect(formulasOf([[ROW], totals], { r })).toEqual([
      "COUNTIF(A1:A3,&quot;(,&quot;)",
      "SUMIFS(A1:A3,A1:A3,IF(A1,1,2),A1:A3,A1)",
      "ROUND(_xlfn.STDEV.S(A1:A3),2)",
      "SUM(A1*2,A1:A3)",
    ]);
    expect(bodyOf(ods({ S: [[ROW], ["=SUMIF([.A1];[.A1];[.A1])"]] }), { r })).toContain(
      "SUMIF([.A1:.A3];[.A1];[.A1:.A3])",
    );
  });

  test("follow the rows of a block, from above, inside and below", () => {
    const rows = [
      ["=SUM(A2:A2)", "=A3"],
      [ROW, "=A2*$B$1", "=SUM(A$2:A2)"],
      ["=SUM(A2)", '=LOG10(A3)&amp;"A3"'],
    ];
    expect(formulasOf(rows, { r })).toEqual([
      ...["SUM(A2:A4)", "A5"],
      ...[2, 3, 4].flatMap((row) => [`A${row}*$B$1`, `SUM(A$2:A${row})`]),
      ...["SUM(A2:A4)", "LOG10(A5)&amp;&quot;A3&quot;"],
    ]);
  });

  test("keep the letters of their text and of a sheet's name", () => {
    const sheets = { Größe: [[ROW]], 表: [['=SUM(Größe!A1)&amp;"é李"']] };
    expect(merged(xlsx(sheets), { r }).parts["xl/worksheets/sheet2.xml"]).toContain(
      "SUM(Größe!A1:A3)&amp;&quot;é李&quot;",
    );
  });

  test("to no records name an empty row, never the total itself", () => {
    expect(formulasOf([["head"], [ROW], ["=SUM(A2:A2)", "=SUM(A1:A2)"]], { r: [] })).toEqual([
      "SUM(A1048576:A1048576)",
      "SUM(A1:A1)",
    ]);
  });

  test("that end below all content stay while they cover it", () => {
    expect(formulasOf([["=SUM(A2:A9)", "=SUM(A2:A3)"], [ROW]], { r })).toEqual(["SUM(A2:A9)", "SUM(A2:A5)"]);
  });

  test("in a subtotal cover its own group", () => {
    const rows = [
      ["[g.name;block=tbs:row+tbs:row+tbs:row;sub1=items]"],
      ["[g_sub1.val;block=tbs:row]", "=A1"],
      ["=SUM(A2:A2)"],
    ];
    fc.assert(
      fc.property(fc.array(fc.nat(3), { minLength: 1, maxLength: 4 }), (sizes) => {
        let top = 1;
        const expected = sizes.flatMap((size) => {
          const group = [
            ...new Array(size).fill(`A${top}`),
            size ? `SUM(A${top + 1}:A${top + size})` : "SUM(A1048576:A1048576)",
          ];
          top += size + 2;
          return group;
        });
        expect(formulasOf(rows, { g: sizes.map((size) => ({ name: "g", items: new Array(size).fill(1) })) })).toEqual(
          expected,
        );
      }),
      { seed: 8, numRuns: 20 },
    );
  });

  test("in a group's footer cover that group", () => {
    const rows = [["[g.n;block=tbs:row]"], ["[g.k;block=tbs:row;footergrp=k]", "=SUM(A1:A1)"]];
    expect(formulasOf(rows, { g: [1, 1, 2, 2, 2].map((k) => ({ k, n: 1 })) })).toEqual(["SUM(A1:A2)", "SUM(A4:A6)"]);
  });

  test("follow the cells of a block", () => {
    const rows = [["[r.n;block=tbs:cell;ope=tbs:num]", "", "=SUM(A1:A1)"], ["=C1"]];
    expect(all(bodyOf(xlsx({ S: rows }), { r }), /<c[^>]*><f>.*?</g)).toEqual([
      '<c r="E1"><f>SUM(A1:C1)<',
      '<c r="A2"><f>E1<',
    ]);
  });

  test("that a range of cells shares are written out", () => {
    const shared = ['<c><f t="shared" si="0" ref="B1:C1">A1*2</f></c>', '<c><f t="shared" si="0"/></c>'];
    expect(formulasOf([[ROW, ...shared]], { r: r.slice(1) })).toEqual(["A1*2", "B1*2", "A2*2", "B2*2"]);
  });

  test("follow in other sheets, names, merged ranges, filters and tables, and are calculated on opening", () => {
    const contents = root("table", "").replace("<table ", '<table ref="A1:B2" ');
    const template = xlsx(
      { "My data": [["head"], [ROW], [], ["end"]], Sums: [["=SUM('My data'!A2:A2)+'My data'!A4+A4"]] },
      {
        afterRows:
          '<autoFilter ref="A1:B2"/><mergeCells count="2"><mergeCell ref="A2:B2"/><mergeCell ref="A4:B5"/></mergeCells>',
        names: { values: "'My data'!$A$2:$A$2" },
        parts: [{ name: "xl/tables/table1.xml", kind: "table", type: "spreadsheetml.table", contents }],
      },
    );
    const { parts } = merged(template, { r });
    expect(all(parts["xl/worksheets/sheet1.xml"], / ref="(.*?)"/g)).toEqual([
      "A1:B4",
      "A2:B2",
      "A3:B3",
      "A4:B4",
      "A6:B7",
    ]);
    expect(parts["xl/worksheets/sheet2.xml"]).toContain("<f>SUM('My data'!A2:A4)+'My data'!A6+A4</f></c>");
    expect(parts["xl/workbook.xml"]).toContain(
      `'My data'!$A$2:$A$4</definedName></definedNames><calcPr fullCalcOnLoad="1"/>`,
    );
    expect(parts["xl/tables/table1.xml"]).toContain('ref="A1:B4"');
  });

  test("to one cell cover all its copies in a name, a validation and a conditional format", () => {
    const afterRows =
      '<conditionalFormatting sqref="A1 A2"><cfRule><formula>A1&gt;$A$2</formula></cfRule></conditionalFormatting><dataValidations><dataValidation sqref="A1"/></dataValidations>';
    const names = { values: "S!$A$1", next: "OFFSET(S!$A$1,1,0)" };
    const { parts } = merged(xlsx({ S: [[ROW], [0]] }, { afterRows, names }), { r });
    expect(all(parts["xl/worksheets/sheet1.xml"], /(?:sqref="|<formula>)([^"<]*)/g)).toEqual([
      "A1:A3 A4",
      "A1&gt;$A$4",
      "A1:A3",
    ]);
    expect(all(parts["xl/workbook.xml"], /">([^<]+)/g)).toEqual(["S!$A$1:$A$3", "OFFSET(S!$A$1,1,0)"]);
  });

  test("follow in ods", () => {
    const template = ods(
      { S: [["head"], [ROW, "=[.A2]*2"], ["=SUM([.A2])"]], T: [["=[$S.$A$3]"]] },
      { values: "$S.$A$2:.$A$2" },
    );
    expect(all(bodyOf(template, { r }), /(?:formula|range-address)="(?:of:=)?(.*?)"/g)).toEqual([
      "[.A2]*2",
      "[.A3]*2",
      "[.A4]*2",
      "SUM([.A2:.A4])",
      "[$S.$A$5]",
      "$S.$A$2:.$A$4",
    ]);
  });
});

test("data stays text inside a formula's string and a page header", () => {
  const template = xlsx(
    { S: [['=LEN("[a]")']] },
    { afterRows: "<headerFooter><oddHeader>&amp;C[a]</oddHeader></headerFooter>" },
  );
  const sheet = bodyOf(template, { a: '")&D' });
  expect(sheet).toContain("<f>LEN(&quot;&quot;&quot;)&amp;D&quot;)</f>");
  expect(sheet).toContain("<oddHeader>&#38;C&quot;)&amp;&amp;D</oddHeader>");
});

test("records that can be read only once reach every sheet that names them", () => {
  const book = loadTemplate(xlsx({ A: [[ROW, "[onshow.x]"]], B: [[ROW]] })).merge({ r: r.values(), x: "x" });
  expect([book.readCells("A").at(-1), book.readCells("B")]).toEqual([
    [3, "x"],
    [[1], [2], [3]],
  ]);
});

test("a sheet cannot grow past its last column", () => {
  const fault = faultOf(() => merged(xlsx({ S: [["[v.val;block=tbs:cell]"]] }), { v: new Array(16_385).fill(1) }));
  expect(fault.reason).toContain('sheet "S" would have more than the 16384 columns that a sheet can hold');
});

const SHEETS = { First: [["x"]], Data: [["title"], ["", "id", "name"], ["", 1, "a"], [], ["", 2, "b"]] };

test.each([
  ["Data!$B$2:$C$5", (people: string) => xlsx(SHEETS, { names: { people } })],
  ["$Data.$B$2:.$C$5", (people: string) => ods(SHEETS, { people })],
])("the range %s is read by name and by address", (address, make) => {
  const book = loadDocument(make(address));
  expect(book.readCells("people")).toEqual([
    ["id", "name"],
    [1, "a"],
    [null, null],
    [2, "b"],
  ]);
  expect(book.readCells("C:C", { sheet: "Data", skipBlankRows: true, maxRows: 2 })).toEqual([["name"], ["a"]]);
  expect(book.readCells("$'Data'.$3:$3")).toEqual([[null, 1, "a"]]);
  expect(book.readRecords(address, { skipBlankRows: true, columns: { name: "who" } })).toEqual([
    { who: "a" },
    { who: "b" },
  ]);
  expect(faultOf(() => book.readCells("nobody")).reason).toBe('the workbook has no range "nobody"');
});

test.each(["é", "&", "\t"])("a cell of xlsx holds 32,767 of %j, and no more", (character) => {
  const template = xlsx({ S: [["Notes"], ["[v.val;block=tbs:row]", "[v.val]"], ["End"]] });
  const most = `a${character.repeat(32_765)}a`;
  expect(loadDocument(merged(template, { v: [most] }).bytes).readCells()[1]).toEqual([most, most]);
  expect(() => merged(template, { v: ["", `${most}a`] })).toThrow('row 3 of sheet "S" would have 32768 characters');
});
