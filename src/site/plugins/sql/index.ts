import { realpathSync } from "node:fs";
import { LRUCache } from "lru-cache";
import { TemplateError } from "../../../../runtime/errors.ts";
import { pathOf } from "../../../dialects/cats/configuration.ts";
import { within } from "../../../source/diagnostics.ts";
import { Refusal } from "../../exchange.ts";
import type { Parameters } from "../../parameters.ts";
import { environmentVariable } from "../../server-variables.ts";
import { fileInRoot } from "../inputs.ts";
import { inTime, type Plugin, type Surroundings, timeoutOf } from "../plugin.ts";
import type { Database } from "./database.ts";
import { bindNames } from "./placeholders.ts";
import { openMysql, openPostgres } from "./servers.ts";

const closeQuietly = (database: Promise<Database>): Promise<void> =>
  database.then((open) => open.close()).catch(() => undefined);

/** The rows of `sql` from `database`. Each `:name` in it is bound to that parameter, or to NULL. */
export function sqlPlugin({ privacy }: Surroundings): Plugin {
  const databases = new LRUCache<string, Promise<Database>>({ max: 16 });
  const open = (location: string, timeout: number): Promise<Database> => {
    const key = `${timeout} ${location}`;
    const known = databases.get(key);
    if (known) return known;
    if (databases.size === databases.max) closeQuietly(databases.pop() as Promise<Database>);
    const database = connect(location, timeout);
    databases.set(key, database);
    database.catch(() => databases.delete(key));
    return database;
  };
  return {
    read: (parameters) =>
      inTime("the database", parameters, async () => {
        const sql = parameters.get("sql");
        if (!sql) throw parameters.fault("plugin", "this page has no SQL", "set sql= and database=");
        const database = await open(locationOf(parameters, privacy.root), timeoutOf(parameters));
        const { text, names } = bindNames(sql, database.syntax);
        try {
          const rows = await database.query(
            text,
            names.map((name) => parameters.get(name) ?? null),
          );
          return { records: rows.map(withText) };
        } catch (error) {
          const chosen = new Set(names.filter((name) => parameters.isChosen(name)));
          if (chosen.size > 0 && database.isBadValue(error)) {
            throw new Refusal(400, `${[...chosen].join(", ")}: the value is not of the kind that the database expects`);
          }
          const { message, code } = error as NodeJS.ErrnoException;
          throw error instanceof TemplateError ? error : parameters.fault("sql", message || `${code}`);
        }
      }),
    close: async () => {
      const all = [...databases.values()];
      databases.clear();
      await Promise.all(all.map(closeQuietly));
    },
  };
}

const POSTGRES_URL = /^postgres(ql)?:\/\//;
const MYSQL_URL = /^(mysql|mariadb):\/\//;

/** A server's address, or the absolute path of a SQLite file. */
function locationOf(parameters: Parameters, root: string): string {
  const entry = parameters.stored("database");
  if (!entry?.value) throw parameters.fault("sql", "there is no database to ask", "set database=");
  const variable = /^env:(.+)/.exec(entry.value)?.[1];
  const value = variable ? environmentVariable(variable) : entry.value;
  if (!value) throw parameters.fault("database", `the environment variable ${variable} is not set`);
  if (POSTGRES_URL.test(value) || MYSQL_URL.test(value)) return value;
  if (value.includes("://")) throw parameters.fault("database", "an address starts with postgres:// or mysql://");
  const name = pathOf({ ...entry, value: value.replace(/^sqlite:/, "") });
  const file = within(entry.span, () => fileInRoot(root, name));
  if (!file) throw parameters.fault("database", `there is no file "${name}" under the root`);
  return realpathSync(file.path);
}

async function connect(location: string, timeout: number): Promise<Database> {
  if (POSTGRES_URL.test(location)) return openPostgres(location, timeout);
  if (MYSQL_URL.test(location)) return openMysql(location, timeout);
  return (await import("./sqlite.ts")).openSqlite(location);
}

/** Binary columns print as the text that they hold. */
function withText(row: unknown): unknown {
  const cells = Object.entries(row as object);
  if (!cells.some(([, value]) => value instanceof Uint8Array)) return row;
  const asText = (value: unknown): unknown => (value instanceof Uint8Array ? Buffer.from(value).toString() : value);
  return Object.fromEntries(cells.map(([name, value]) => [name, asText(value)]));
}
