import { readdirSync } from "node:fs";
import { memoryStore, raw } from "ninelives";
import { Template } from "ninelives/phplib";
import { expect, onTestFinished, test, vi } from "vitest";
import { project } from "../support/project.ts";
import { thrownBy } from "../support/render.ts";

const LIST = "<ul>\n  <!-- BEGIN item -->\n  <li>{name}{suffix}</li>\n  <!-- END item -->\n</ul>{gone}";

test("repeats a block, and fills what is left in its rows later", () => {
  const root = project({ "list.ihtml": LIST }).folder;
  for (const suffix of ["!", "?"]) {
    const page = new Template({ root });
    page.setFile({ page: "list.ihtml" });
    page.setBlock("page", "item", "items");
    for (const name of ["a", "$&"]) {
      page.setVar({ name });
      page.parse("items", "item", true);
    }
    page.setVar("suffix", suffix);
    page.parse("out", "page");
    expect(page.get("out")).toBe(`<ul>\n  <li>a${suffix}</li>\n  <li>$&${suffix}</li>\n</ul>`);
    expect(page.getUndefined("page")).toEqual({ gone: "gone" });
  }
});

test("fills composed names and names with spaces", () => {
  const page = new Template({ root: project({ a: "{t_{lang}} {first name} {__proto__}" }).folder });
  page.setFile("a", "a");
  page.setVar("lang", "en");
  page.setVar(
    new Map([
      ["t_en", "Title"],
      ["first name", "N"],
      ["__proto__", "P"],
    ]),
  );
  expect(page.subst("a")).toBe("Title N P");
  expect(Object.keys(page.getVars())).toContain("__proto__");
});

test("finish follows setUnknowns and setIllegals", () => {
  const page = new Template({ unknowns: "comment" });
  page.setIllegals(":]-");
  expect(page.finish("{a} p{b:c} {d]} { e }")).toBe("<!-- Template variable a undefined --> p{b:c} {d]} { e }");
});

test("escapes values but not results", () => {
  const page = new Template({ escape: "html" });
  page.setVar({ inner: raw("<b>{v}</b>"), outer: raw("<p>{body}</p>"), v: "<" });
  page.parse("body", "inner");
  expect(page.parse("out", "outer")).toBe("<p><b>&lt;</b></p>");
});

test("errors throw, unless haltOnError says otherwise", () => {
  const page = new Template({ root: project().folder });
  expect(thrownBy(() => page.setFile("a", "gone")).code).toBe("not-found");
  expect(thrownBy(() => page.setFile("a", "../up")).code).toBe("outside-root");
  page.haltOnError = "report";
  const report = vi.spyOn(page, "haltMsg").mockImplementation(() => {});
  expect(page.subst("nothing")).toBe(false);
  expect(report.mock.calls).toEqual([[page.getLastError()]]);
});

test("values that multiply one another meet the limit", () => {
  const page = new Template();
  for (let level = 0; level < 2; level++) page.setVar(`v${level}`, `{v${level + 1}}`.repeat(20_000));
  expect(thrownBy(() => page.subst("v0")).code).toBe("limit");
});

function serve(options: object, settings: Parameters<Template["setCache"]>[0], visitor: string) {
  let output = "";
  const page = new Template({ ...options, write: (text) => (output += text) });
  if (page.setCache(settings)) return `cached ${output}`;
  page.setVar({ head: "Hello, ", body: "{visitor}{gone}", visitor });
  page.pparse("out", "head");
  page.pparse("out", "body");
  return output;
}

test("setCache serves a page until its timeout", () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const options = { cache: memoryStore() };
  const settings = { name: "home", timeout: 10 };
  expect([serve(options, settings, "A"), serve(options, settings, "B")]).toEqual(["Hello, A", "cached Hello, A"]);
  expect(serve(options, "other", "C")).toBe("Hello, C");
  vi.advanceTimersByTime(11_000);
  expect(serve(options, settings, "D")).toBe("Hello, D");
});

test("setCache keeps a page in a folder, whatever its name", () => {
  const path = project().path("cache");
  const settings = { name: "../../home", path };
  expect([serve({}, settings, "A"), serve({}, settings, "B")]).toEqual(["Hello, A", "cached Hello, A"]);
  expect(readdirSync(path)).toHaveLength(1);
});

test("keeps values that hold placeholders within the instance's outputSize", () => {
  const page = new Template({ limits: { outputSize: 200 } });
  page.setVar({ page: "{a}", a: "{b}".repeat(20), b: "x".repeat(20) });
  expect(thrownBy(() => page.parse("out", "page")).reason).toContain("limits.outputSize (200)");
});
