import { renderContext } from "../environment.ts";
import { fail } from "../errors.ts";
import { callMethod, member } from "../member.ts";
import { date } from "../php/functions/index.ts";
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

/** The value of `{NAME}`. */
export function findConstant(name: string): unknown {
  const value = member(renderContext<SmartyContext>().const, name);
  const hint = "give it in context.const, or add it to plugins.functions";
  return value === undefined ? fail("undefined", `there is no constant or function "${name}"`, hint) : value;
}

/** A call of `format` or `getTimestamp`, which a `Date` answers as PHP's `DateTime` does. */
export function callDateMethod(object: unknown, name: string, args: readonly unknown[]): unknown {
  if (!(object instanceof Date)) return callMethod(object, name, args);
  const seconds = Math.floor(object.getTime() / 1000);
  return name === "format" ? date(args[0], seconds) : seconds;
}
