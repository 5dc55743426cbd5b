import { resolve } from "node:path";
import { TemplateError } from "../../runtime/errors.ts";
import { DEFAULT_LIMITS, type Limits } from "../../runtime/limits.ts";
import type { Plugins } from "../../runtime/template.ts";
import {
  DIALECTS,
  type DialectName,
  type DialectOptions,
  DOCUMENTS,
  type FrontEnds,
  isDocument,
} from "../dialects/index.ts";
import type { CommonOptions, Dialect, EscapeMode } from "../ir/index.ts";
import { didYouMean } from "../source/diagnostics.ts";

/** The options that mean the same to `compile`, `build`, an engine and the classes. */
export interface TemplateOptions extends DialectOptions {
  /** The folder that templates are read from, and cannot leave. Of several, the first that has a file wins. */
  readonly root?: string | readonly string[] | undefined;
  /** Where it is not given, the file's name implies it. */
  readonly dialect?: DialectName | undefined;
  /** "html" by default. */
  readonly escape?: EscapeMode | undefined;
  readonly delimiters?: readonly [string, string] | undefined;
  /** Of templates that are not UTF-8 and have no byte-order mark. */
  readonly encoding?: string | undefined;
  /** An IANA name. "UTC" by default. */
  readonly timeZone?: string | undefined;
  readonly limits?: Partial<Limits> | undefined;
}

export type ResolvedOptions = CommonOptions & DialectOptions;

export const ESCAPE_MODES: readonly string[] = ["html", "original", "none"];

export function badOption(reason: string, hint?: string): never {
  throw new TemplateError("bad-option", reason, hint);
}

export function checkChoice(option: string, value: unknown, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value as string)) return;
  badOption(`${option} must be one of ${choices.join(", ")}, not "${value}"`, didYouMean(String(value), choices));
}

/** Checks the options, which may come from plain JavaScript or a config file, and fills in the defaults. */
export function resolveOptions(options: TemplateOptions, plugins: Plugins = {}): ResolvedOptions {
  checkChoice("dialect", options.dialect, Object.keys(DIALECTS));
  checkChoice("escape", options.escape, ESCAPE_MODES);
  const { delimiters, timeZone } = options;
  const isDelimiter = (text: unknown): boolean => typeof text === "string" && text !== "";
  if (
    delimiters !== undefined &&
    !(Array.isArray(delimiters) && delimiters.length === 2 && delimiters.every(isDelimiter))
  ) {
    badOption("delimiters must be two strings that are not empty");
  }
  for (const [name, value] of Object.entries(options.limits ?? {})) {
    checkChoice("a limit", name, Object.keys(DEFAULT_LIMITS));
    if (typeof value !== "number" || !(value > 0)) badOption(`limits.${name} must be a number above 0`);
  }
  if (timeZone !== undefined && timeZone !== "UTC") {
    try {
      new Intl.DateTimeFormat("en-US", { timeZone });
    } catch {
      badOption(`unknown time zone "${timeZone}"`, "use an IANA name, such as Europe/Paris");
    }
  }
  return { ...options, escape: options.escape ?? "html", limits: { ...DEFAULT_LIMITS, ...options.limits }, plugins };
}

export function rootsOf({ root = "." }: TemplateOptions): string[] {
  return (typeof root === "string" ? [root] : root).map((folder) => resolve(folder));
}

export function impliedDialect(name: string): DialectName | undefined {
  const entry = Object.entries(DIALECTS).find(([, { impliedBy }]) => impliedBy && name.endsWith(impliedBy));
  return entry?.[0] as DialectName | undefined;
}

function frontEndName(name: string, options: TemplateOptions): keyof FrontEnds | undefined {
  return isDocument(name) ? "office" : (options.dialect ?? impliedDialect(name));
}

export function dialectFor(name: string, options: TemplateOptions, frontEnds: FrontEnds): Dialect<DialectOptions> {
  const chosen = frontEndName(name, options);
  const hint = `set dialect: ${Object.keys(DIALECTS).join(", ")}`;
  return (chosen && frontEnds[chosen]) ?? badOption(`the name "${name}" does not tell its language`, hint);
}

/** Just the front end that this template, and so all that it includes, is written for. */
export async function loadFrontEnd(name: string, options: TemplateOptions): Promise<FrontEnds> {
  checkChoice("dialect", options.dialect, Object.keys(DIALECTS));
  const chosen = frontEndName(name, options);
  return chosen ? { [chosen]: await (chosen === "office" ? DOCUMENTS : DIALECTS[chosen]).load() } : {};
}
