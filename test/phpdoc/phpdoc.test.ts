import { Template } from "ninelives/phpdoc";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { errorOf, renderAll, thrownBy } from "../support/render.ts";

const options = { dialect: "phpdoc" } as const;
const loop = (name: string, body: string) => `<loop name="${name}">${body}</loop name="${name}">`;

test("loops nest, repeat, and see the variables around them", () => {
  const page = `${loop("classes", `{name}(${loop("methods", "{package}.{name} ")})`)}|${loop("classes", "{name}")}`;
  const classes = [{ name: "A", methods: [{ name: "<x>" }, { name: "y" }] }, { name: "B" }];
  expect(renderAll({ page }, { package: "p", classes }, options)).toBe("A(p.&lt;x&gt; p.y )B()|AB");
});

test("an inner loop that a row does not name is the one registered further out", () => {
  const data = { rows: [{ n: 1 }, { n: 2, links: [] }, { n: 3, links: [{ to: "c" }] }], links: [{ to: "a" }] };
  expect(renderAll({ page: loop("rows", `{n}${loop("links", "{to}")};`) }, data, options)).toBe("1a;2;3c;");
});

test("includes come first, so a loop may span files", () => {
  const files = { page: '<include filename="parts/open"/>{n}</loop name="l">', "parts/open": '<loop\nname="l">' };
  expect(renderAll(files, { l: [{ n: 1 }, { n: 2 }] }, options)).toBe("12");
});

test("only lower-case tags count", () => {
  const page = '<LOOP name="l">{ a }<Include filename="x"/>';
  expect(renderAll({ page }, {}, options)).toBe(page);
});

test.each([
  ['\n<loop name="l">x', "syntax"],
  ['\n</loop name="l">', "syntax"],
  ['\n<include filename="gone"/>', "not-found"],
  ['\n<include filename="../up"/>', "outside-root"],
  ['\n<include filename="page"/>', "limit"],
])("%j is refused at its line", (page, code) => {
  expect(errorOf({ page }, {}, options)).toMatchObject({ code, file: "page", line: 2 });
});

test("the class registers values and returns the page", () => {
  const root = project({ "index.html": `{title}:${loop("files", "{name};")}` }).folder;
  const page = new Template(root, "index.html");
  page.register("title", "<b>");
  expect(page.ret()).toBe("<b>:");
  page.register("files", [{ name: "a" }, { name: "b" }]);
  expect(page.ret()).toBe("<b>:a;b;");

  const escaping = new Template({ root, escape: "html" }, "index.html");
  escaping.register("title", "<b>");
  expect(escaping.ret()).toBe("&lt;b&gt;:");
  expect(thrownBy(() => new Template(root, "gone.html")).code).toBe("not-found");
});
