import { expect, test } from "vitest";
import { site } from "./support.ts";

const FILES = {
  "cats.ini": "page=page.html\nlimit=5\ndatabase=postgres://u:SECRET@localhost/d\n[keywords]\ntitle=T",
  "page.html": "$titel$ $title$ $body$\n#total# %name% !colour! :year: $page$",
  "pets/cats.ini": "debug=allow\nplugin=table\nrecord=row.html\norder=age",
  "pets/row.html": "%name%nothing% %agee%",
  "pets/pets.csv": "name,age\nTom,9\n<Kit>,1\nRex,12\nTim,3\n",
};

/** The rows of the table under a heading. */
function rowsUnder(html: string, heading: string) {
  const table = html.slice(html.indexOf(`>${heading}`)).split("</table>")[0];
  return Array.from(table.matchAll(/<tr><td>(.*)<\/td><\/tr>/g), ([, cells]) => cells.replaceAll("</td><td>", " | "));
}

test("debug=y explains the page", async () => {
  const html = await site(FILES).text("/pets/?debug=y&where=age<10&search=i&sort=d&limit=1");
  expect(rowsUnder(html, "Parameters")).toEqual(
    expect.arrayContaining([
      "page | page.html | cats.ini:1",
      "order | age | pets/cats.ini:4",
      "limit | 1 | the query, over cats.ini:2",
      "where | age&lt;10 | the query",
    ]),
  );
  expect(rowsUnder(html, "Templates")).toEqual([
    "page | page.html | cats.ini:1",
    "record | pets/row.html | pets/cats.ini:3",
  ]);
  expect(rowsUnder(html, "From the plug-in")).toHaveLength(4);
  expect(rowsUnder(html, "After where")).toEqual(["Tom | 9", "&lt;Kit&gt; | 1", "Tim | 3"]);
  expect(rowsUnder(html, "After search")).toEqual(["&lt;Kit&gt; | 1", "Tim | 3"]);
  expect(rowsUnder(html, "After order")).toEqual(["Tim | 3", "&lt;Kit&gt; | 1"]);
  expect(rowsUnder(html, "After limit")).toEqual(["Tim | 3"]);
  expect(rowsUnder(html, "Unresolved")).toEqual([
    "$titel$ | page.html:1 | no such keyword; did you mean `title`?",
    "%name% | page.html:2 | only a record template has this word",
    "!colour! | page.html:2 | no such parameter",
    "$page$ | page.html:2 | a template cannot hold itself or one around it",
    "%agee% | pets/row.html:1 | no such field; did you mean `age`?",
  ]);
  expect(rowsUnder(html, "Timers").join()).toMatch(/^templates.*plugin.*search.*sort.*cats.*overall \| \d+\.\d+$/);
  expect(html).not.toContain("SECRET");
});

test("a query that fails is explained up to its fault", async () => {
  const html = await site(FILES).text("/pets/?debug=y&limit=x");
  expect(html).toContain('class="fault">limit: ');
  expect(rowsUnder(html, "After order")).toHaveLength(4);
});

test("it needs both the query and a cats.ini that allows it", async () => {
  const { text, write } = site(FILES);
  expect(await text("/?debug=y")).toBe(await text("/"));
  expect(await text("/pets/")).toMatch(/^\$titel\$ T/);
  write({ "pets/young/cats.ini": "debug=null" });
  expect(await text("/pets/young/?debug=y")).toMatch(/^\$titel\$ T/);
});
