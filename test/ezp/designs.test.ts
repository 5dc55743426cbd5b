import { compile, createEngine } from "ninelives";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { buildAll, thrownBy } from "../support/render.ts";
import { faultOf, render } from "./support.ts";

const designs = ["site", "standard"];
const files = {
  "main.tpl": "{include uri='design:full.tpl'} {include uri=concat('design:',$view,'.tpl')}",
  "site/templates/line.tpl": "site line",
  "standard/templates/line.tpl": "standard line",
  "standard/templates/full.tpl": "standard full",
  "site/override/templates/article.tpl": "article",
  "standard/override/templates/news.tpl": "news",
  "override.ini": `<?php /* #?ini charset="utf-8"?\r
[article]\r
Source=full.tpl\r
MatchFile=article.tpl\r
Subdir=templates\r
Match[class_identifier]=article\r
Match[section]=1\r
\r
[news]\r
Source=full.tpl\r
MatchFile=news.tpl\r
Match[url_alias]=news\r
*/ ?>`,
};
const rules = [
  { source: "full.tpl", file: "article.tpl", match: { class_identifier: "article", section: 1 } },
  { source: "full.tpl", file: "news.tpl", match: { url_alias: "news" } },
];

test("design: takes the first design that has the file, and standard: the last", () => {
  expect(render(files, { view: "line" }, { designs })).toBe("standard full site line");
  expect(render({ ...files, "main.tpl": "{include uri='standard:line.tpl'}" }, {}, { designs })).toBe("standard line");
});

test.each([
  [{}, "standard full"],
  [{ class_identifier: "article" }, "standard full"],
  [{ class_identifier: "article", section: "1", url_alias: "news" }, "article"],
  [{ class_identifier: ["folder", "article"], section: 1 }, "article"],
  [{ url_alias: "news/2024" }, "news"],
])("with the keys %j, the first rule that matches wins", (designKeys, chosen) => {
  for (const overrides of [rules, "override.ini"]) {
    expect(render(files, { view: "full" }, { designs, overrides, context: { designKeys } })).toBe(
      `${chosen} ${chosen}`,
    );
  }
});

test("an engine takes design: names, and notices a file that appears in an earlier design", () => {
  const home = project(files);
  const engine = createEngine({ root: home.folder, dialect: "ezp", designs, overrides: rules });
  expect(engine.render("design:full.tpl", {}, { context: { designKeys: { url_alias: "news" } } })).toBe("news");
  home.write({ "site/templates/full.tpl": "site full" });
  expect(engine.render("design:full.tpl", {})).toBe("site full");
  expect(thrownBy(() => engine.render("design:absent.tpl", {})).code).toBe("not-found");
});

test("a build resolves computed names through its index", async () => {
  const { index } = await buildAll(files, { dialect: "ezp", designs, overrides: "override.ini" });
  expect(index.render("main.tpl", { view: "line" })).toBe("standard full site line");
  expect(index.render("main.tpl", { view: "full" }, { context: { designKeys: { url_alias: "news" } } })).toBe(
    "news news",
  );
});

test("a missing template is a warning where its name is constant, and an error where it is computed", () => {
  const { warnings } = compile("\n{include uri='design:absent.tpl'}", { dialect: "ezp", root: project().folder });
  expect(warnings).toMatchObject([{ code: "not-found", line: 2 }]);
  expect(faultOf(files, { view: "absent" }, { designs })).toMatchObject({ code: "not-found", column: 33 });
});

test.each(["design:../../../secret.tpl", "../secret.tpl", "file:/etc/hostname"])("%s is refused", (uri) => {
  expect(faultOf(`{include uri='${uri}'}`, {}, { designs }).code).toBe("outside-root");
  expect(["outside-root", "not-found"]).toContain(faultOf("{include uri=$uri}", { uri }, { designs }).code);
});

test("faulty options and rules are named", () => {
  expect(faultOf("x", {}, { designs: "site" as never }).reason).toContain("designs must be a list");
  expect(faultOf("x", {}, { overrides: [{}] as never }).code).toBe("bad-option");
  const broken = { "main.tpl": "x", "o.ini": "\n[a]\nSource=x.tpl" };
  expect(faultOf(broken, {}, { overrides: "o.ini" })).toMatchObject({ file: "o.ini", line: 2 });
});

test("a template that is not UTF-8 may name its own encoding", () => {
  const latin = Buffer.from("{*?template charset=iso-8859-1?*}blåbær", "latin1");
  expect(render({ "main.tpl": latin })).toBe("blåbær");
  expect(render({ "main.tpl": "{include uri='design:p.tpl'}", "p.tpl": latin })).toBe("blåbær");
});
