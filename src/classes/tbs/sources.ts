import { isArray, isStream, settled } from "../../../runtime/collections.ts";
import { fail } from "../../../runtime/errors.ts";
import { callMethod, hasMember, hasMethod, member } from "../../../runtime/member.ts";
import { describeType, toFloat } from "../../../runtime/php/index.ts";
import { isScalar } from "../../../runtime/tbs/fields.ts";
import { didYouMean } from "../../source/diagnostics.ts";
import type { DataReader, TbsPlugins } from "./plugins.ts";
import { isDatabase, MARK, parameterAt, select } from "./sql.ts";

/** Gives the records for the values of `p1`, `p2` and so on. */
export type Fetch = (parameters: readonly string[]) => unknown;

export interface Surroundings {
  readonly varRef: unknown;
  readonly objectRef: unknown;
  readonly readers: TbsPlugins["readers"];
  /** The most records that `num` may make. */
  readonly mostNumbers: number;
}

function filled(text: string, parameters: readonly string[]): string {
  return text
    .split(MARK)
    .map((piece, index) => (index % 2 ? parameterAt(parameters, piece) : piece))
    .join("");
}

function numbers(query: unknown, most: number): Record<number, { readonly val: number }> {
  const range = isArray(query) ? query : { max: Math.ceil(toFloat(query)) };
  const [min, step] = ["min", "step"].map((key) => toFloat(member(range, key) ?? 1)) as [number, number];
  const max = toFloat(member(range, "max") ?? fail("bad-call", 'a "num" range needs a max'));
  if (step === 0) fail("bad-call", 'the step of a "num" range cannot be 0');
  if ((max - min) / Math.abs(step) >= most) fail("limit", `a "num" range is longer than limits.loopTurns (${most})`);
  const records: Record<number, { readonly val: number }> = {};
  for (let [val, key] = [step > 0 ? min : max, 1]; val >= min && val <= max && key <= most; val += step)
    records[key++] = { val };
  return records;
}

/** Follows `name[key]->property->method(a,b)`. A mark is filled in after the path is read, so it is only ever a key. */
function follow(path: string, parameters: readonly string[], { varRef, objectRef }: Surroundings): unknown {
  const isObjectRef = path.startsWith("~");
  const steps = path
    .slice(Number(isObjectRef))
    .split(/\]?(?:\[|->)|\]$/)
    .filter((step) => step !== "");
  let value = isObjectRef ? objectRef : varRef;
  for (const [index, step] of steps.entries()) {
    const [, written = step, list] = /^(.*)\((.*)\)$/.exec(step) ?? [];
    const key = filled(written.trim(), parameters);
    if (isScalar(value)) fail("bad-query", `in "${path}", "${key}" is read from ${describeType(value)}`);
    if (!MARK.test(written) && hasMethod(value, key)) {
      value = callMethod(value, key, list ? list.split(",").map((argument) => filled(argument, parameters)) : []);
    } else if (hasMember(value, key)) value = member(value, key);
    else return index > 0 ? [] : fail("bad-query", `in "${path}", there is no variable "${key}"`);
  }
  return isScalar(value) ? fail("bad-query", `"${path}" is ${describeType(value)}, not a list of records`) : value;
}

/** A reader in PHP's form: the methods `prefix_open`, `prefix_fetch` and `prefix_close`. */
function cursorReader(owner: unknown, prefix: string, source: unknown): DataReader | undefined {
  if (!hasMethod(owner, `${prefix}_open`)) return undefined;
  return (query, parameters, bound) => {
    const cursor = callMethod(owner, `${prefix}_open`, [source, query, bound, parameters]);
    if (cursor === false) fail("bad-query", `${prefix}_open could not open the query`);
    const records: unknown[] = [];
    const next = (): unknown => callMethod(owner, `${prefix}_fetch`, [cursor, records.length + 1]) ?? false;
    try {
      for (let record = next(); record !== false; record = next()) records.push(record);
    } finally {
      callMethod(owner, `${prefix}_close`, [cursor]);
    }
    return records;
  };
}

function readerOf(source: unknown, { readers, objectRef }: Surroundings): DataReader | undefined {
  if (typeof source !== "string") return cursorReader(source, "tbsdb", source);
  if (!source.startsWith("~")) return member(readers, source) as DataReader | undefined;
  const path = source.slice(1).split(".");
  const prefix = path.pop() ?? "";
  return cursorReader(path.reduce(member, objectRef), prefix, source);
}

/** Reads the arguments of `mergeBlock`, but for the keywords that need no records. */
export function fetcherOf(
  block: string,
  source: unknown,
  query: unknown,
  bound: unknown,
  surroundings: Surroundings,
): Fetch {
  const keyword = typeof source === "string" ? source.toLowerCase() : undefined;
  if (keyword === "clear") return () => [];
  if (keyword === "num") {
    return (parameters) =>
      numbers(typeof query === "string" ? filled(query, parameters) : query, surroundings.mostNumbers);
  }
  if (keyword === "array") {
    if (typeof query === "string") return (parameters) => settled(follow(query, parameters, surroundings));
    if (!isScalar(query)) return () => settled(query);
  }
  if (typeof source === "function")
    return (parameters) => fetcherOf(block, source(...parameters), "", bound, surroundings)([]);
  const reader = readerOf(source, surroundings);
  if (reader) return (parameters) => settled(reader(query, parameters, bound));
  if (typeof source === "object" && source !== null) {
    if (isDatabase(source) && typeof query === "string")
      return (parameters) => select(source, query, parameters, bound);
    if (isArray(source) || isStream(source)) return () => settled(source);
  }
  if (typeof source !== "string")
    return fail("bad-data", `cannot merge the block "${block}" with ${describeType(source)}`);
  const known = ["array", "assigned", "clear", "cond", "num", "text", ...Object.keys(surroundings.readers ?? {})];
  return fail(
    "bad-data",
    `"${source}" is no source of records for the block "${block}"`,
    didYouMean(source, known) ?? "add it to plugins.readers",
  );
}
