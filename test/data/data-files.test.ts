import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { formatOf } from "../../src/data/formats.ts";
import { bytesInput, type DataOptions } from "../../src/data/input.ts";
import { readWith } from "../../src/data/read.ts";
import { readTable } from "../../src/data/table.ts";

const readData = (input, options) => readWith(formatOf(input, options), input, options);
const OPTIONS: DataOptions = { spell: (setting, value) => `<${setting} ${value}>`, warn: () => {} };
const input = (name: string, contents: string | Uint8Array) => bytesInput(name, Buffer.from(contents));
const read = (name: string, contents: string | Uint8Array, options = {}) =>
  readData(input(name, contents), { ...OPTIONS, ...options });

function refusal(name: string, contents: string | Uint8Array, options = {}) {
  try {
    return `accepted: ${JSON.stringify(read(name, contents, options))}`;
  } catch (error) {
    return `${error.message} (${error.hint})`;
  }
}

const CLEAN = "id,name,price\n007,Zoë Müller,1.50\n010,René €,20\n";
const RECORDS = [
  { id: "007", name: "Zoë Müller", price: "1.50" },
  { id: "010", name: "René €", price: "20" },
];

describe("a table as people save it reads like a clean one", () => {
  const forms = {
    clean: CLEAN,
    "byte-order mark": `\uFEFF${CLEAN}`,
    "UTF-16": iconv.encode(CLEAN, "utf-16le", { addBOM: true }),
    "UTF-16, big end first": iconv.encode(CLEAN, "utf-16be", { addBOM: true }),
    "Excel's Unicode text": iconv.encode(CLEAN.replaceAll(",", "\t"), "utf-16le", { addBOM: true }),
    "Windows-1252": iconv.encode(CLEAN, "windows-1252"),
    semicolons: CLEAN.replaceAll(",", ";"),
    tabs: CLEAN.replaceAll(",", "\t"),
    bars: CLEAN.replaceAll(",", "|"),
    "Excel's separator line": `sep=;\n${CLEAN.replaceAll(",", ";")}`,
    CRLF: CLEAN.replaceAll("\n", "\r\n"),
    CR: CLEAN.replaceAll("\n", "\r"),
    "mixed line ends": CLEAN.replace("\n", "\r\n"),
    "no last line end": CLEAN.trimEnd(),
    "blank rows": `\n${CLEAN.replaceAll("\n", "\n \n,,\n")}`,
    "spaces around cells": CLEAN.replaceAll(",", " , "),
    "all in quotes": CLEAN.replace(/[^,\n]+/g, '"$&"'),
    "empty columns at both sides": CLEAN.replace(/.+/g, ",$&,"),
    "a Markdown table": CLEAN.replace("\n", "\n---,:--,--:\n").replace(/.+/g, ",$&,").replaceAll(",", "|"),
    "a Ctrl-Z at the end": `${CLEAN}\x1a`,
    "a title": `Price list\n${CLEAN}`,
    "a padded title and a gap": `Price list,,\n,,\n${CLEAN}`,
    "a title with a comma": `Prices, spring\n\n${CLEAN.replaceAll(",", ";")}`,
    "several titles": `Price list\nSpring\nAll shops\nDraft\n${CLEAN}`,
    "export details": `Exported,2024-01-02\nBy,shop\n\n${CLEAN}`,
    "labelled details": `Exported:,2024-01-02\n${CLEAN}`,
    "a code fence": `\`\`\`csv\n${CLEAN}\`\`\`\n`,
  };
  test.each(Object.entries(forms))("%s", (_, contents) => {
    expect(read("a.CSV", contents)).toEqual(RECORDS);
    expect(read("(standard input)", contents)).toEqual(RECORDS);
  });
});

test.each([
  [
    "decimal commas",
    "a;b\n1,5;2,5\n3,5;4,5\n",
    [
      { a: "1,5", b: "2,5" },
      { a: "3,5", b: "4,5" },
    ],
  ],
  ["one column", "name\nx;y\nz\nw\n", [{ name: "x;y" }, { name: "z" }, { name: "w" }]],
  [
    "short rows",
    "a,b,c\n1\n2\n3,4\n",
    [
      { a: "1", b: "", c: "" },
      { a: "2", b: "", c: "" },
      { a: "3", b: "4", c: "" },
    ],
  ],
  ["empty cells between tabs", 'a\tb\tc\n\t"x"\t\n', [{ a: "", b: "x", c: "" }]],
  ["an inch mark", 'a,b\n6" nail," x "\n', [{ a: '6" nail', b: " x " }]],
  ["unnamed row labels", ",a\n0,x\n", [{ column1: "0", a: "x" }]],
  ["years as names", "Sales\n\nshop,2023\nx,1\n", [{ shop: "x", 2023: "1" }]],
  ["a header alone", "a,b\n", []],
  ["nothing", "", []],
])("a table with %s", (_, text, records) => expect(read("a.csv", text)).toEqual(records));

