import { rmSync } from "node:fs";
import { createEngine } from "ninelives";
import { expect, test } from "vitest";
import { FRONT_ENDS } from "../../src/dialects/all.ts";
import { Loader } from "../../src/engine/loader.ts";
import { sharedLoader } from "../../src/engine/shared-loader.ts";
import { project } from "../support/project.ts";
import { errorOf, renderAll, thrownBy } from "../support/render.ts";

const PAGE = { "sub/cats.ini": "page=p.html", "sub/p.html": "one !x!" };

test("a template is compiled once", () => {
  const loader = new Loader({ root: project(PAGE).folder }, FRONT_ENDS);
  expect(loader.file("sub/cats.ini")).toBe(loader.file("sub/cats.ini"));
});

test("a file that changes, appears or goes is noticed at once", () => {
  const home = project(PAGE);
  const engine = createEngine({ root: home.folder });
  for (const word of ["one", "two", "six"]) {
    home.write({ "sub/p.html": `${word} !x!` });
    expect(engine.render("sub/cats.ini")).toBe(`${word} !x!`);
  }
  home.write({ "cats.ini": "x=1" });
  expect(engine.render("sub/cats.ini")).toBe("six 1");
  rmSync(home.path("sub/p.html"));
  expect(thrownBy(() => engine.render("sub/cats.ini")).code).toBe("not-found");
});

test("checkChanges: false keeps the first version", () => {
  const home = project(PAGE);
  const engine = createEngine({ root: home.folder, checkChanges: false });
  engine.render("sub/cats.ini");
  home.write({ "sub/p.html": "two" });
  expect(engine.render("sub/cats.ini")).toBe("one !x!");
});

test("of several roots, the first that has a file wins", () => {
  const home = project({
    "theme/p.html": "theme $nav$",
    "base/p.html": "base",
    "base/n.html": "nav",
    "base/cats.ini": "page=p.html\nnav=n.html",
  });
  expect(createEngine({ root: [home.path("theme"), home.path("base")] }).render("cats.ini")).toBe("theme nav");
});

test("a fault in the data has the position of its tag and the chain that led there", () => {
  const files = { "cats.ini": "table=t.html\nrecord=r.html", "t.html": "\n\n  $record$", "r.html": "ok\r\n😀 %v%" };
  expect(errorOf(files, { records: [{ v: new Date() }] })).toMatchObject({
    code: "type",
    message: expect.stringMatching(/^r\.html:2:4: /),
    includedFrom: [{ file: "t.html", line: 3, column: 3 }],
  });
});

test.each([
  [{ dialect: "smarti" }, "did you mean `smarty`?"],
  [{ escape: "HTML" }, "did you mean `html`?"],
  [{ limits: { loopTurn: 5 } }, "did you mean `loopTurns`?"],
  [{ timeZone: "Mars/Olympus" }, "use an IANA name, such as Europe/Paris"],
])("the option %j is refused", (options, hint) => {
  expect(thrownBy(() => createEngine(options))).toMatchObject({ code: "bad-option", hint });
});

const TEXT = "Grüße €\r\n!x!";
test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
  ["UTF-16LE", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\uFEFF${TEXT}`, "utf16le").swap16()],
  ["UTF-16 without a mark", Buffer.from(TEXT, "utf16le")],
  ["Windows-1252", Buffer.from(TEXT.replace("€", "\x80"), "latin1")],
])("a template in %s reads like a clean one", (_, bytes) => {
  expect(renderAll({ t: bytes }, { params: { x: 1 } }, { dialect: "cats", encoding: "windows-1252" })).toBe(
    "Grüße €\r\n1",
  );
});

test("a code page is not guessed", () => {
  const error = errorOf({ t: Buffer.from("ok\ncaf\xe9!", "latin1") }, {}, { dialect: "cats" });
  expect(error).toMatchObject({ code: "encoding", line: 2, column: 4, reason: "the byte 0xE9 is not UTF-8" });
});

test("every language's options are part of the stamp that cached output is kept under", () => {
  const stampOf = (options) =>
    new Loader({ dialect: "ezc", ...options }, FRONT_ENDS).text("text", "page").settings.stamp;
  const variants = [{}, { trimWhitespace: false }, { designs: ["a"] }, { designs: ["b"] }, { unknowns: "keep" }];
  expect(new Set(variants.map(stampOf)).size).toBe(variants.length);
  expect(stampOf({ cacheLifetime: 5, checkChanges: false })).toBe(stampOf({}));
});

test("instances share a loader where their options agree, and only there", () => {
  const plugins = (shout) => ({ modifiers: { shout } });
  const loader = sharedLoader({ root: "a", plugins: plugins((text) => text) });
  expect(sharedLoader({ root: "a", plugins: plugins((text) => `${text}!`), context: {} })).toBe(loader);
  expect(sharedLoader({ root: "b", plugins: plugins((text) => text) })).not.toBe(loader);
  expect(sharedLoader({ root: "a", plugins: { modifiers: {} } })).not.toBe(loader);
  expect(sharedLoader({ root: "a", checkChanges: false })).not.toBe(sharedLoader({ root: "a" }));
});

test.each([
  [{ timezone: "UTC" }, "did you mean `timeZone`?"],
  [{ root: new URL("file:///views") }, "root must be a string"],
  [{ maxTemplates: 0 }, "above 0"],
  [null, "must be an object"],
])("the options %o are refused", (options, said) => {
  const { code, reason, hint } = thrownBy(() => createEngine(options));
  expect([code, `${reason} ${hint}`]).toEqual(["bad-option", expect.stringContaining(said)]);
});

test("a name without a file gets a hint", () => {
  const { folder, path } = project({ "parts/header.tpl": "" });
  const hintFor = (name: string, root = folder) => thrownBy(() => createEngine({ root }).render(name)).hint;
  expect(["parts/header", "parts/Heder.tpl", "parts"].map((name) => hintFor(name))).toEqual([
    "did you mean `parts/header.tpl`?",
    "did you mean `parts/header.tpl`?",
    undefined,
  ]);
  expect(hintFor("page.tpl", path("veiws"))).toContain("veiws does not exist");
  expect(thrownBy(() => createEngine().render(undefined)).code).toBe("bad-call");
});

test.each(["compile", "interpret"] as const)("%s: data that would give an empty page is an error", (backend) => {
  const render = (source: string, data: unknown) =>
    createEngine({ dialect: "smarty", backend }).renderString(source, data);
  const loop = "{foreach $rows as $row}{$row}{/foreach}";
  for (const data of [Promise.resolve({}), { rows: Promise.resolve([]) }, { rows: (async function* () {})() }])
    expect(thrownBy(() => render(loop, data)).hint).toBe("await it first");
  expect(thrownBy(() => render(`${loop}\n${loop}`, { rows: [1].values() }))).toMatchObject({
    line: 2,
    hint: "pass an array",
  });
  expect([[].values(), new Set([1])].map((rows) => render(loop + loop, { rows }))).toEqual(["", "11"]);
});
