import { isPlainObject, type Key, keysOf, valuesOf } from "../collections.ts";
import { callPlugin } from "../environment.ts";
import { fail } from "../errors.ts";
import { callMethod, member } from "../member.ts";
import { toText } from "../text.ts";
import { type FieldInfo, type Parameters, type RecordInfo, tbsContext } from "./context.ts";
import { wholeRecord } from "./fields.ts";

export function callObjectRef(objectRef: unknown, name: string, args: readonly unknown[]): unknown {
  const path = name.slice(1).split(".");
  const method = path.pop() ?? "";
  return callMethod(path.reduce(member, objectRef), method, args);
}

/** Calls a function as a template names it: a plug-in, or with `~` a method under `objectRef`. */
export function callNamed(kind: string, name: string, ...args: unknown[]): unknown {
  return name.startsWith("~") ? callObjectRef(tbsContext().objectRef, name, args) : callPlugin(kind, name, ...args);
}

/** `onformat`, the hook of that name, and the user's `ope`. A function that returns nothing keeps the value. */
export function transformed(value: unknown, kind: string, name: string, field: FieldInfo): unknown {
  const result = callNamed(kind, name, value, { ...field, tbs: tbsContext().tbs });
  return result === undefined ? value : result;
}

/** `onformat` with `subtpl`: what the function showed, then what it returned. */
export function subtemplateOutput(value: unknown, name: string, field: FieldInfo): string {
  let returned: unknown;
  const run = (tbs?: unknown): void => {
    returned = callNamed("functions", name, value, { ...field, tbs });
  };
  const { subtemplate } = tbsContext();
  if (!subtemplate) run();
  const shown = subtemplate?.(run) ?? "";
  return shown + (returned === shown ? "" : toText(returned));
}

/** `mergeField` with a function. */
export function computedField(compute: unknown, subname: string, parameters: Parameters): unknown {
  return typeof compute === "function" ? compute(subname, parameters) : fail("bad-call", "not a function");
}

/** `ondata`. The function may change its copy of the record, or return another record. */
export function editRecords(
  records: unknown,
  block: string,
  edit: (record: unknown, info: RecordInfo) => unknown,
): Iterable<unknown> {
  const keys = keysOf(records);
  function* edited(): Generator<unknown> {
    let number = 0;
    for (const record of valuesOf(records)) {
      const key = keys?.[number] ?? number;
      const copy = copyOf(wholeRecord(record, key));
      const result = edit(copy, { block, number: ++number, key });
      yield typeof result === "object" && result !== null ? result : copy;
    }
  }
  return keys
    ? new Map<Key, unknown>(Array.from(edited(), (record, index) => [keys[index] ?? index, record]))
    : edited();
}

export function withOnData(records: unknown, block: string, kind: string, name: string): unknown {
  return editRecords(records, block, (record, info) => callNamed(kind, name, record, info));
}

/** One level deep. An instance of a class is an object to PHP too, and is shared. */
export function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return [...value];
  if (value instanceof Map) return new Map(value);
  return isPlainObject(value) ? { ...value } : value;
}
