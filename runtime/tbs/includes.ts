import { findTemplate, renderFragment, requireTemplate } from "../environment.ts";
import type { Template } from "../template.ts";
import { findParts } from "./parts.ts";

/** How a subtemplate with a computed name is found and cut. */
export interface IncludeOptions {
  /** Prefixes to try, in order. */
  readonly folders: readonly string[];
  readonly optional: boolean;
  /** The value of `getpart`. */
  readonly parts?: string;
}

export function included(name: string, data: unknown, { folders, optional, parts }: IncludeOptions): string {
  if (name === "") return "";
  let template: Template | undefined;
  for (const folder of folders) template ??= findTemplate(folder + name);
  if (!template && optional) return "";
  const text = renderFragment(template ?? requireTemplate(name), data);
  const ranges = parts === undefined ? [] : findParts(text, parts);
  return ranges.length > 0 ? ranges.map(({ start, end }) => text.slice(start, end)).join("") : text;
}
