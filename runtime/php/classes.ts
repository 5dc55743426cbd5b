import { isArray } from "../collections.ts";
import { Raw } from "../raw.ts";
import { stringArg } from "./functions/arguments.ts";

/** The names of the object's class and its ancestors, as PHP would have them. */
export function classNames(value: unknown): string[] {
  if (typeof value !== "object" || value === null || value instanceof Raw) return [];
  if (value instanceof Date) return ["DateTime", "DateTimeInterface"];
  if (isArray(value)) return Array.isArray(value) || value instanceof Map ? [] : ["stdClass"];
  const names: string[] = [];
  for (let owner = Object.getPrototypeOf(value); Object.getPrototypeOf(owner); owner = Object.getPrototypeOf(owner)) {
    names.push(String(owner.constructor?.name));
  }
  return names;
}

/** `instanceof`. JavaScript's classes have no namespace, so the name's is ignored. */
export function isInstance(value: unknown, name: unknown): boolean {
  const given = stringArg(name).toLowerCase();
  const wanted = given.slice(given.lastIndexOf("\\") + 1);
  return classNames(value).some((own) => own.toLowerCase() === wanted);
}
