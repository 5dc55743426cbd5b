import mysql from "mysql2/promise";
import pg from "pg";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { site } from "../site/support.ts";

// `.ci/databases COMMAND` starts both servers and sets these variables. Without them the tests are skipped.
const SERVERS = [
  {
    variable: "TEST_POSTGRES_URL",
    connect: async (url: string) => {
      const client = new pg.Client(url);
      await client.connect();
      return client;
    },
    sleep: "pg_sleep(3)",
    session: "pg_backend_pid()",
    endSession: (id: string) => `select pg_terminate_backend(${id})`,
  },
  {
    variable: "TEST_MYSQL_URL",
    connect: (url: string) => mysql.createConnection(url),
    sleep: "sleep(3)",
    session: "connection_id()",
    endSession: (id: string) => `kill ${id}`,
  },
];

for (const { variable, connect, sleep, session, endSession } of SERVERS) {
  const url = process.env[variable];
  describe.skipIf(!url)(variable, () => {
    let owner: Awaited<ReturnType<typeof connect>>;
    beforeAll(async () => {
      owner = await connect(url);
      await owner.query("create table pets (id bigint, name varchar(40), fee decimal(6,2), born date)");
      await owner.query(
        "insert into pets values (9007199254740993, 'Zoë <😺>', 1.50, '2020-02-29'), (2, 'O''Malley', null, null)",
      );
    });
    afterAll(async () => {
      await owner.query("drop table pets");
      await owner.end();
    });
    const page = (sql: string, record: string, more = "") =>
      site({
        "cats.ini": `plugin=sql\ndatabase=env:${variable}\nrecord=r.html\nsql=${sql}\n${more}`,
        "r.html": record,
      });

    test("values keep their spelling", async () => {
      const { text } = page("select * from pets order by id", "%id%|%name%|%fee%|%born%;");
      expect(await text("/")).toBe("2|O&#039;Malley||;9007199254740993|Zoë &lt;😺&gt;|1.50|2020-02-29;");
      expect(await text("/?where=fee>1&order=name")).toMatch(/^9007/);
    });

    test("the query's values are bound", async () => {
      const { text } = page("select id from pets where name = :name and ':x' = ':x'", "%id%;");
      const named = (name: string) => text(`/?${new URLSearchParams({ name })}`);
      expect(await Promise.all(Array.from({ length: 20 }, () => named("O'Malley")))).toEqual(Array(20).fill("2;"));
      for (const name of ["' or '1'='1", "\\' or 1=1 -- ", "x'; delete from pets; --"])
        expect(await named(name)).toBe("");
      expect([await text("/"), await named("O'Malley")]).toEqual(["", "2;"]);
    });

    test("a slow statement and a wrong password are 500s that show nothing", async () => {
      const wrong = Object.assign(new URL(url), { password: "wrong" });
      for (const [made, cause] of [
        [page(`select ${sleep}`, "", "timeout=0.5"), /took more than|timeout/],
        [page("select 1", "", `database=${wrong}`), /password/],
      ]) {
        expect(await made.text("/")).toMatch(/^500[^/]*$/);
        expect(made.errors).toEqual([expect.stringMatching(cause)]);
      }
    });

    test("the site outlives a lost connection", async () => {
      const { text } = page(`select ${session} as id`, "%id%");
      const before = await text("/");
      await owner.query(endSession(before));
      await vi.waitFor(async () => expect(await text("/")).toMatch(new RegExp(`^(?!${before}$)\\d+$`)), 5000);
    });

    test.runIf(variable.includes("POSTGRES"))("a value of the wrong type is a 400", async () => {
      expect(await page("select * from pets where id = :id", "").text("/?id=x")).toMatch(/^400.*id: /s);
    });
  });
}
