import { TemplateError } from "../../../../runtime/errors.ts";
import type { Database } from "./database.ts";
import { MYSQL, POSTGRES } from "./placeholders.ts";

// PostgreSQL and MySQL. Both are asked for values as text, so that dates, decimals and long ids keep their spelling.

const CONNECTIONS = 8;

/** SQLSTATE class 22 is "data exception". */
const isDataException = (state: unknown): boolean => String(state).startsWith("22");

function missing(driver: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    if (error.code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new TemplateError(
      "unknown-plugin",
      `this database needs the package ${driver}`,
      `run: npm install ${driver}`,
    );
  };
}

export async function openPostgres(connectionString: string, timeout: number): Promise<Database> {
  const { default: pg } = await import("pg").catch(missing("pg"));
  const pool = new pg.Pool({
    connectionString,
    max: CONNECTIONS,
    connectionTimeoutMillis: timeout,
    statement_timeout: timeout,
    allowExitOnIdle: true,
    types: { getTypeParser: () => String },
  });
  // The pool drops an idle connection that breaks, and then reports it; unheard, that would end the process.
  pool.on("error", () => undefined);
  return {
    syntax: POSTGRES,
    query: async (text, values) => (await pool.query(text, values)).rows,
    isBadValue: (error) => error instanceof pg.DatabaseError && isDataException(error.code),
    close: () => pool.end(),
  };
}

export async function openMysql(uri: string, timeout: number): Promise<Database> {
  const { default: mysql } = await import("mysql2/promise").catch(missing("mysql2"));
  const pool = mysql.createPool({
    uri,
    connectionLimit: CONNECTIONS,
    connectTimeout: timeout,
    dateStrings: true,
    jsonStrings: true,
    supportBigNumbers: true,
    bigNumberStrings: true,
  });
  return {
    syntax: MYSQL,
    query: async (sql, values) => {
      const connection = await pool.getConnection();
      try {
        // `execute` prepares the statement on the server; `query` would paste the values in.
        const [rows] = await connection.execute({ sql, timeout }, values);
        connection.release();
        return Array.isArray(rows) ? rows : [];
      } catch (error) {
        // After a time-out the connection is still busy.
        connection.destroy();
        throw error;
      }
    },
    isBadValue: (error) => isDataException((error as { sqlState?: string }).sqlState),
    close: () => pool.end(),
  };
}
