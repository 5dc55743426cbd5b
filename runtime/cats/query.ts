import { isArray, listOf } from "../collections.ts";
import { fail } from "../errors.ts";
import { member } from "../member.ts";
import { type Comparable, comparable, compareValues, foldedText } from "./values.ts";
import { parseWhere, type RecordTest } from "./where.ts";

export type Direction = "a" | "d" | "r";

/** The parameters that choose and arrange records, parsed. */
export interface Query {
  readonly where: RecordTest | undefined;
  readonly search: RecordTest | undefined;
  readonly order: readonly string[];
  readonly sort: Direction;
  readonly offset: number;
  /** Undefined without a `limit`. */
  readonly count: number | undefined;
  /** Cells in a row; 0 for no table. */
  readonly columns: number;
  /** Every field that the query names. */
  readonly fields: ReadonlySet<string>;
}

export const QUERY_PARAMETERS: readonly string[] = ["where", "search", "in", "order", "sort", "limit", "columns"];

export type GivenParameters = Readonly<Record<string, unknown>>;

/** Whether any of `QUERY_PARAMETERS` is given. Spelt out, since every render asks. */
export function setsQuery({ where, search, in: fields, order, sort, limit, columns }: GivenParameters): boolean {
  return [where, search, fields, order, sort, limit, columns].some((value) => value !== undefined);
}

const MOST_COLUMNS = 1000;

/** `parameter` gives a parameter's text, or "" where it is not set. */
export function parseQuery(parameter: (name: string) => string): Query {
  const fields = new Set<string>();
  const fieldsIn = (name: string): string[] => {
    const names = parameter(name)
      .split(",")
      .map((field) => field.trim())
      .filter(Boolean);
    for (const field of names) fields.add(field);
    return names;
  };
  const [where, search, limit, columns] = [
    parameter("where"),
    parameter("search"),
    parameter("limit"),
    parameter("columns"),
  ];
  const slice =
    limit && (/^(?:(\d{1,15})\s*,\s*)?(\d{1,15})$/.exec(limit) ?? refuse("limit", limit, "count or offset,count"));
  if (columns && !(/^[1-9]\d*$/.test(columns) && Number(columns) <= MOST_COLUMNS)) {
    refuse("columns", columns, `a number from 1 to ${MOST_COLUMNS}`);
  }
  return {
    where: where ? parseWhere(where, fields) : undefined,
    search: search ? searchFor(search.toLowerCase(), fieldsIn("in")) : undefined,
    order: parameter("order") ? fieldsIn("order") : [],
    sort: parseDirection(parameter("sort")),
    offset: slice ? Number(slice[1] ?? 0) : 0,
    count: slice ? Number(slice[2]) : undefined,
    columns: Number(columns),
    fields,
  };
}

function refuse(name: string, value: string, wanted: string): never {
  return fail("bad-query", `${name}: "${value.slice(0, 40)}" is not ${wanted}`);
}

function parseDirection(sort: string): Direction {
  if (sort === "") return "a";
  if (!/^(a|asc|ascending|d|desc|descending|r|random)$/i.test(sort)) refuse("sort", sort, "a, d or r");
  return sort.charAt(0).toLowerCase() as Direction;
}

function searchFor(text: string, fields: readonly string[]): RecordTest {
  const holds = (value: unknown): boolean => !isArray(value) && foldedText(value).includes(text);
  return (record) =>
    fields.length > 0 ? fields.some((field) => holds(member(record, field))) : listOf(record).some(holds);
}

export function isOrdered({ order, sort }: Query): boolean {
  return order.length > 0 || sort === "r";
}

/** A new list in the query's order. Equal records keep theirs, in either direction. */
export function arrange(records: readonly unknown[], { order, sort }: Query): unknown[] {
  const keysOf = (record: unknown): Comparable[] =>
    sort === "r" ? [Math.random()] : order.map((field) => comparable(member(record, field)));
  const sign = sort === "d" ? -1 : 1;
  const keyed = records.map((record) => ({ record, keys: keysOf(record) }));
  keyed.sort((left, right) => {
    for (let index = 0; index < left.keys.length; index++) {
      const result = compareValues(left.keys[index] as Comparable, right.keys[index] as Comparable);
      if (result !== 0) return sign * result;
    }
    return 0;
  });
  return keyed.map(({ record }) => record);
}
