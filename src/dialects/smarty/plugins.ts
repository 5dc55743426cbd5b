import { member } from "../../../runtime/member.ts";
import type { SmartyUnit } from "./options.ts";

export type TagKind = "functions" | "blocks";

/**
 * Whether the user's plug-in takes the template object, through which it can read and assign any variable. "maybe"
 * where it declares no parameters: it may take `...args`, or be known by its name alone.
 */
export function takesTemplate({ options }: SmartyUnit, kind: TagKind, name: string): "yes" | "no" | "maybe" {
  const plugin = member(options.plugins[kind], name);
  if (typeof plugin !== "function") return "no";
  if (plugin.length === 0) return "maybe";
  return plugin.length > (kind === "blocks" ? 2 : 1) ? "yes" : "no";
}