test("a column may be named __proto__", () => {
  const [record] = read("a.csv", "__proto__,b\nx,y\n");
  expect(Object.entries(record)).toEqual([
    ["__proto__", "x"],
    ["b", "y"],
  ]);
});

describe("what is ambiguous or broken names its line, its cause and the setting", () => {
  test.each([
    ["a,b;c\nd,e;f\n", /a.csv:1:1: the separator is ambiguous.*<separator ",">.*<separator ";">/],
    ["a,b\n1,2\n\nx,y,3\n", /a.csv:4:1: column 3 holds "3".*<headerRow N>/],
    ['a,b\n"x\ny",2\n1,2,3\n', /a.csv:4:1: column 3/],
    ["Who,,Where\nid,name,city\n1,x,y\n", /a.csv:2:1: column 2 holds "name".*<headerRow N>/],
    ['a\tb\n"Big" Jim\t2\n', /a.csv:2:1: text follows a closing quote/],
    ["a,b\n1,2\n\nx,y,z\n3,4\n", /a.csv:4:1: column 3/],
    ["name\nBob\nDoe, Jane\n", /a.csv:3:1: column 2/],
    ["a,a\n1,2\n", /a.csv:1:1: two columns are named "a"/],
    ["1,2\n3,4\n", /a.csv:1:1: the header is unclear.*<headerRow N>/],
    ['a,b\n1,2\n"x,2\n3,4\n', /a.csv:3:1: a quote that opens in this row is never closed/],
    [iconv.encode("a,b\n1,Привет\n", "windows-1251"), /a.csv:2:3: the file is neither.*<encoding/],
    [iconv.encode("a,b\n1,Łódź\n", "windows-1250"), /neither UTF-8 nor Windows-1252/],
    [iconv.encode("a,b\n1,café\n", "macroman"), /neither UTF-8 nor Windows-1252/],
    [iconv.encode("a,b\n1,日本語です\n", "shift_jis"), /neither UTF-8 nor Windows-1252/],
    [Buffer.concat([Buffer.from("a,b\nŠárka,x\n1,caf"), Buffer.of(0xe9)]), /a.csv:3:6: this character is not UTF-8/],
    [Buffer.concat([Buffer.from("a,b\n李,x\n1,caf"), Buffer.of(0xe9, 10)]), /a.csv:3:6: this character is not UTF-8/],
  ])("%#", (contents, message) => expect(refusal("a.csv", contents)).toMatch(message));

  test("the settings settle it", () => {
    expect(read("a.csv", "a,b;c\nd,e;f\n", { separator: ";" })).toEqual([{ "a,b": "d,e", c: "f" }]);
    expect(read("a.csv", "Who,,Where\na,b,c\n1,x,y\n", { headerRow: 2 })).toEqual([{ a: "1", b: "x", c: "y" }]);
    for (const encoding of ["windows-1251", "utf-8"]) {
      expect(read("a.csv", iconv.encode("a\nПривет\n", encoding), { encoding: "windows-1251" })).toEqual([
        { a: "Привет" },
      ]);
    }
  });

  test("rows of units and totals are kept with a warning, or skipped on request", () => {
    const text = "item,weight\n,kg\nflour,2\nsalt,0.5\nTotal,2.5\n";
    const warnings = [];
    const warn = ({ message, hint }) => warnings.push(`${message} ${hint}`);
    expect(read("a.csv", text, { warn })).toHaveLength(4);
    expect(read("a.csv", text, { warn, skipRows: [2, 5] }).map(({ item }) => item)).toEqual(["flour", "salt"]);
    expect(warnings).toEqual([
      expect.stringMatching(/^a.csv:2:1: .*units.*<skipRows 2>/),
      expect.stringMatching(/^a.csv:5:1: .*totals.*<skipRows 5>/),
    ]);
  });

  test("a header that comes again is kept with a warning", () => {
    const warnings = [];
    expect(read("a.csv", CLEAN + CLEAN, { warn: ({ message }) => warnings.push(message) })).toHaveLength(5);
    expect(warnings).toEqual(["a.csv:4:1: this looks like a row of column names, and is read as a record"]);
  });

  test("Windows-1252 is never assumed in silence", () => {
    const warnings = [];
    read("a.csv", iconv.encode(CLEAN, "windows-1252"), { warn: (warning) => warnings.push(warning.message) });
    expect(warnings).toEqual(["a.csv:2:7: the file is not UTF-8, and is read as Windows-1252"]);
  });

  test.each([
    ["a.json", '{\n "a": 1,\n}', /a.json:3:1: .*a name in double quotes/],
    ["a.json", "[1,\n 007]", /a.json:2:3: .*a comma or ]/],
    ["a.json", "{\"a\": 'x'}", /a.json:1:7: .*a value/],
    ["a.json", "[1,]", /remove the comma/],
    ["a.json", "// note\n[]", /no comments/],
    ["a.json", "[NaN]", /write null/],
    ["a.json", "", /a.json:1:1: .*found the end/],
    ["a.jsonl", '{"a":1}\n\n{"a":}\n', /a.jsonl:3:6: /],
    ["a.yaml", "a: 1\na: 2\n", /a.yaml:2:1: .*unique/],
    ["a.yaml", "a:\u00a01\nb: 2\n", /no-break space/],
    ["a.bin", "\0\x01\x02binary", /format of "a.bin" is not known/],
  ])("%s: %j", (name, text, message) => expect(refusal(name, text)).toMatch(message));
});

