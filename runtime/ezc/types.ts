import { isArray } from "../collections.ts";
import { fail } from "../errors.ts";
import { hasMember, member } from "../member.ts";
import { optionalIntArg, stringArg } from "../php/functions/arguments.ts";
import { describeType } from "../php/numbers.ts";
import { Raw } from "../raw.ts";
import { fromContext } from "./context.ts";

/** The names of the object's class and its ancestors, as PHP would have them. */
function classNames(value: unknown): string[] {
  if (typeof value !== "object" || value === null || value instanceof Raw) return [];
  if (value instanceof Date) return ["DateTime", "DateTimeInterface"];
  if (isArray(value)) return Array.isArray(value) || value instanceof Map ? [] : ["stdClass"];
  const names: string[] = [];
  for (let owner = Object.getPrototypeOf(value); Object.getPrototypeOf(owner); owner = Object.getPrototypeOf(owner)) {
    names.push(String(owner.constructor?.name));
  }
  return names;
}

export function classOf(value: unknown): string {
  return classNames(value)[0] ?? fail("type", `${describeType(value)} has no class`);
}

export function isInstance(value: unknown, name: unknown): boolean {
  const wanted = stringArg(name).toLowerCase();
  return classNames(value).some((own) => own.toLowerCase() === wanted);
}

/** `builtIn` are PHP's own constants. */
export function isConstant(name: unknown, builtIn: unknown): boolean {
  return hasMember(fromContext("constants"), stringArg(name)) || hasMember(builtIn, stringArg(name));
}

export function constant(name: unknown, builtIn: unknown): unknown {
  const key = stringArg(name);
  if (!isConstant(key, builtIn)) fail("undefined", `there is no constant "${key}"`, "add it to context.constants");
  return member(fromContext("constants"), key) ?? member(builtIn, key);
}

export function dateObject(value: unknown): Date {
  const hint = "use date_format_timestamp() for a number";
  return value instanceof Date ? value : fail("type", `date_format() needs a Date, not ${describeType(value)}`, hint);
}

export function timestamp(value: unknown): number | undefined {
  if (value instanceof Date) fail("type", "date_format_timestamp() needs a number", "use date_format() for a Date");
  return optionalIntArg(value);
}
