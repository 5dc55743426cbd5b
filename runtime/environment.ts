import { fail } from "./errors.ts";
import { enter, leave } from "./limits.ts";
import { member } from "./member.ts";
import { currentRender, perRender, setting } from "./render.ts";
import type { Fragment, Template } from "./template.ts";

// What a running template may ask about its surroundings.

/** The data that the outermost template was given. */
export function renderData(): unknown {
  return currentRender().data;
}

/** The `context` option. The dialect that asks knows its keys. */
export function renderContext<Context extends object>(): Partial<Context> {
  return setting("context") ?? {};
}

/** Never the process's zone, so that a page is the same on every machine. */
export function renderTimeZone(): string {
  return setting("timeZone") ?? "UTC";
}

const readClock = (): Date => setting("now") ?? new Date();

/** The same moment throughout one render. */
export function renderTime(): Date {
  return perRender(readClock);
}

export type CallablePlugin = (...args: unknown[]) => unknown;

/** `kind` is a key of `Plugins`, such as "modifiers". The call's plug-ins come before the template's. */
export function findPlugin(kind: string, name: string): CallablePlugin | undefined {
  const { options, settings } = currentRender();
  const found = member(options?.plugins?.[kind], name) ?? member(settings.plugins?.[kind], name);
  return typeof found === "function" ? (found as CallablePlugin) : undefined;
}

export function requirePlugin(kind: string, name: string): CallablePlugin {
  return findPlugin(kind, name) ?? fail("unknown-plugin", `plugins.${kind} has no "${name}"`);
}

export function callPlugin(kind: string, name: string, ...args: unknown[]): unknown {
  return requirePlugin(kind, name)(...args);
}

/** The template of that name under the root, or undefined. */
export function findTemplate(name: string): Template | undefined {
  return setting("templates")?.find(name);
}

export function requireTemplate(name: string): Template {
  const hint = setting("templates") ? undefined : "a computed name needs an engine, or the index.js of a build";
  return findTemplate(name) ?? fail("not-found", `there is no template "${name}"`, hint);
}

/** How a runtime helper calls a template function: as an `invoke` does, within the limits. */
export function renderFragment(fragment: Fragment, ...args: unknown[]): string {
  enter();
  const text = fragment.text(...args);
  leave();
  return text;
}
