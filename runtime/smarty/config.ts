import { normalName } from "../catalogue.ts";
import { listOf } from "../collections.ts";
import { fail } from "../errors.ts";
import { toArray } from "../php/array.ts";
import type { Scope } from "../scope.ts";
import { toText } from "../text.ts";

const HINT = 'a computed name finds only .conf files, unless its ending is written out, as in "$language.ini"';

export type ConfigValue = string | number | boolean;

/** By section; "" has the values before the first. */
export type ConfigFile = ReadonlyMap<string, ReadonlyMap<string, ConfigValue>>;

/** The variables that loading a section sets. A config value's variable is its name after `#`. */
export function configVariables(file: ConfigFile, sections: readonly string[]): [string, ConfigValue][] {
  const entries = [...new Set(["", ...sections])].flatMap((section) => [...(file.get(section) ?? [])]);
  return entries.map(([name, value]) => [`#${name}`, value]);
}

/** The one spelling of a config file's name. */
export function configName(name: string): string {
  return normalName(name.replace(/^file:/, ""));
}

/** `files` holds each config file that the computed name could stand for. */
export function loadConfig(
  scope: Scope,
  files: ReadonlyMap<string, ConfigFile>,
  name: unknown,
  section: unknown,
): void {
  const file =
    files.get(configName(toText(name))) ?? fail("not-found", `there is no config file "${toText(name)}"`, HINT);
  for (const [variable, value] of configVariables(file, listOf(toArray(section)).map(toText)))
    scope.set(variable, value);
}
