import { fail } from "../../runtime/errors.ts";
import { didYouMean } from "../source/diagnostics.ts";
import { DIALECT_OPTIONS, OBJECT, TEXT, TEXT_OR_TEXTS, TEXTS, type ValueKind } from "./option-kinds.ts";
import { badOption } from "./options.ts";

// What TypeScript would refuse, for callers in plain JavaScript.

const COUNT: ValueKind = {
  expected: "a whole number above 0",
  accepts: (value: unknown): boolean => Number.isInteger(value) && Number(value) > 0,
};

const KINDS: Readonly<Record<string, ValueKind>> = {
  root: TEXT_OR_TEXTS,
  filename: TEXT,
  outDir: TEXT,
  include: TEXTS,
  exclude: TEXTS,
  encoding: TEXT,
  maxTemplates: COUNT,
};

const NAMES: readonly string[] = [
  ...Object.keys(KINDS),
  ...Object.keys(DIALECT_OPTIONS),
  ..."dialect escape delimiters plugins timeZone limits backend checkChanges cache context index".split(" "),
];

/** Callers may share one object with other tools, so an unknown name is refused only where it looks like a slip. */
export function checkOptions(options: unknown): void {
  if (!OBJECT.accepts(options)) badOption("the options must be an object");
  for (const [name, value] of Object.entries(options as object)) {
    const kind = Object.hasOwn(KINDS, name) ? KINDS[name] : undefined;
    if (kind && value !== undefined && !kind.accepts(value)) badOption(`${name} must be ${kind.expected}`);
    const hint = name.length > 4 && !NAMES.includes(name) ? didYouMean(name, NAMES) : undefined;
    if (hint) badOption(`unknown option "${name}"`, hint);
  }
}

export function checkText(value: unknown, what: string): string {
  return typeof value === "string" ? value : fail("bad-call", `${what} must be a string`);
}
