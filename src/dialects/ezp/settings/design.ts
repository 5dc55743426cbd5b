import { fail } from "../../../../runtime/errors.ts";
import type { Design, EzpOverride } from "../../../../runtime/ezp/design.ts";
import type { Files } from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import type { Source } from "../../../source/source.ts";
import type { EzpOptions } from "../options.ts";
import { parseIni } from "./ini.ts";
import { pathsOf, settingsFile } from "./paths.ts";

export function readDesign(options: EzpOptions, files: Files): Design {
  const { overrides = [] } = options;
  const folders = pathsOf(options, "designs");
  if (typeof overrides === "string") return { folders, overrides: parseOverrides(settingsFile(files, overrides)) };
  const isRule = (rule: Partial<EzpOverride> | null): boolean =>
    typeof rule?.source === "string" && typeof rule.file === "string";
  if (!Array.isArray(overrides) || !overrides.every(isRule)) {
    fail("bad-option", "overrides must be a list of { source, file, match }, or the path of an override.ini");
  }
  return { folders, overrides };
}

function parseOverrides(ini: Source): EzpOverride[] {
  return Array.from(parseIni(ini), ([name, { span, values }]) => {
    const source = values.get("Source")?.trim();
    const file = values.get("MatchFile")?.trim();
    if (!source || !file) throw errorAt(span, "syntax", `[${name}] needs both Source and MatchFile`);
    const conditions = [...values].flatMap(([key, value]) =>
      key.startsWith("Match[") ? [[key.slice("Match[".length, -1), value.trim()] as const] : [],
    );
    return { source, file, match: Object.fromEntries(conditions) };
  });
}
