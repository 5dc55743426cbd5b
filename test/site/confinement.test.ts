import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import sqlite from "node-sqlite3-wasm";
import { expect, test, vi } from "vitest";
import { listen, sendRaw, site } from "./support.ts";

/** Every private file holds the word SECRET. */
function guardedSite() {
  const table = "name\nSECRET\n";
  const plugin = 'export const main = () => [{ name: "fine" }]; // SECRET';
  const made = site({
    "cats.ini": "record=row.html\nnav=open.txt\nplugin=directory\n; SECRET",
    "cats.ini.bak": "SECRET",
    "row.html": "%name% %contents% %caption%;",
    "open.txt": "open",
    "app.js": "open",
    ".env": "SECRET",
    ".hidden/a.csv": table,
    ".hidden/a.txt": "SECRET",
    "old.php": "SECRET",
    "empty.db": "SECRET",
    "plugins/own.js": plugin,
    "plugins/keys.json": '[{"name":"SECRET"}]',
    "deep/er/cats.ini": "plugins=/lib",
    "lib/far.mjs": plugin,
    "near/cats.ini": "plugins=.",
    "near/own.js": plugin,
    "near/open.txt": "open",
    "data/store.bin-wal": "SECRET",
    "pictures/cat.png": "open",
  });
  made.home.write({ "outside.csv": table, "outside.txt": "SECRET", "www-other/a.txt": "SECRET", "evil.js": plugin });
  const database = new sqlite.Database(join(made.root, "data/store.bin"));
  database.exec("create table t(a); insert into t values ('SECRET')");
  database.close();
  const links = {
    "out.txt": "../outside.txt",
    "out.csv": "../outside.csv",
    up: "..",
    "env.txt": ".env",
    "ini.txt": "cats.ini",
    "source.txt": "plugins/own.js",
    shown: ".hidden",
    "pictures/cat.txt": "../.env",
    "loop.txt": "loop.txt",
    "alias.txt": "open.txt",
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(made.root, name));
  return made;
}

const PRIVATE = `cats.ini CATS.INI cats.ini.bak cats.ini%00.txt .env %2eenv .hidden/a.csv .hidden/a.txt old.php empty.db
  plugins/own.js plugins/keys.json lib/far.mjs near/own.js data/store.bin data/store.bin-wal
  ../outside.txt ../outside.csv %2e%2e/outside.txt ..%2foutside.txt ..%5coutside.txt ..\\outside.txt %252e%252e/outside.txt
  near/../../outside.txt ../www-other/a.txt near/../.env out.txt out.csv up/outside.txt env.txt ini.txt source.txt
  shown/a.txt loop.txt`.split(/\s+/);

test("no private file is served, or read as a template or as data", async () => {
  const { handler, home } = guardedSite();
  const origin = await listen(handler.listener);
  const ways = ["/", "/?record=", "/?page=/", "/?plugin=table&file=", "/?plugin=text&file=/", "/?plugin=own&file="];
  for (const name of [...PRIVATE, home.path("outside.txt")]) {
    for (const way of ways) {
      const { status, body } = await sendRaw(origin, way + name);
      const absent = await sendRaw(origin, `${way}absent.txt`);
      expect({ target: way + name, status, body }).toEqual({ target: way + name, ...absent });
      expect([400, 404]).toContain(status);
    }
  }
  for (const name of ["alias.txt", "app.js", "near/open.txt"])
    expect((await sendRaw(origin, `/${name}`)).body).toBe("open");
});

test("no private folder is a page or is listed", async () => {
  const origin = await listen(guardedSite().handler.listener);
  for (const folder of ["..", "%2e%2e", "near/../..", ".hidden", "plugins", "up", "shown", "../www-other"]) {
    for (const target of [
      `/${folder}/`,
      `/?dir=${folder}`,
      `/?plugin=own&dir=/${folder}`,
      `/cats.php?dir=/${folder}`,
    ]) {
      expect([target, (await sendRaw(origin, target)).status]).toEqual([target, 404]);
    }
  }
  expect((await sendRaw(origin, "//near")).status).toBe(404);
  expect((await sendRaw(origin, "/%E0%A4%A")).status).toBe(400);
});

test("listings leave private files out", async () => {
  const { text, write } = guardedSite();
  write({ "row.html": "%name%=%caption% " });
  const names = async (target) => (await text(target)).replaceAll("=%caption%", "").trim();
  expect(await names("/")).toBe("alias.txt app.js data deep lib near open.txt pictures row.html");
  expect([await names("/data/"), await names("/lib/"), await names("/near/")]).toEqual(["", "", "open.txt"]);
  expect(await names("/pictures/?plugin=caption")).toBe("cat.png=");
});

