import { readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import sqlite from "node-sqlite3-wasm";
import { describe, expect, test } from "vitest";
import { bindNames, MYSQL, POSTGRES, SQLITE } from "../../src/site/plugins/sql/placeholders.ts";
import { listen, site } from "./support.ts";

/** A site whose page `/d/` prints `record` for each record. */
function page(ini: string, record: string, files = {}, options = {}) {
  const inFolder = Object.fromEntries(Object.entries(files).map(([name, contents]) => [join("d", name), contents]));
  const made = site({ "d/cats.ini": `record=/r.html\n${ini}`, "r.html": record, ...inFolder }, options);
  return { ...made, show: (query = "") => made.text(`/d/?${query}`) };
}

describe("directory and files", () => {
  const files = { "a & b.tar.gz": "x".repeat(1234), "sub/c": "" };

  test("describe each entry", async () => {
    const { show } = page("plugin=directory", "%name%|%base%|%ext%|%size%|%size_text%|%type%|%url%\n", files);
    expect(await show()).toBe(
      "a &amp; b.tar.gz|a &amp; b.tar|gz|1234|1.23 kB|file|/d/a%20%26%20b.tar.gz\nsub|sub||0||dir|/d/sub/\n",
    );
    expect(await show("plugin=files.php")).not.toContain("sub");
    expect(await show("dir=sub")).toBe("c|c||0|0 B|file|/d/sub/c\n");
  });

  test("have the date words of the modified time, in the site's zone", async () => {
    const { show, root } = page("plugin=files", "%date% %wkday% %mdayth% %mon% %hour_12%%am_pm%", files, {
      timeZone: "Asia/Tokyo",
    });
    utimesSync(join(root, "d/a & b.tar.gz"), 0, new Date("2024-02-29T20:30:00Z"));
    expect(await show()).toBe("2024-03-01 05:30:00 Fri 1st Mar 5am");
  });

  test("show a dropped file at once", async () => {
    const { show, write } = page("plugin=files", "%name% ", { a: "" });
    await show();
    write({ "d/b": "" });
    expect(await show()).toBe("a b ");
  });
});

describe("text", () => {
  test("reads text and Markdown, in any encoding, with front matter", async () => {
    const { show } = page("plugin=text", "%title%|%summary%|%tags%|%contents%\n", {
      "a.txt": iconv.encode("Zoë <1>\r\n\r\ntwo", "utf-16le", { addBOM: true }),
      "b.md": "\uFEFF---\r\ntags: [x, 007]\r\n---\r\n# Cats & *dogs*\r\nOne.",
      "c.png": "",
    });
    expect(await show()).toBe(
      "a|Zoë &lt;1&gt;||Zoë &lt;1&gt;\n\ntwo\nCats &amp; dogs|One.|x, 007|<h1>Cats &amp; <em>dogs</em></h1>\n<p>One.</p>\n\n",
    );
    expect(await show("file=a.txt")).toMatch(/^a\|[^|]*\|%tags%/);
  });

  test("a date in front matter sets the date words, and a wrong one names its line", async () => {
    const { show, write, errors } = page(
      "plugin=text",
      "%date% %epochsecs%",
      { "a.md": "---\ndate: 1970-01-02\n---\n" },
      { timeZone: "Asia/Tokyo" },
    );
    expect(await show()).toBe(`1970-01-02 00:00:00 ${15 * 3600}`);
    write({ "d/a.md": "---\nx: 1\ndate: 2023-02-30\n---\n" });
    await show();
    expect(errors[0]).toContain('d/a.md:3:1: "2023-02-30" is not a date');
  });

  test("HTML and script links in Markdown stay harmless unless html= trusts them", async () => {
    const files = {
      "a.md":
        "<script>x</script>\n\n<code> <b onclick=x> [a](javascript:x) [b](java&#115;cript:x) ![c](data:x) [d](/ok)",
    };
    const careful = await page("plugin=text", "%contents%", files).show();
    expect(careful).toBe(
      '<p>&lt;script&gt;x&lt;/script&gt;</p>\n<p>&lt;code&gt; &lt;b onclick=x&gt; a b c <a href="/ok">d</a></p>\n',
    );
    expect(await page("plugin=text\nhtml=contents", "%contents%", files).show()).toContain("<script>x</script>");
  });
});

test("caption pairs files with their side-cars", async () => {
  const files = {
    "a.jpg": "",
    "a.txt": "A <cat>\r\n",
    "b.png": "",
    "b.png.caption": "B",
    "c.gif": "",
    "notes.txt": "",
  };
  expect(await page("plugin=caption", "%name%=%caption%;", files).show()).toBe(
    "a.jpg=A &lt;cat&gt;;b.png=B;c.gif=;notes.txt=;",
  );
});

describe("table", () => {
  test("reads every table in the folder, or the one that is named", async () => {
    const { show } = page("plugin=table", "%id%%note% ", {
      "a.csv": "id\n007",
      "b.tsv": "id\tnote\n008\t!",
      "c.json": '{"items":[{"id":9}]}',
      "d.jsonl": '{"id":10}\n',
      "e.yaml": "- id: 011",
    });
    expect([await show(), await show("file=e.yaml")]).toEqual(["007 008! 9 10 011 ", "011%note% "]);
  });

  test("takes its settings from cats.ini, and trusts only the fields in html=", async () => {
    const ini = 'plugin=table\nfile=a.dat\nformat=csv\nseparator=";"\nheader_row=2\nencoding=windows-1251\nhtml=b';
    const files = { "a.dat": iconv.encode("x;y\na;b\n<i>Да;<b>Нет", "windows-1251") };
    expect(await page(ini, "%a% %b%", files).show()).toBe("&lt;i&gt;Да <b>Нет");
  });
});

describe("rss", () => {
  const RSS = `
<?xml version="1.0" encoding="ISO-8859-1"?><rss version="2.0"><channel><title>News</title>
<item><title>Café &amp; &lt;tea&gt;</title><link>https://example.org/?a=1&b=2</link><category>x</category><category>007</category>
<description><![CDATA[<p>Hot &amp; <b>fresh</b></p><script>x</script>]]></description><pubDate>Tue, 02 Jan 2024 03:04:05 +0100</pubDate></item>
<item><title>007</title><link> javascript:x</link></item></channel></rss>`;
  const ATOM = `<feed xmlns="http://www.w3.org/2005/Atom"><title>Log</title><entry><title type="html">A &amp;amp; B</title>
<link rel="edit" href="/edit"/><link href="/a"/><updated>2024-01-02T03:04:05Z</updated>
<content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">1 &lt; <b>2</b></div></content></entry></feed>`;
  const RECORD = "%feed%|%title%|%link%|%summary%|%category%|%date%\n";

  test("reads RSS from a file, in the encoding that it declares", async () => {
    expect(await page("plugin=rss\nfeed=news.xml", RECORD, { "news.xml": Buffer.from(RSS, "latin1") }).show()).toBe(
      "News|Café &amp; &lt;tea&gt;|https://example.org/?a=1&amp;b=2|Hot &amp; fresh|x, 007|2024-01-02 02:04:05\nNews|007||||\n",
    );
  });

  test("reads Atom from an address, and keeps it as long as its server says", async () => {
    let downloads = 0;
    const origin = await listen(({ url }, response) => {
      downloads++;
      response.writeHead(200, url === "/kept" ? { "cache-control": "max-age=600" } : {}).end(ATOM);
    });
    const { show } = page(`plugin=rss\nfeed=${origin}/kept\nhtml=contents`, `${RECORD}%contents%`);
    expect(await show()).toBe(`Log|A &amp; B|${origin}/a|1 &lt; 2||2024-01-02 03:04:05\n1 &lt; <b>2</b>`);
    await show();
    expect(downloads).toBe(1);
    const fresh = page(`plugin=rss\nfeed=${origin}/fresh`, RECORD);
    await fresh.show();
    await fresh.show();
    expect(downloads).toBe(3);
  });

  test.each([
    ["silent", () => {}, "timeout=0.1", "took more than 0.1 s"],
    ["stalled", (response) => response.write("<rss>"), "timeout=0.1", "took more than 0.1 s"],
    ["too large", (response) => response.write("x".repeat(2000)), "feed_size=1000", "larger than 1000 bytes"],
    ["missing", (response) => response.writeHead(404).end(), "", "answered 404"],
    ["cut short", (response) => response.end("<rss><channel>"), "", "not XML"],
    ["a web page", (response) => response.end("<html></html>"), "", "neither RSS nor Atom"],
  ])("a feed that is %s is a 500 with its cause in the log", async (_, answer, ini, cause) => {
    const origin = await listen((_, response) => answer(response));
    const { show, errors } = page(`plugin=rss\nfeed=${origin}/\n${ini}`, RECORD);
    expect([await show(), errors]).toEqual([expect.stringMatching(/^500/), [expect.stringContaining(cause)]]);
  });

  test("a feed's own entities are not expanded", async () => {
    const feed = '<!DOCTYPE rss [<!ENTITY a "aaaa">]><rss><channel><item><title>&a;</title></item></channel></rss>';
    expect(await page("plugin=rss", "%title%", { "a.rss": feed }).show()).toBe("&amp;a;");
  });
});

describe("sql", () => {
  function shop(sql: string) {
    const made = page(`plugin=sql\ndatabase=shop.sqlite\nsql=${sql}`, "%id%:%name% ");
    const run = (statements: string) => {
      const database = new sqlite.Database(join(made.root, "d/shop.sqlite"));
      database.exec(`pragma locking_mode = exclusive; pragma journal_mode = wal; ${statements}`);
      return database;
    };
    run("create table t(id, name); insert into t values ('007', '<cup>'), (9007199254740993, 'it''s')").close();
    return { ...made, run };
  }

  test("binds the query's values, and never pastes them", async () => {
    const { show } = shop("select * from t where :name is null or name = :name");
    expect(await show()).toBe("007:&lt;cup&gt; 9007199254740993:it&#039;s ");
    expect(await show("name=it's")).toBe("9007199254740993:it&#039;s ");
    expect(await show("name=' or '1'='1")).toBe("");
  });

  test("sees what a writer has committed while it still has the database open, and leaves no file behind", async () => {
    const { show, run, root } = shop("select * from t where id = 1");
    expect(await show()).toBe("");
    const writer = run("insert into t values (1, 'new')");
    expect(await show()).toBe("1:new ");
    writer.close();
    expect(await show()).toBe("1:new ");
    expect(readdirSync(join(root, "d"))).toEqual(["cats.ini", "shop.sqlite"]);
  });

  test("a value of the wrong kind is the visitor's fault, and bad SQL the site's", async () => {
    expect(await shop("select * from t limit :count").show("count=x")).toMatch(/^400.*count: /s);
    for (const [sql, cause] of [
      ["select * from gone", "no such table"],
      ["delete from t", "readonly"],
    ]) {
      const { show, errors } = shop(sql);
      await show();
      expect(errors[0]).toMatch(new RegExp(`^d/cats.ini:4:5: sql: .*${cause}`));
    }
  });

  test.each([
    [SQLITE, `:a ':b' ":c" [:d] /* :e */ :a -- :f`, `? ':b' ":c" [:d] /* :e */ ? -- :f`, ["a", "a"]],
    [
      POSTGRES,
      ":a::int E'\\':b' $x$ :c $x$ $$:d$$ 'e\\' :f",
      "$1::int E'\\':b' $x$ :c $x$ $$:d$$ 'e\\' $2",
      ["a", "f"],
    ],
    [MYSQL, "'\\':a' `:b` @v:=:c # :d", "'\\':a' `:b` @v:=? # :d", ["c"]],
  ])("a colon in text, a name or a comment is no parameter (%#)", (syntax, sql, text, names) => {
    expect(bindNames(sql, syntax)).toEqual({ text, names });
  });
});

describe("modules", () => {
  const withModule = (file: string, source: string, ini = "") =>
    page(`plugin=own\nplugins=code\ncolour=red\n${ini}`, "%a%;", { [`code/${file}`]: source });

  test.each([
    ["own.js", "export const main = (params) => [{ a: params.colour + params.size + params.dir }]", "redL/d;"],
    ["own.mjs", 'export const main = async () => [["a"], ["<b>"]]', "&lt;b&gt;;"],
    ["own.js", "export async function* main() { yield { a: 1 }; yield { a: 2 } }", "1;2;"],
    ["own.cjs", "module.exports = { main: () => new Set([{ a: 1 }]) }", "1;"],
  ])("%s: %s", async (file, source, output) => expect(await withModule(file, source).show("size=L")).toBe(output));

  test.each([
    ["own.js", "export const main ="],
    ["own.cjs", "exports.main ="],
  ])("%s loads again when it changes", async (file, start) => {
    const { show, write } = withModule(file, `${start} () => [{ a: 1 }]`);
    expect(await show()).toBe("1;");
    write({ [`d/code/${file}`]: `${start} () => [{ a: 22 }]` });
    expect(await show()).toBe("22;");
  });

  test("html= also marks rows under a row of names", async () => {
    expect(await withModule("own.js", 'export const main = () => [["a"], ["<b>"]]', "html=a").show()).toBe("<b>;");
  });

  test.each([
    ["export const other = 1", "exports no function main"],
    ["export const main = () => 7", "must return a list of records"],
    ["export const main = () => new Promise(() => {})", "took more than 2 s"],
  ])("%s is reported", async (source, cause) => {
    const { show, errors } = withModule("own.js", source, "timeout=2");
    expect([await show(), errors]).toEqual([expect.stringMatching(/^500/), [expect.stringContaining(cause)]]);
  });
});

test("a workbook that is open in Excel does not stop its folder's page", async () => {
  const files = { "cats.ini": "plugin=table\nrecord=r.html", "r.html": "%id%", "a.csv": "id\nx\n", "~$b.xlsx": "Ann" };
  const { text, status } = site(files);
  expect([await text("/"), await status("/~$b.xlsx")]).toEqual(["x", 404]);
});

test("a plug-in with a syntax error is named in the log", async () => {
  const { status, errors } = site({ "cats.ini": "plugin=bad\nrecord=r.html", "r.html": "", "plugins/bad.mjs": "(" });
  expect(await status("/")).toBe(500);
  expect(errors).toEqual([expect.stringContaining("the plug-in plugins/bad.mjs cannot be loaded: SyntaxError")]);
});

test("feeds are found beside a site map, and their dates may be in any zone", async () => {
  const dates = [
    "Fri, 01 Jul 2024 12:00:00 CEST",
    "1 Jul 24 05:00 EST",
    "Mon, 01 Jul 2024 10:00:00",
    "July 1, 2024 11:00 +0100",
    "now",
  ];
  const { text } = site({
    "cats.ini": "plugin=rss\nrecord=r.html",
    "r.html": "%date%;",
    "feed.xml": `<rss><channel>${dates.map((date) => `<item><pubDate>${date}</pubDate></item>`).join("")}</channel></rss>`,
    "sitemap.xml": "<urlset/>",
  });
  expect(await text("/")).toBe(`${"2024-07-01 10:00:00;".repeat(4)};`);
});
