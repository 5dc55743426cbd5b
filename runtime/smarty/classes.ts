import { renderContext } from "../environment.ts";
import { fail } from "../errors.ts";
import { member } from "../member.ts";
import type { SmartyContext } from "./types.ts";

/** What stands for a PHP class in `Name::member`. */
export function findClass(name: string): unknown {
  const found = member(renderContext<SmartyContext>().classes, name.replace(/^\\/, ""));
  const hint = "give it, or an object of its static members, in context.classes";
  if (typeof found !== "function") return found ?? fail("undefined", `there is no class ${name}`, hint);
  const bound = (value: unknown): unknown => (typeof value === "function" ? value.bind(found) : value);
  return Object.fromEntries(staticsOf(found).map(([key, value]) => [key, bound(value)]));
}

/** The left side of `$value::member`: the name of a class, or an object. */
export function classOf(value: unknown): unknown {
  return typeof value === "string" ? findClass(value) : value;
}

/** `$object::NAME`. Only scalars come from its class, so that data leads to no static method. */
export function classConstant(value: unknown, name: string): unknown {
  const own = member(classOf(value), name);
  if (own !== undefined || typeof value !== "object" || value === null) return own;
  const found = new Map(staticsOf(Object.getPrototypeOf(value)?.constructor)).get(name);
  return typeof found === "object" || typeof found === "function" ? undefined : found;
}

/** The static fields and methods that a `class` declares or inherits from another, the parent's first. */
function staticsOf(type: unknown): [string, unknown][] {
  if (typeof type !== "function" || !Function.prototype.toString.call(type).startsWith("class")) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(type))
    .filter(([, { writable }]) => writable)
    .map(([key, { value }]): [string, unknown] => [key, value]);
  return [...staticsOf(Object.getPrototypeOf(type)), ...own];
}
