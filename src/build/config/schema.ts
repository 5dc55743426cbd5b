import type { ProjectOptions } from "../project-options.ts";

export interface ValueKind {
  /** Completes "must be …". */
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
}

const isText = (value: unknown): boolean => typeof value === "string";
const isTextList = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

const TEXT: ValueKind = { expected: "a string", accepts: isText };
const TEXTS: ValueKind = { expected: "a list of strings", accepts: isTextList };
export const TEXT_OR_TEXTS: ValueKind = {
  expected: "a string or a list of strings",
  accepts: (value: unknown): boolean => [value].flat().length > 0 && isTextList([value].flat()),
};
const OBJECT: ValueKind = {
  expected: "an object",
  accepts: (value: unknown): boolean => typeof value === "object" && value !== null && !Array.isArray(value),
};

/** What applies to the whole project, and so cannot be set per glob. */
export const PROJECT_OPTIONS = {
  root: TEXT_OR_TEXTS,
  outDir: TEXT,
  include: TEXTS,
  exclude: TEXTS,
} satisfies Partial<Record<keyof ProjectOptions, ValueKind>>;

export const TEMPLATE_OPTIONS = {
  dialect: TEXT,
  escape: TEXT,
  delimiters: TEXTS,
  plugins: TEXT,
  encoding: TEXT,
  timeZone: TEXT,
  limits: OBJECT,
} satisfies Partial<Record<Exclude<keyof ProjectOptions, keyof typeof PROJECT_OPTIONS>, ValueKind>>;
