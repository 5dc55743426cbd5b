import { isPlainObject } from "../collections.ts";
import { renderContext } from "../environment.ts";
import { fail } from "../errors.ts";
import { callMethod, member } from "../member.ts";
import { date } from "../php/functions/index.ts";
import { parseNumeric, toNumber } from "../php/numbers.ts";
import { unwrap } from "../raw.ts";
import { perRender } from "../render.ts";
import { toText } from "../text.ts";
import type { SmartyContext } from "./types.ts";

export function isSet(value: unknown): boolean {
  return value !== undefined && value !== null;
}

/** The test of `|default`: the value, or undefined where it is null or the empty string. */
export function orDefault(value: unknown): unknown {
  return unwrap(value) === "" ? undefined : value;
}

const newCaptures = (): Map<string, string> => new Map();

/** `$smarty.capture`, which all templates of a render share. */
export function captures(): ReadonlyMap<string, string> {
  return perRender(newCaptures);
}

export function setCapture(name: unknown, text: string): void {
  perRender(newCaptures).set(toText(name), text);
}

/** PHP's `++` and `--`. */
export function stepped(given: unknown, by: number): unknown {
  const value = unwrap(given) ?? null;
  if (typeof value === "boolean" || (value === null && by < 0)) return value;
  if (typeof value !== "string" || parseNumeric(value) !== undefined) return toNumber(value) + by;
  if (value === "") return by > 0 ? "1" : -1;
  return by > 0 ? nextText(value) : value;
}

const CARRIES: Readonly<Record<string, string>> = { z: "a", Z: "A", 9: "0" };

/** "a" goes to "b", "az" to "ba" and "zz" to "aaa". */
function nextText(text: string): string {
  let at = text.length;
  let carried = "";
  for (; at > 0 && /[zZ9]/.test(text.charAt(at - 1)); at--) carried = CARRIES[text.charAt(at - 1)] + carried;
  if (at === 0) return carried.charAt(0).replace("0", "1") + carried;
  const stays = !/[a-z\d]/i.test(text.charAt(at - 1));
  return text.slice(0, at - 1) + String.fromCharCode(text.charCodeAt(at - 1) + Number(!stays)) + carried;
}

/** `instanceof`, by the names of the value's classes. */
export function isInstance(value: unknown, name: unknown): boolean {
  const wanted = toText(name).toLowerCase().replace(/^.*\\/, "");
  if (isPlainObject(value)) return wanted === "stdclass";
  if (value instanceof Date) return /^datetime(interface)?$/.test(wanted);
  if (typeof value !== "object" || value === null || Array.isArray(value) || value instanceof Map) return false;
  for (let link = Object.getPrototypeOf(value); link && link !== Object.prototype; link = Object.getPrototypeOf(link)) {
    if (link.constructor?.name?.toLowerCase() === wanted) return true;
  }
  return false;
}

/** What stands for a PHP class in `Name::member`. */
export function findClass(name: string): unknown {
  const hint = "give an object of its static members in context.classes";
  return member(renderContext<SmartyContext>().classes, name) ?? fail("undefined", `there is no class ${name}`, hint);
}

/** A call of `format` or `getTimestamp`, which a `Date` answers as PHP's `DateTime` does. */
export function callDateMethod(object: unknown, name: string, args: readonly unknown[]): unknown {
  if (!(object instanceof Date)) return callMethod(object, name, args);
  const seconds = Math.floor(object.getTime() / 1000);
  return name === "format" ? date(args[0], seconds) : seconds;
}
