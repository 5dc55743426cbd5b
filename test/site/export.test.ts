import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { relinkHtml } from "../../src/site/export/links.ts";
import { PACKAGE, project } from "../support/project.ts";
import { site } from "./support.ts";

const LIST = {
  "cats.ini": "page=page.html",
  "page.html": "$body$",
  "list/cats.ini": "plugin=table\nfile=a.csv\nrecord=row.html\nlimit=2",
  "list/row.html": "%n%",
  "list/a.csv": "n\na\nb\nc\nd\ne\n",
};

function exported(files, out = "out") {
  const made = site(files);
  const run = (...flags) => made.home.cli(["export", "www", "--out", out, ...flags]);
  const read = (name) => readFileSync(made.home.path(join(out, name)), "utf8");
  const names = (folder) => readdirSync(made.home.path(join(out, folder))).sort();
  return { ...made, run, read, names };
}

test("a doubt about a template that folders share is reported once", () => {
  const { run } = exported({ ...LIST, "list/row.html": "%N%", "list/more/a.csv": "n\nf\n" });
  expect(run().stderr.match(/%N% stays as text/g)).toHaveLength(1);
});

test("every slice is written, even where nothing links to it", () => {
  const { run, read, names } = exported(LIST);
  expect(run().stderr).toBe("exported 4 pages and 1 file into out\n");
  expect(names("list")).toEqual(["a.csv", "index-limit-2-2.html", "index-limit-4-2.html", "index.html"]);
  expect(["index", "index-limit-2-2", "index-limit-4-2"].map((name) => read(`list/${name}.html`))).toEqual([
    "ab",
    "cd",
    "e",
  ]);
});

test("links lead to files, however they were spelled", () => {
  const links = {
    "/list": "list/index.html",
    "/list/?limit=0,2#top": "list/index.html#top",
    "/cats.php?limit=2,2&amp;dir=/list": "list/index-limit-2-2.html",
    "/a%20b.css?v=2": "a%20b.css",
    "https://example.org/?a&amp;b": "https://example.org/?a&amp;b",
    "#top": "#top",
  };
  const anchors = (urls) => urls.map((url) => `<a href="${url}">`).join("");
  const { run, read } = exported({
    ...LIST,
    "page.html": anchors(Object.keys(links)),
    "a b.css": "a{b:url(/list/a.csv)}",
  });
  run();
  expect(read("index.html")).toBe(anchors(Object.values(links)));
  expect(read("list/index.html")).toContain('href="../a%20b.css"');
  expect(read("a b.css")).toBe("a{b:url(list/a.csv)}");
});

test("queries that differ only in case or punctuation get files of their own", () => {
  const queries = ["x=a", "x=A", "x=a!", "x=../a", `x=${"a".repeat(300)}`];
  const { run, read } = exported({
    "cats.ini": "page=p.html",
    "p.html": `!x!|${queries.map((query) => `<a href="?${query}">`).join("")}`,
  });
  run();
  const pages = Array.from(read("index.html").matchAll(/href="(.*?)"/g), ([, name]) => `x=${read(name).split("|")[0]}`);
  expect(pages).toEqual(queries);
});

test("only addresses are rewritten", () => {
  const html = (url) =>
    `<!-- <a href="/x"> --><script src="${url}">"<a href='/x'>"</script><p title='href="/x" >'>href="/x"<img SRC="${url}" srcset="${url} 1x, ${url} 2x" style="a:url(${url})">`;
  expect(relinkHtml(html("/x"), () => "y")).toBe(html("y"));
});

test("links under a <base> work too", () => {
  const { run, read } = exported({ ...LIST, "page.html": '<base href="/"><a href="list/a.csv">' });
  run();
  expect(read("list/index.html")).toBe('<base href=""><a href="a.csv">');
});

test("broken links are reported", () => {
  const { run } = exported({ ...LIST, "page.html": '<a href="/gone.png"><a href="/list/?limit=x">' });
  expect(run()).toMatchObject({ status: 0, stderr: expect.stringMatching(/broken link to \/gone.png.*limit: "x"/s) });
});

test("a second export removes its own stale files, keeps others, and may sit inside the site", () => {
  const { run, names, write } = exported(LIST, "www/out");
  run();
  write({ "list/a.csv": "n\na\n", "out/list/mine.txt": "" });
  run();
  expect(names("list")).toEqual(["a.csv", "index.html", "mine.txt"]);
  expect(names(".")).toEqual([".ninelives-export.json", "index.html", "list"]);
});

test("a damaged list of the last export's files is named, and nothing is written", () => {
  const { run, names, write } = exported(LIST, "www/out");
  for (const damaged of ['["index.ht', "{}"]) {
    write({ "out/.ninelives-export.json": damaged });
    expect(run()).toMatchObject({ status: 1, stderr: expect.stringContaining('export.json" is not the list') });
    expect(names(".")).toEqual([".ninelives-export.json"]);
  }
});

test("a fault leaves the output as it was", () => {
  const { run, read, names, write, home } = exported(LIST);
  run();
  const before = names(".");
  write({ "page.html": "new", "list/a.csv": "n\na,b\n" });
  expect(run()).toMatchObject({ status: 1, stderr: expect.stringContaining("a.csv:2:1") });
  expect([read("index.html"), names(".")]).toEqual(["", before]);
  rmSync(home.path("out"), { recursive: true });
  run();
  expect(existsSync(home.path("out"))).toBe(false);
  expect(home.cli(["export", "www", "--out", "."]).status).toBe(2);
});

test("links without end are stopped", () => {
  const { run } = exported({ "cats.ini": "page=p.html\nx=", "p.html": '<a href="?x=!x!a">' });
  expect(run("--max-pages", "30")).toMatchObject({ status: 1, stderr: expect.stringContaining("more than 30 pages") });
});

test("every link in the exported example site works", () => {
  const { cli, path } = project();
  expect(cli(["export", join(PACKAGE, "fixtures/site"), "--out", "out"]).stderr).not.toContain("broken");
  const pages = readdirSync(path("out"), { recursive: true }).filter((name) => name.endsWith(".html"));
  expect(pages.length).toBeGreaterThan(50);
  for (const page of pages.map((name) => path(join("out", name)))) {
    for (const [, link] of readFileSync(page, "utf8").matchAll(/(?:href|src)="(.*?)"/g)) {
      expect([link, !link.includes("?") && existsSync(fileURLToPath(new URL(link, pathToFileURL(page))))]).toEqual([
        link,
        true,
      ]);
    }
  }
});
