import { mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import iconv from "iconv-lite";
import { expect, test, vi } from "vitest";
import { listen, serve, site } from "./support.ts";

const SHOP = {
  "cats.ini": "[defaults]\ntemplates=t\npage=page.html\n[keywords]\nname=Shop",
  "t/page.html": "$name$[$body$]",
  "t/row.html": "%id%:%item% ",
  "t/ids.html": "%id% ",
  "stock/cats.ini": "plugin=table\nfile=stock.csv\nrecord=row.html\nlimit=2",
  "stock/stock.csv": "id,item\n007,<cup>\n008,pan\n009,pot\n",
};

test.each(["compile", "interpret"])("a folder's page answers at both addresses (%s)", async (backend) => {
  const { text } = site(SHOP, { backend });
  expect(await text("/")).toBe("Shop[]");
  expect(await text("/stock/")).toBe("Shop[007:&lt;cup&gt; 008:pan ]");
  expect(await text("/stock/?search=p&order=item&sort=d&limit=1")).toBe("Shop[009:pot ]");
  expect(await text("/cats.php?dir=/stock&limit=2,2")).toBe("Shop[009:pot ]");
  expect(await text("/stock/?record=ids.html&page=null&limit=null")).toBe("007 008 009 ");
  expect(await text("/stock/?plugin=null")).toBe("Shop[]");
});

test("a parameter may have any name", async () => {
  const { text } = site({ ...SHOP, "t/page.html": "!constructor! !toString! !a!" });
  expect(await text("/?__proto__=x&toString=y&a=<")).toBe("!constructor! y &lt;");
});

test("links to slices keep the address that was asked for", async () => {
  const { text } = site({ ...SHOP, "t/page.html": "#slicenext# !dir!" });
  expect(await text("/cats.php?dir=/stock")).toBe("/cats.php?dir=/stock&amp;limit=2,2 /stock");
});

test.each([0, 40])("every kind of change shows on the next request, %d ms after the last", async (pause) => {
  const { text, write, root, status } = site({ ...SHOP, "stock/old/a.txt": "" });
  const after = async (change: () => void, target = "/stock/") => {
    await setTimeout(pause);
    // From the second request on, the finished page is kept.
    for (let request = 0; request < 3; request++) await text(target);
    change();
    return text(target);
  };
  expect(await after(() => write({ "t/row.html": "%id%=%item% " }))).toBe("Shop[007=&lt;cup&gt; 008=pan ]");
  expect(await after(() => write({ "stock/stock.csv": "id,item\n007,<mug>\n008,pan\n009,pot\n" }))).toContain("mug");
  expect(await after(() => write({ "cats.ini": SHOP["cats.ini"].replace("Shop", "Shed") }))).toMatch(/^Shed/);
  expect(await after(() => write({ "stock/old/cats.ini": "plugin=null" }), "/stock/old/")).toBe("Shed[]");
  mkdirSync(join(root, "empty"));
  expect(await after(() => rmSync(join(root, "empty"), { recursive: true }), "/empty/")).toMatch(/^404/);
  renameSync(join(root, "stock"), join(root, "store"));
  expect([await status("/stock/"), await status("/store/")]).toEqual([404, 200]);
});

test("pages that print the clock, the visitor or a shuffle are made anew", async () => {
  const rows = Array.from({ length: 30 }, (_, id) => id).join("\n");
  const { send, text, write } = site({ ...SHOP, "stock/stock.csv": `id\n${rows}` });
  await setTimeout(30);
  await text("/stock/?sort=r&limit=30");
  expect(await text("/stock/?sort=r&limit=30")).not.toBe(await text("/stock/?sort=r&limit=30"));
  write({ "t/page.html": "$HTTP_USER_AGENT$" });
  await setTimeout(30);
  await text("/");
  for (const [agent, printed] of [
    ["a", "a"],
    ["<b>", "&lt;b&gt;"],
  ]) {
    expect(await (await send("/", { headers: { "user-agent": agent } })).text()).toBe(printed);
  }
  write({ "t/page.html": ":epochsecs:" });
  await text("/");
  vi.useFakeTimers({ toFake: ["Date"], now: 5000 });
  const before = await text("/");
  vi.setSystemTime(9000);
  const later = await text("/");
  vi.useRealTimers();
  expect([before, later]).toEqual(["5", "9"]);
});

test.each(["/stock/", "/a.css", "/large.bin"])("%s has an ETag, and answers HEAD", async (target) => {
  const { send } = site({ ...SHOP, "a.css": "a{}", "large.bin": new Uint8Array(300_000) });
  const [whole, head] = [await send(target), await send(target, { method: "HEAD" })];
  expect([...head.headers]).toEqual([...whole.headers]);
  expect([(await whole.arrayBuffer()).byteLength, head.body]).toEqual([
    Number(head.headers.get("content-length")),
    null,
  ]);
  const asking = async (etag) => (await send(target, { headers: { "if-none-match": etag } })).status;
  expect([await asking(`"x", W/${whole.headers.get("etag")}`), await asking('"x"')]).toEqual([304, 200]);
});

test("content types", async () => {
  const types = {
    "a.CSS": "text/css; charset=utf-8",
    "a.js": "text/javascript; charset=utf-8",
    "é b.svg": "image/svg+xml",
    "a.ico": "image/x-icon",
    "a.constructor": "application/octet-stream",
  };
  const { send } = site({
    ...Object.fromEntries(Object.keys(types).map((name) => [name, ""])),
    "old.html": Buffer.of(0xe9),
  });
  for (const [name, type] of Object.entries({ ...types, "old.html": "text/html" })) {
    expect((await send(`/${name}`)).headers.get("content-type")).toBe(type);
  }
});

test.each([10, 400_000])("ranges of a file of %d bytes", async (size) => {
  const origin = await listen(site({ "a.bin": "0123456789".repeat(size / 10) }).handler.listener);
  const part = async (range) => {
    const response = await fetch(`${origin}/a.bin`, { headers: { range } });
    return `${response.status} ${response.headers.get("content-range")} ${(await response.text()).slice(0, 3)}`;
  };
  expect(await part("bytes=2-4")).toBe(`206 bytes 2-4/${size} 234`);
  expect(await part("bytes=-2")).toBe(`206 bytes ${size - 2}-${size - 1}/${size} 89`);
  expect(await part(`bytes=${size}-`)).toBe(`416 bytes */${size} 416`);
});

test("a folder gets its slash, and one without templates serves its index.html", async () => {
  const { send, text, status } = site({ "a b/index.html": "plain", "c/x.txt": "" });
  expect((await send("/a%20b?x=1")).headers.get("location")).toBe("/a%20b/?x=1");
  expect(await text("/a%20b/")).toBe("plain");
  expect(await Promise.all(["/c/", "/c/x.txt/", "/d", "/cats.php?dir=/d"].map(status))).toEqual([404, 404, 404, 404]);
  expect((await send("/", { method: "POST" })).headers.get("allow")).toBe("GET, HEAD");
});

test.each([
  ["where=id >", "where: a value is missing at the end"],
  ["limit=many", 'limit: "many" is not count or offset,count'],
  ["order=colour", 'no record has a field "colour"; the fields are id, item'],
  ["record=gone.html", "record: there is no such template"],
  ["plugin=gone", "plugin: there is no such plug-in"],
])("?%s is a 400 with its cause", async (query, cause) => {
  const response = await site(SHOP).send(`/stock/?${query}`);
  expect([response.status, await response.text()]).toEqual([400, expect.stringContaining(cause)]);
});

test.each([
  [{ "stock/cats.ini": "record=gone.html" }, /stock\/cats.ini:1:8: there is no file "t\/gone.html"/],
  [{ "stock/cats.ini": "limit" }, /stock\/cats.ini:1:1: expected name=value/],
  [{ "stock/cats.ini": "plugin=tabel" }, /stock\/cats.ini:1:8: .*did you mean `table`/],
  [{ "stock/cats.ini": `${SHOP["stock/cats.ini"]}\norder=colour` }, /no record has a field "colour"/],
  [{ "stock/stock.csv": "id,item\n1,a,b\n" }, /stock\/stock.csv:2:1: .*header_row=N/],
])("the site's own fault is a bare 500, and the log has the cause: %j", async (files, cause) => {
  const { text, errors, write } = site({ ...SHOP, ...files });
  expect(await text("/stock/")).toBe(
    "500 Internal Server Error\n\nThis page could not be made. The cause is in the site's log.\n",
  );
  expect(errors).toEqual([expect.stringMatching(cause)]);
  write(SHOP);
  expect(await text("/stock/")).toContain("008:pan");
});

test("a reserved name in capitals is not passed over in silence", async () => {
  const warnings = [];
  const files = { "cats.ini": "PAGE=p.html", "p.html": "", "a/cats.ini": "page=/p.html\nLIMIT=5" };
  const { status, errors } = site(files, { onWarning: ({ message }) => warnings.push(message) });
  expect([await status("/"), await status("/a/")]).toEqual([500, 200]);
  expect(errors).toEqual([expect.stringMatching(/^cats.ini:1:.*PAGE/)]);
  expect(warnings).toEqual([expect.stringMatching(/^a\/cats.ini:2:.*LIMIT/)]);
});

test("templates and cats.ini may be saved with a mark, in UTF-16 or in a named code page", async () => {
  const ini = "[defaults]\r\npage=p.html\r\n[keywords]\r\nwho=Zoë €\r\n";
  for (const encoding of ["utf-8", "utf-16le", "utf-16be", "windows-1252"]) {
    const saved = (text) => iconv.encode(text, encoding, { addBOM: true });
    const { text } = site({ "cats.ini": saved(ini), "p.html": saved("é $who$") }, { encoding: "windows-1252" });
    expect(await text("/")).toBe("é Zoë €");
  }
});

test("more pages than are kept are still all right", async () => {
  const names = ["a", "b", "c", "d"];
  const { text } = site(Object.fromEntries(names.map((name) => [`${name}.html`, name])), { maxTemplates: 2 });
  for (const name of [...names, ...names]) expect(await text(`/?page=${name}.html`)).toBe(name);
});

test("serve listens on loopback, and no failing plug-in stops it", async () => {
  const { root } = site({
    ...SHOP,
    "plugins/throws.js": 'export function main() { throw new Error("at once") }',
    "plugins/broken.js": "export function main( {",
    "plugins/late.js": `export function main() {
      setTimeout(() => { throw new Error("in a timer") });
      Promise.reject(new Error("never awaited"));
      return [];
    }`,
  });
  const { origin, log } = await serve(root);
  expect(origin).toMatch(/^http:\/\/127\.0\.0\.1:/);
  const status = async (plugin) => (await fetch(`${origin}/stock/?plugin=${plugin}`)).status;
  expect([await status("throws"), await status("broken"), await status("late")]).toEqual([500, 500, 200]);
  await vi.waitFor(() => expect(log()).toMatch(/at once.*never awaited.*in a timer/s), 10_000);
  expect(await Promise.all(Array.from({ length: 20 }, () => status("table")))).toEqual(Array(20).fill(200));
});

test("serve says why it cannot start", async () => {
  const { home } = site(SHOP);
  const taken = new URL(await listen(() => {})).port;
  expect(home.cli(["serve", "gone"])).toMatchObject({ status: 1, stderr: expect.stringContaining('no folder "gone"') });
  expect(home.cli(["serve", "www", "--port", taken])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("in use"),
  });
  expect(home.cli(["serve", "www", "--port", "x"]).status).toBe(2);
});

