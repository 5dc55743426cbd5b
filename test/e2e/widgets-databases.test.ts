import mysql from "mysql2/promise";
import { SqlQuery } from "ninelives/widgets";
import pg from "pg";
import { expect, onTestFinished, test } from "vitest";

// `.ci/databases COMMAND` starts both servers and sets these variables. Without them the tests are skipped.
const SERVERS = {
  postgresql: {
    url: process.env.TEST_POSTGRES_URL,
    connect: async (url: string) => {
      const client = new pg.Client(url);
      await client.connect();
      onTestFinished(() => client.end());
      return async (sql: string, parameters: string[] = []) => (await client.query(sql, parameters)).rows;
    },
  },
  mysql: {
    url: process.env.TEST_MYSQL_URL,
    connect: async (url: string) => {
      const connection = await mysql.createConnection(url);
      onTestFinished(() => connection.end());
      return async (sql: string, parameters: string[] = []) => (await connection.execute(sql, parameters))[0];
    },
  },
};

for (const [database, { url, connect }] of Object.entries(SERVERS)) {
  test.skipIf(!url)(`a query's condition runs in ${database}`, async () => {
    const run = await connect(url);
    await run("create temporary table notes (n integer, note varchar(20))");
    await run("insert into notes values (1, '100%'), (2, '1000'), (9, 'Wow!'), (12, 'O''Malley')");
    const query = new SqlQuery({ columns: ["notes.n", "note"], database });
    const find = async (column_1: string, comparison_1: string, value_1: string) => {
      const { sql, parameters } = query.where({ query: { column_1, comparison_1, value_1 } });
      return (await run(`select n from notes where ${sql} order by n`, parameters)).map(({ n }) => n);
    };
    expect(await find("note", "like", "0%")).toEqual([1]);
    expect(await find("note", "like", "wow!")).toEqual([9]);
    expect(await find("note", "=", "O'Malley")).toEqual([12]);
    expect(await find("notes.n", ">", "2")).toEqual([9, 12]);
    expect(await find("notes.n", "like", "2")).toEqual([2, 12]);
  });
}