test("a script is private from the moment that any cats.ini names its folder", async () => {
  const { status, write } = site({ "lib/a.js": "", "b/c/d.txt": "" });
  expect(await status("/lib/a.js")).toBe(200);
  write({ "b/c/cats.ini": "plugins=../../lib" });
  expect(await status("/lib/a.js")).toBe(404);
});

test("a query cannot have a post or a table served as markup", async () => {
  const files = { "p.html": "", "a.csv": "<script>", "a.md": "<script>", "t/b.txt": "b" };
  const { status, text } = site({ ...files, "cats.ini": "templates=t/\npage=/p.html" });
  expect([await status("/?page=/a.csv"), await status("/?page=../a.md"), await text("/?page=b.txt")]).toEqual([
    400,
    400,
    "b",
  ]);
});

test("a query chooses only among the site's own plug-ins", async () => {
  const { text, status } = guardedSite();
  expect(await text("/?plugin=own")).toMatch(/^fine/);
  for (const name of ["../../evil", "/evil", "../lib/far", "node:fs", "constructor"]) {
    expect(await status(`/?plugin=${name}`)).toBe(400);
  }
});

test.each(["templates", "plugins", "database", "sql", "feed", "html", "timeout", "feed_size"])(
  "a query cannot set or unset %s",
  async (name) => {
    const { text } = site({ "cats.ini": "page=p.html", "p.html": "" });
    for (const value of ["x", "null"]) expect(await text(`/?${name}=${value}`)).toMatch(/^400.*cannot set/s);
  },
);

test("a page prints no environment variable but those under [env], and no database or feed", async () => {
  vi.stubEnv("SHOP_NAME", "<Shop>");
  vi.stubEnv("SHOP_KEY", "SECRET");
  const { text } = site({
    "cats.ini": "page=p.html\ndatabase=mysql://u:SECRET@localhost/d\nfeed=SECRET\n[env]\nSHOP_NAME=y\nalias=SHOP_NAME",
    "p.html": "$SHOP_NAME$ $alias$ $SHOP_KEY$ $DOCUMENT_ROOT$ !database! !feed!",
  });
  expect(await text("/?env=SHOP_KEY")).toBe("&lt;Shop&gt; &lt;Shop&gt; $SHOP_KEY$ $DOCUMENT_ROOT$ !database! !feed!");
  vi.unstubAllEnvs();
});

test("a cats.ini may name a dot-file, but nothing outside the root", async () => {
  const { text, write, errors } = guardedSite();
  write({ "a/cats.ini": "plugin=table\nfile=/.hidden/a.csv", "b/cats.ini": "plugin=table\nfile=/out.csv" });
  expect(await text("/a/")).toMatch(/^SECRET/);
  expect([await text("/b/"), errors[0]]).toEqual([
    expect.stringMatching(/^500/),
    expect.stringContaining("outside the root"),
  ]);
});

test("an export holds nothing private", () => {
  const { home } = guardedSite();
  expect(home.cli(["export", "www", "--out", "out"]).status).toBe(0);
  const files = readdirSync(home.path("out"), { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  expect(files.map(({ name }) => name)).toContain("open.txt");
  for (const { parentPath, name } of files)
    expect(readFileSync(join(parentPath, name), "latin1")).not.toContain("SECRET");
});

test("no mix of paths and parameters shows a secret or the site's path", async () => {
  const { text, root } = guardedSite();
  const step = fc.constantFrom(...PRIVATE, "", ".", "..", "near", "data", "pictures", "lib", "open.txt", "null", "%2f");
  const path = fc.array(step, { maxLength: 3 }).map((steps) => steps.join("/"));
  const plugin = fc.constantFrom("directory", "files", "text", "caption", "table", "rss", "sql", "own");
  const query = fc.dictionary(fc.constantFrom("dir", "file", "record", "nav", "format", "debug"), path, { maxKeys: 2 });
  const property = fc.asyncProperty(
    fc.constantFrom("/", "/near/", "/cats.php"),
    plugin,
    query,
    async (page, name, pairs) => {
      const body = await text(
        `${page}?plugin=${name}&${Object.entries(pairs)
          .map((pair) => pair.join("="))
          .join("&")}`,
      );
      expect(body).not.toMatch(/SECRET|^500/);
      expect(body).not.toContain(root);
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 400 });
});
