import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { TemplateError } from "../../../runtime/errors.ts";
import { combineErrors } from "../../engine/compilation.ts";
import { TEXT_OR_TEXTS, type ValueKind } from "../../engine/option-kinds.ts";
import { badOption, resolveOptions } from "../../engine/options.ts";
import { decode, loadIconv } from "../../source/decode.ts";
import { didYouMean, errorAt, placeAt } from "../../source/diagnostics.ts";
import { statOf } from "../../source/root.ts";
import { Source } from "../../source/source.ts";
import { type Matcher, matcherOf } from "../globs.ts";
import type { ProjectOptions } from "../project-options.ts";
import { type Json, type JsonMember, parseJson } from "./json.ts";
import { PROJECT_OPTIONS, TEMPLATE_OPTIONS } from "./schema.ts";

const CONFIG_NAME = "ninelives.config.json";

/** Its paths are absolute. */
export interface Config {
  readonly path: string;
  readonly options: ProjectOptions;
  readonly rules: readonly Rule[];
}

/** Its matchers take a path from the config file's folder. */
export interface Rule {
  readonly options: ProjectOptions;
  readonly matches: Matcher;
  /** Whether a glob that spells an ending matches, as `*.eml` does and `mail/**` does not. */
  readonly matchesEnding: Matcher;
}

/** A path names the config file, and `false` turns it off. By default, the nearest one counts. */
export type ConfigChoice = string | false | undefined;

/** The chosen file, or else the nearest in or above `folder`, or else the nearest to the working folder. */
export function findConfig(
  choice: ConfigChoice,
  folder: string,
  workingFolder: string = process.cwd(),
): string | undefined {
  if (choice === false) return undefined;
  if (choice !== undefined) return resolve(workingFolder, choice);
  return nearestConfig(resolve(folder)) ?? nearestConfig(workingFolder);
}

function nearestConfig(folder: string): string | undefined {
  const path = join(folder, CONFIG_NAME);
  if (statOf(path)?.isFile()) return path;
  return dirname(folder) === folder ? undefined : nearestConfig(dirname(folder));
}

/** Throws every fault of the file at once, each with its position. */
export function readConfig(path: string): Config {
  if (!statOf(path)?.isFile()) badOption(`there is no config file at "${path}"`);
  const json = parseJson(new Source(path, decode(readFileSync(path), path), path));
  const errors: TemplateError[] = [];
  const attempt = <Result>(place: Json, step: () => Result): Result[] => {
    try {
      return [step()];
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      errors.push(error.file === undefined ? placeAt(place.span, error) : error);
      return [];
    }
  };
  const optionsOf = (members: readonly JsonMember[], kinds: Kinds): ProjectOptions =>
    Object.fromEntries(
      members.flatMap((member) => attempt(member.json, () => [member.key, readOption(member, kinds, dirname(path))])),
    );

  const readRule = (entry: Json): Rule => {
    const members = entry.members ?? badOption("each of the rules must be an object");
    const { files, ...options } = optionsOf(members, RULE_KINDS) as ProjectOptions & { files?: string | string[] };
    if (!members.some(({ key }) => key === "files")) badOption('this rule has no "files"', 'add "files": "mail/**"');
    // As in .gitignore, a glob without a slash matches at any depth.
    const globs = [files ?? []].flat().map((glob) => (glob.includes("/") ? glob : glob.replace(/^!?/, "$&**/")));
    const withEnding = globs.filter((glob) => glob.startsWith("!") || /\.[^/*]+$/.test(glob));
    return { options, matches: matcherOf(globs), matchesEnding: matcherOf(withEnding) };
  };

  if (!json.members) throw errorAt(json.span, "bad-option", "the configuration must be an object");
  const { rules: _, ...options } = optionsOf(json.members, TOP_KINDS) as ProjectOptions & { rules?: unknown };
  const entries = json.members.find(({ key }) => key === "rules")?.json.items ?? [];
  const rules = entries.flatMap((entry) => attempt(entry, () => readRule(entry)));
  if (errors.length > 0) throw combineErrors(errors);
  return { path, options, rules };
}

type Kinds = Readonly<Record<string, ValueKind>>;

const TOP_KINDS: Kinds = {
  ...PROJECT_OPTIONS,
  ...TEMPLATE_OPTIONS,
  rules: { expected: "a list of objects", accepts: Array.isArray },
};
const RULE_KINDS: Kinds = { files: TEXT_OR_TEXTS, ...TEMPLATE_OPTIONS };

function readOption({ key, keySpan, json: { value } }: JsonMember, kinds: Kinds, folder: string): unknown {
  const kind = Object.hasOwn(kinds, key) ? kinds[key] : undefined;
  if (!kind) {
    throw Object.hasOwn(TOP_KINDS, key)
      ? errorAt(keySpan, "bad-option", `"${key}" cannot be set per glob`, "move it to the top level")
      : errorAt(keySpan, "bad-option", `unknown option "${key}"`, didYouMean(key, Object.keys(kinds)));
  }
  if (!kind.accepts(value)) badOption(`${key} must be ${kind.expected}`);
  const pathOf = (route: unknown): string => resolve(folder, String(route));
  switch (key) {
    case "root":
      for (const root of [value].flat()) {
        if (!statOf(pathOf(root))?.isDirectory()) badOption(`the root "${root}" is not a folder`);
      }
      return [value].flat().map(pathOf);
    case "outDir":
    case "plugins":
      return pathOf(value);
    case "encoding":
      return loadIconv().encodingExists(String(value)) ? value : badOption(`unknown encoding "${value}"`);
    default:
      resolveOptions({ [key]: value });
      return value;
  }
}
