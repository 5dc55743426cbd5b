import { dependOnTemplate } from "../cache/region.ts";
import { normalName } from "../catalogue.ts";
import { findPlugin, requireTemplate } from "../environment.ts";
import { callMethod, hasMethod } from "../member.ts";
import { unwrap } from "../raw.ts";
import { Scope } from "../scope.ts";
import type { Template } from "../template.ts";
import { toText } from "../text.ts";
import { type EzcContext, fromContext } from "./context.ts";

type Results = NonNullable<EzcContext["receive"]>;

function located(name: string): string {
  return normalName(toText(findPlugin("locators", "translatePath")?.(name) ?? name));
}

/** `location` is a name, or an object with `getPath()`. */
export function includedTemplate(location: unknown): Template {
  const name = located(toText(hasMethod(location, "getPath") ? callMethod(location, "getPath", []) : location));
  const template = requireTemplate(name);
  dependOnTemplate(name);
  return template;
}

/** The template that the locator puts in the place of this one, if it is another. */
export function relocated(name: string): Template | undefined {
  const other = located(name);
  return other === name ? undefined : requireTemplate(other);
}

export function applicationResults(): Results {
  return fromContext("receive") ?? new Map();
}

/** Gives returned values to the including template or, where there is none, to the application. */
export function handBack(results: Results | undefined, values: Readonly<Record<string, unknown>>): void {
  const receiver = results ?? applicationResults();
  for (const [name, given] of Object.entries(values)) {
    const value = (receiver instanceof Scope ? given : unwrap(given)) ?? null;
    if (receiver instanceof Map) receiver.set(name, value);
    else Object.defineProperty(receiver, name, { value, enumerable: true, writable: true, configurable: true });
  }
}
