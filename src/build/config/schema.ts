import { DIALECT_OPTIONS, OBJECT, TEXT, TEXT_OR_TEXTS, TEXTS, type ValueKind } from "../../engine/option-kinds.ts";
import type { ProjectOptions } from "../project-options.ts";

/** What applies to the whole project, and so cannot be set per glob. */
export const PROJECT_OPTIONS = {
  root: TEXT_OR_TEXTS,
  outDir: TEXT,
  include: TEXTS,
  exclude: TEXTS,
} satisfies Partial<Record<keyof ProjectOptions, ValueKind>>;

type PerTemplate = Exclude<keyof ProjectOptions, keyof typeof PROJECT_OPTIONS>;

export const TEMPLATE_OPTIONS: Record<PerTemplate, ValueKind> & Record<string, ValueKind> = {
  dialect: TEXT,
  escape: TEXT,
  delimiters: TEXTS,
  plugins: TEXT,
  encoding: TEXT,
  timeZone: TEXT,
  limits: OBJECT,
  ...DIALECT_OPTIONS,
};