test("JSON, JSON Lines and YAML are known by their contents, and keep their digits", () => {
  const records = [
    { id: "12345678901234567890", n: 2 },
    { id: "007", n: 3 },
  ];
  const lines = ['{"id":12345678901234567890,"n":2}', '{"id":"007","n":3}'];
  expect(read("-", `[\n${lines.join(",\n")}]`)).toEqual(records);
  expect(read("-", lines.join("\r\n"))).toEqual(records);
  expect(read("a.jsonl", `[${lines.join()}]`)).toEqual(records);
  expect(read("a.json", lines.join("\n"))).toEqual(records);
  expect(read("-", "# list\n- id: 12345678901234567890\n  n: 2\n- id: 007\n  n: 3\n")).toEqual(records);
  expect(read("-", "v: 1.10\nok: true\nland: NO\nday: 2024-01-02\n")).toEqual({
    v: "1.10",
    ok: true,
    land: "NO",
    day: "2024-01-02",
  });
  expect(read("-", "Report: spring\na,b\nx,y\n")).toEqual([{ a: "x", b: "y" }]);
});

test("a table inside an object is found", () => {
  expect(readTable(input("a.json", '{"tags":["x"],"items":[{"a":1}]}'), OPTIONS)).toEqual([{ a: 1 }]);
  expect(() => readTable(input("a.json", '{"a":[{}],"b":[{}]}'), OPTIONS)).toThrow("several lists: a, b");
});

test("any cells survive any encoding, separator and division into chunks", () => {
  const cell = fc.string({
    unit: fc.constantFrom("a", "é", "😀", ",", ";", "\t", '"', " ", "\n", "\r\n", "0"),
    maxLength: 6,
  });
  const property = fc.property(
    fc.array(fc.record({ key: fc.constant("k"), a: cell, b: cell }, { noNullPrototype: true }), { maxLength: 60 }),
    fc.constantFrom(",", ";", "\t"),
    fc.constantFrom("utf-8", "utf-16le", "utf-16be"),
    fc.constantFrom("\n", "\r\n", "\r"),
    fc.integer({ min: 1, max: 40 }),
    (records, separator, encoding, end, size) => {
      const quote = (text: string) => (/^[aé0]*$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`);
      const rows = [["key", "a", "b"], ...records.map(({ key, a, b }) => [key, a, b])];
      const bytes = iconv.encode(rows.map((row) => row.map(quote).join(separator)).join(end), encoding, {
        addBOM: true,
      });
      const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
        bytes.subarray(at * size, (at + 1) * size),
      );
      expect(readData({ name: "a.csv", small: true, head: bytes, chunks: () => chunks }, OPTIONS)).toEqual(records);
    },
  );
  fc.assert(property, { seed: 6, numRuns: 150 });
});

test("damaged JSON is refused with a position, exactly where JSON.parse refuses it", () => {
  const property = fc.property(
    fc.json(),
    fc.nat(),
    fc.constantFrom("", ",", '"', "}", "[", "\\", "0"),
    (json, at, put) => {
      const text = json.slice(0, at % json.length) + put + json.slice((at % json.length) + 1);
      let valid = true;
      try {
        JSON.parse(text);
      } catch {
        valid = false;
      }
      expect(refusal("a.json", text)).toMatch(valid ? /^accepted/ : /^a.json:1:\d+: this is not JSON/);
    },
  );
  fc.assert(property, { seed: 6, numRuns: 300 });
});