async function warningsOf(files, ...targets: string[]) {
  const warnings: string[] = [];
  const { text } = site(files, { onWarning: ({ message, hint }) => warnings.push(`${message} (${hint})`) });
  for (const target of targets) await text(target);
  return warnings;
}

test.each([
  [
    "id,Unit Price\n1,2\n",
    "r.html:1:6: %unit_price% stays as text: the records have no such field (did you mean `Unit Price`?)",
  ],
  ["a,b\n1,2\n", "r.html:1:1: %id% stays as text: the records have no such field (their fields are: a, b)"],
  ["id,unit_price\n1,2\n", undefined],
])("tokens that miss the columns of %j get one warning", async (csv, warning) => {
  const files = { "cats.ini": "plugin=table\nrecord=r.html", "r.html": "%id% %unit_price% caf%C3%A9", "t.csv": csv };
  expect(await warningsOf(files, "/?plugin=files", "/", "/?limit=1")).toEqual(warning ? [warning] : []);
});

test("a cats.ini that Notepad has renamed gets a warning", async () => {
  expect(await warningsOf({ "blog/cats.ini.txt": "plugin=text" }, "/blog/", "/blog/", "/")).toEqual([
    "blog/cats.ini.txt has no effect (rename it to cats.ini)",
  ]);
});
