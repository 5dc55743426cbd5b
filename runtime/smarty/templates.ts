import { normalName } from "../catalogue.ts";
import { findPlugin, findTemplate, requireTemplate } from "../environment.ts";
import { fail } from "../errors.ts";
import { setting } from "../render.ts";
import type { Template } from "../template.ts";
import { toText } from "../text.ts";

/** The type of resource and the name within it. A single letter before the colon is a drive. */
export function splitResource(name: string): [type: string, path: string] {
  const type = /^[\w-]{2,}(?=:)/.exec(name)?.[0];
  return type ? [type, name.slice(type.length + 1)] : ["file", name];
}

/** The name under the root of a template that the one called `from` names. */
export function resolveName(name: string, from: string): string {
  const [type, written] = splitResource(name);
  if (type !== "file") return name;
  const path = written.replaceAll("\\", "/");
  if (!/^\.\.?\//.test(path)) return path;
  return normalName(from.slice(0, from.lastIndexOf("/") + 1) + path);
}

/** The key in a template's `fragments` of the version that shares blocks and functions with whoever names it. */
export const GUEST = "guest";

export function findIncluded(givenName: unknown, from: string): Template {
  const name = resolveName(toText(givenName), from);
  const template = findTemplate(name) ?? refuse(name);
  const guest = template.settings.fragments?.[GUEST];
  return guest ? { ...guest, settings: template.settings } : template;
}

function refuse(name: string): Template {
  const [type] = splitResource(name);
  if (!setting("templates")?.hasCompiler && (/^(string|eval|extends)$/.test(type) || findPlugin("resources", type))) {
    const reason = `a precompiled module cannot compile "${type}:" templates while it renders`;
    fail("needs-compiler", reason, "render it with createEngine");
  }
  return requireTemplate(name);
}
