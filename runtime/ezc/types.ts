import { fail } from "../errors.ts";
import { hasMember, member } from "../member.ts";
import { classNames } from "../php/classes.ts";
import { optionalIntArg, stringArg } from "../php/functions/arguments.ts";
import { describeType } from "../php/numbers.ts";
import { fromContext } from "./context.ts";

export function classOf(value: unknown): string {
  return classNames(value)[0] ?? fail("type", `${describeType(value)} has no class`);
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
