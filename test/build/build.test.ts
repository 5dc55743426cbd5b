import { existsSync, readFileSync } from "node:fs";
import { build, compile } from "ninelives";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";

const VIEWS = {
  "plugins.js": "export const modifiers = { shout: (text) => `${text}!` };",
  "views/page.tpl": '{include file="parts/head.tpl"}{include file=$card}',
  "views/parts/head.tpl": "{$title|shout}",
  "views/card[1].tpl": "card",
  "views/notes.txt": "not a template",
  "views/node_modules/theirs.tpl": "{if}",
};

const contentsOf = (cwd: string) =>
  Object.fromEntries(globSync("**", { cwd, dot: true }).map((name) => [name, readFileSync(`${cwd}/${name}`, "utf8")]));

const buildIn = (home: ReturnType<typeof project>, options = {}) =>
  build({ root: home.path("views"), outDir: home.path("out"), plugins: home.path("plugins.js"), ...options });

test("a build is the same in any folder, and holds no absolute path", async () => {
  const homes = [project(VIEWS), project(Object.fromEntries(Object.entries(VIEWS).reverse()))];
  for (const home of homes)
    expect((await buildIn(home)).templates).toEqual(["card[1].tpl", "page.tpl", "parts/head.tpl"]);
  const [first, second] = homes.map((home) => contentsOf(home.path("out")));
  expect(Object.keys(first)).toHaveLength(3 * 3 + 2);
  expect(second).toEqual(first);
  expect(JSON.stringify(first)).not.toContain("ninelives-test-");
  expect(JSON.parse(first["page.tpl.js.map"]).sources).toContain("../views/parts/head.tpl");
  expect((await homes[0].import("out/index.js")).render("page.tpl", { title: "a", card: "card[1].tpl" })).toBe(
    "a!card",
  );
});

test("a failed build reports every broken template, and leaves the last good one as it was", async () => {
  const home = project(VIEWS);
  await buildIn(home);
  const before = contentsOf(home.path("out"));
  home.write({ "views/card[1].tpl": "new", "views/a.tpl": "\n{if}", "views/parts/head.tpl": "{$title|nothing}" });
  const error = await buildIn(home).catch((thrown) => thrown);
  expect([error, ...error.others].map(({ file, line }) => `${file}:${line}`)).toEqual(["a.tpl:2", "parts/head.tpl:1"]);
  expect(contentsOf(home.path("out"))).toEqual(before);
});

test.each([
  [{ include: ["parts/*.tpl", "card[1].tpl"] }, ["card[1].tpl", "parts/head.tpl"]],
  [{ include: ["notes.txt"], dialect: "smarty" }, ["notes.txt"]],
  [{ exclude: ["parts", "page.*"] }, ["card[1].tpl"]],
])("%j selects %j", async (options, templates) => {
  expect((await buildIn(project(VIEWS), options)).templates).toEqual(templates);
});

test.each([
  [{ include: ["gone.tpl"] }, "not-found"],
  [{ include: ["*.none"] }, "not-found"],
  [{ include: ["../plugins.js"] }, "outside-root"],
  [{ include: ["notes.txt"] }, "bad-option"],
  [{ plugins: {} }, "bad-option"],
  [{ plugins: "gone.js" }, "bad-option"],
  [{ outDir: undefined }, "bad-option"],
])("%j is refused as %s, and nothing is written", async (options, code) => {
  const home = project(VIEWS);
  await expect(buildIn(home, options)).rejects.toMatchObject({ code });
  expect(existsSync(home.path("out"))).toBe(false);
});

test("a template that is compiled before the one that names it still shares its blocks", async () => {
  const home = project({
    "views/a.tpl": "<{block name=x}a{/block}>",
    "views/z.tpl": "{extends file=$parent}{block name=x}z{/block}",
  });
  await buildIn(home, { plugins: undefined });
  expect((await home.import("out/index.js")).render("z.tpl", { parent: "a.tpl" })).toBe("<z>");
});

test("output in a CommonJS package is marked as modules", async () => {
  const home = project({ "package.json": "{}", "views/a.tpl": "a" });
  await buildIn(home, { plugins: undefined });
  expect(home.node(["-e", 'import("./out/a.tpl.js").then((a) => console.log(a.default()))']).stdout).toBe("a\n");
});

test("compile lists the includes, and reads a plug-in module without running it", () => {
  const home = project({ ...VIEWS, "plugins.js": `throw new Error("ran");\n${VIEWS["plugins.js"]}` });
  const options = { filename: "page.tpl", root: home.path("views"), plugins: home.path("plugins.js") };
  const { dependencies, warnings } = compile(VIEWS["views/page.tpl"], options);
  expect(dependencies).toEqual([home.path("views/parts/head.tpl")]);
  expect(warnings.map(({ reason }) => reason)).toEqual([expect.stringContaining("has no index")]);
});
