import type { DialectOptions } from "../dialects/index.ts";

export interface ValueKind {
  /** Completes "must be …". */
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
}

const isText = (value: unknown): boolean => typeof value === "string";
const isTextList = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

export const TEXT: ValueKind = { expected: "a string", accepts: isText };
export const TEXTS: ValueKind = { expected: "a list of strings", accepts: isTextList };
export const TEXT_OR_TEXTS: ValueKind = {
  expected: "a string or a list of strings",
  accepts: (value: unknown): boolean => [value].flat().length > 0 && isTextList([value].flat()),
};
export const OBJECT: ValueKind = {
  expected: "an object",
  accepts: (value: unknown): boolean => typeof value === "object" && value !== null && !Array.isArray(value),
};

const FLAG: ValueKind = { expected: "true or false", accepts: (value: unknown): boolean => typeof value === "boolean" };
const NUMBER: ValueKind = { expected: "a number", accepts: Number.isFinite };

function oneOf(...choices: readonly unknown[]): ValueKind {
  return {
    expected: `one of ${choices.map((choice) => JSON.stringify(choice)).join(", ")}`,
    accepts: (value: unknown): boolean => choices.includes(value),
  };
}

/** An option that a language gains does not type-check until it is listed here, for config files and the cache's stamp. */
export const DIALECT_OPTIONS: Readonly<Record<keyof DialectOptions, ValueKind>> = {
  // Smarty, and PAX for the last two
  autoLiteral: FLAG,
  defaultModifiers: TEXTS,
  configDirs: TEXTS,
  rootNames: TEXTS,
  nocache: TEXTS,
  caching: oneOf(true, false, "includes"),
  cacheLifetime: NUMBER,
  // TinyButStrong
  tplFrms: OBJECT,
  prmCombo: OBJECT,
  blockAlias: OBJECT,
  parallelConf: OBJECT,
  includePath: TEXTS,
  attDelim: oneOf('"', "'", false),
  protect: FLAG,
  noerr: FLAG,
  methodsAllowed: FLAG,
  fctPrefix: TEXT,
  varPrefix: TEXT,
  // IT, Sigma and PHPLIB
  unknowns: oneOf("remove", "keep", "comment"),
  charset: TEXT,
  // eZ Components
  trimWhitespace: FLAG,
  disableCache: FLAG,
  // eZ Publish
  designs: TEXTS,
  overrides: {
    expected: "a file's name or a list of objects",
    accepts: (value: unknown): boolean => isText(value) || (Array.isArray(value) && value.every(OBJECT.accepts)),
  },
  locales: TEXTS,
  translations: TEXTS,
  // PAX
  scripts: FLAG,
  project: TEXT,
};
