import { basename, dirname, join, resolve } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { INI_NAME } from "../dialects/cats/configuration.ts";
import { DIALECTS } from "../dialects/index.ts";
import type { TemplateOptions } from "../engine/options.ts";
import { ESCAPE_MODES } from "../engine/options.ts";
import { isInside, relativeName, statOf } from "../source/root.ts";

export interface TemplateFlags extends Omit<TemplateOptions, "root" | "delimiters"> {
  readonly root?: string;
  readonly delimiters?: readonly string[];
  readonly plugins?: string;
}

function addLimit(pair: string, limits: Record<string, number> = {}): Record<string, number> {
  const [, name, value] = /^(\w+)=(\d+(?:\.\d+)?(?:e\d+)?)$/.exec(pair) ?? [];
  if (!name) throw new InvalidArgumentError("Write it as name=number, such as loopTurns=1e8.");
  return { ...limits, [name]: Number(value) };
}

export function addTemplateFlags(command: Command): Command {
  return command
    .addOption(new Option("--dialect <name>", "the templates' language").choices(Object.keys(DIALECTS)))
    .addOption(new Option("--escape <mode>", "how printed data is escaped (default: html)").choices(ESCAPE_MODES))
    .option("--delimiters <open-and-close...>", "the two delimiters, where the language allows others")
    .option("--plugins <module>", "a module that exports your functions, modifiers and blocks")
    .option("--encoding <name>", "the encoding of templates that are not UTF-8")
    .option("--time-zone <name>", "the zone for dates (default: UTC)")
    .option("--limits <name=number>", "change a limit; may be repeated", addLimit);
}

export function optionsOf({
  dialect,
  escape: mode,
  delimiters,
  encoding,
  timeZone,
  limits,
}: TemplateFlags): TemplateOptions {
  return { dialect, escape: mode, delimiters: delimiters as [string, string] | undefined, encoding, timeZone, limits };
}

/** The root, and the file's name under it. `file` is found from the working folder, or else under the root. */
export function placeFile(file: string, root: string | undefined): { root: string; name: string } {
  const path = resolve(file);
  const folder = root === undefined ? defaultRoot(path) : resolve(root);
  return {
    root: folder,
    name: isInside(folder, path) && (root === undefined || statOf(path)) ? relativeName(folder, path) : file,
  };
}

/** The file's folder; for a `cats.ini`, the highest of the folders directly above that have one too. */
function defaultRoot(path: string): string {
  const folder = dirname(path);
  const above = join(dirname(folder), INI_NAME);
  return basename(path) === INI_NAME && above !== path && statOf(above) ? defaultRoot(above) : folder;
}
