import { raw } from "ninelives";
import { expect, test } from "vitest";
import { renderAll } from "../support/render.ts";

const lone = (template: string, data: unknown, options = {}) =>
  renderAll({ "t.html": template }, data, { dialect: "cats", ...options });

test.each([
  ["a defined word takes both wrappers", "%a%b%c%", "1b3"],
  ["an undefined word hands its closing wrapper on", "%x%a%y%c%", "%x1y3"],
  ["a word does not end in a space", "%a %a%", "%a 1"],
  ["styles and prices stay", "width:50%;color:#fff; $5 a:hover: 2*x*3", "width:50%;color:#fff; $5 a:hover: 2*x*3"],
  ["an undefined keyword does not swallow a template", "$no$hr$|$no$yes$", "$no|$noY"],
  ["one kind does not hide another", "%no%!p!#total#", "%no%P1"],
])("%s", (_, template, expected) => {
  expect(lone(template, { records: [{ a: 1, b: 2, c: 3 }], params: { p: "P" }, keywords: { yes: "Y" } })).toBe(
    expected,
  );
});

test("the first record decides the fields, whatever the query shows", () => {
  const records = [{ a: "x" }, { b: "y" }];
  expect(lone("[%a%%b%]", { records, params: { limit: "1,1" } })).toBe("[%b%]");
});

test("fields named like built-in members are read from the data alone", () => {
  class File {
    get size() {
      return 3;
    }
  }
  const records = [{ size: 1, length: 2 }, new Map([["length", 4]]), new File(), "text"];
  expect(lone("%size%/%length% ", { records })).toBe("1/2 /4 3/ / ");
});

test("escaping follows the option, and raw values and keywords are markup", () => {
  const data = { records: [{ a: "<'>", b: raw("<i>") }], keywords: { k: "<k>" }, server: { S: "<s>" } };
  expect(lone("%a%%b%$k$$S$", data)).toBe("&lt;&#039;&gt;<i><k>&lt;s&gt;");
  expect(lone("%a%%b%$k$$S$", data, { escape: "original" })).toBe("<'><i><k><s>");
});

test("a lone template renders once without records, and never for an empty list", () => {
  expect(lone("%a%!", {})).toBe("%a%!");
  expect(lone("%a%!", { records: [] })).toBe("");
});

test("parameters may be URLSearchParams", () => {
  expect(lone("!q!", { params: new URLSearchParams("q=a&q=b") })).toBe("b");
});

test("date words cross the year's end, in the zone given", () => {
  const template =
    ":year:-:mnum_0:-:mdayth_0: :hour_12::am_pm: :timezone: :last_mon: :last_month_yr: :next_month_year: :yday:";
  const now = new Date("2025-12-31T23:30:00Z");
  expect(lone(template, { now, timeZone: "Europe/Paris" })).toBe("2026-01-01st 12am CET Dec 25 2026 1");
  expect(lone(template, { now })).toBe("2025-12-31st 11pm UTC Nov 25 2026 365");
  expect(lone(":timezone::isdst:", { now }, { timeZone: "Australia/Sydney" })).toBe("AEDTDaylight Savings Time");
});

test("script words describe the package and the request", () => {
  expect(lone("*name* *subdomain* *domain* *relative*", { url: "https://www.example.co.uk:8080/a/b?x=/" })).toBe(
    "ninelives www example.co.uk /a/",
  );
  expect(lone("*domain*", { server: { HTTP_HOST: "<x>" } })).toBe("&lt;x&gt;");
  expect(lone("*timer:plugin* *timer:sort*", {}, { context: { timers: { plugin: 12.5 } } })).toBe("0.0125 0");
  expect(lone(`*pagesize*${"é".repeat(1100)}`, {})).toMatch(/^3é/);
});
