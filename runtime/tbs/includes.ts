import { findTemplate, renderFragment, requireTemplate } from "../environment.ts";
import type { Template } from "../template.ts";
import { findParts, keptParts } from "./parts.ts";

/** How a subtemplate with a computed name is found and cut. */
export interface IncludeOptions {
  /** Prefixes to try, in order. */
  readonly folders: readonly string[];
  readonly optional: boolean;
  /** The value of `getpart`. */
  readonly parts?: string | undefined;
  /** The value of `store`, where it is the stored parts that are wanted. */
  readonly stored?: string | undefined;
}

export function included(name: string, data: unknown, { folders, optional, parts, stored }: IncludeOptions): string {
  if (name === "") return "";
  let template: Template | undefined;
  for (const folder of folders) template ??= findTemplate(folder + name);
  if (!template && optional) return "";
  const text = renderFragment(template ?? requireTemplate(name), data);
  const ranges = stored === undefined ? keptParts(text, parts) : findParts(text, stored);
  return ranges.map(({ start, end }) => text.slice(start, end)).join("");
}
