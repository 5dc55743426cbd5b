import { posix } from "node:path";
import type { TemplateError } from "../../../runtime/errors.ts";
import type { Files } from "../../ir/index.ts";
import type { Source } from "../../source/source.ts";
import { type IniEntry, parseIni } from "./ini.ts";

export const INI_NAME = "cats.ini";

/** Entries by section, then by name. Each entry's span tells which file set it. */
export type Configuration = ReadonlyMap<string, ReadonlyMap<string, IniEntry>>;

/** The `cats.ini` files above `folder`, from the root down. */
export function inisAbove(folder: string, files: Files): Source[] {
  const steps = folder === "." ? [] : folder.split("/");
  return steps.flatMap((_, depth) => files.find(posix.join(...steps.slice(0, depth), INI_NAME)) ?? []);
}

/** Applies the files in turn, the later over the earlier. `null` unsets. */
export function cascade(inis: readonly Source[], report: (error: TemplateError) => void): Configuration {
  const sections = new Map<string, Map<string, IniEntry>>();
  for (const entry of inis.flatMap((ini) => parseIni(ini, report))) {
    const section = sections.get(entry.section) ?? new Map<string, IniEntry>();
    sections.set(entry.section, section);
    if (entry.value === "null") section.delete(entry.name);
    else section.set(entry.name, entry);
  }
  return sections;
}

/** The path under the root that an entry names: from the root after a `/`, else from `base` or the entry's own file. */
export function pathOf({ value, span }: IniEntry, base?: IniEntry): string {
  if (value.startsWith("/")) return posix.normalize(value.replace(/^\/+/, ""));
  return posix.join(base ? pathOf(base) : posix.dirname(span.source.name), value);
}
