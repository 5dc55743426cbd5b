import { isPlainObject } from "../../../runtime/collections.ts";
import { fail } from "../../../runtime/errors.ts";
import { parseNumeric } from "../../../runtime/php/index.ts";

/** The synchronous SQLite drivers: node-sqlite3-wasm has `all`; `node:sqlite` and better-sqlite3 only `prepare`. */
interface Database {
  all?(sql: string, values: unknown): unknown[];
  prepare(sql: string): { all(...values: unknown[]): unknown[] };
}

export function isDatabase(source: object): source is Database {
  return "prepare" in source && typeof source.prepare === "function";
}

export const MARK = /%p(\d+)%/;

export function parameterAt(parameters: readonly string[], number: string): string {
  return (
    parameters[Number(number) - 1] ?? fail("bad-query", `the query has %p${number}%, but the block has no p${number}`)
  );
}

/** A string, a quoted name, a comment, a placeholder, or a mark on its own. */
const SQL_TOKEN = /'(?:[^']|'')*'|"[^"]*"|`[^`]*`|--.*|\/\*[\s\S]*?\*\/|\?|%p\d+%/g;

/** The values of `1, 2` or `a,b`, for `IN (%p1%)`. */
function itemsOf(list: string): string[] {
  return list === "" ? [] : list.split(",").map((item) => item.trim());
}

/** Runs a query with each `%p1%` as a bound value, also one inside a string. `given` are the caller's own values. */
export function select(database: Database, query: string, parameters: readonly string[], given: unknown): unknown[] {
  const named = isPlainObject(given) ? { ...given } : undefined;
  const own = [given ?? []].flat();
  const values: unknown[] = [];
  const bind = (value: unknown): string => {
    values.push(value);
    if (!named) return "?";
    // node-sqlite3-wasm wants the prefix in the key, and better-sqlite3 refuses it.
    named[`${database.all ? ":" : ""}tbs_${values.length}`] = value;
    return `:tbs_${values.length}`;
  };

  const bindText = (text: string): string => {
    const number = parseNumeric(text);
    return bind(number !== undefined && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : text);
  };

  const sql = query.replace(SQL_TOKEN, (token, at: number) => {
    if (token === "?") return bind(own.shift());
    const pieces = token.split(MARK);
    if (pieces.length === 1 || /^[-/]/.test(token)) return token;
    if (token.startsWith("%")) {
      const text = parameterAt(parameters, pieces[1] ?? "");
      const before = query.slice(0, at).trimEnd();
      if (/\b(?:order|group)\s+by$/i.test(before))
        fail("bad-query", `a mark is bound as a value, so ${token} cannot name a column to sort or group by`);
      return /\bin\s*\($/i.test(before) ? itemsOf(text).map(bindText).join(", ") : bindText(text);
    }
    if (!token.startsWith("'"))
      fail("bad-query", `a mark is bound as a value, so it cannot be part of the name ${token}`);
    const joined = pieces.map((piece, index) =>
      index % 2 ? `' || ${bind(parameterAt(parameters, piece))} || '` : piece,
    );
    return `(${joined.join("")})`;
  });
  const bound = named ?? [...values, ...own];
  return database.all ? database.all(sql, bound) : database.prepare(sql).all(...[bound].flat());
}
