import { createHash } from "node:crypto";
import { asLimitError, TemplateError } from "../../runtime/errors.ts";
import { member } from "../../runtime/member.ts";
import { RUNTIME_VERSION } from "../../runtime/template.ts";
import type { DialectOptions } from "../dialects/index.ts";
import type { StoredSettings } from "../emit/module.ts";
import type { Dialect, Program, Unit } from "../ir/index.ts";
import { optimize } from "../passes/index.ts";
import { didYouMean, errorAt, placeAt } from "../source/diagnostics.ts";
import type { Source, Span } from "../source/source.ts";
import { type TrackedFiles, tooLarge } from "./files.ts";
import { DIALECT_OPTIONS } from "./option-kinds.ts";
import type { ResolvedOptions, TemplateOptions } from "./options.ts";

/**
 * The options that change a template's output or its holes. `dialect` may be given or implied, so it is left out, and
 * `cacheLifetime` only says how long output is kept.
 */
const STAMPED = ["escape", "delimiters", "timeZone", ...Object.keys(DIALECT_OPTIONS)]
  .filter((name) => name !== "cacheLifetime")
  .sort() as readonly (keyof ResolvedOptions)[];

export interface PluginUse {
  readonly kind: string;
  readonly name: string;
  readonly span: Span;
  readonly known: boolean;
}

/** One template on its way from source to optimized IR, with all that was found out about it. */
export class Compilation implements Unit<DialectOptions> {
  readonly source: Source;
  readonly options: ResolvedOptions;
  readonly files: TrackedFiles;
  readonly hasCompiler: boolean;
  readonly isStandalone: boolean;
  readonly errors: TemplateError[] = [];
  readonly warnings: TemplateError[] = [];
  readonly pluginUses: PluginUse[] = [];
  #depth = 0;

  constructor(
    source: Source,
    options: ResolvedOptions,
    files: TrackedFiles,
    hasCompiler: boolean,
    isStandalone = false,
  ) {
    this.source = source;
    this.options = options;
    this.files = files;
    this.hasCompiler = hasCompiler;
    this.isStandalone = isStandalone;
  }

  /** Parses, lowers and optimizes. Throws the first fault, with the rest as its `others`. */
  run(dialect: Pick<Dialect<DialectOptions>, "lower">): Program {
    return this.guard(() => {
      const { sourceSize } = this.options.limits;
      if (this.source.text.length > sourceSize) throw tooLarge(this.source.name, sourceSize);
      const program = dialect.lower(this);
      if (this.errors.length === 0) optimize(program, this.options.escape);
      return program;
    });
  }

  /** Runs a stage, so that whatever goes wrong in it, an exhausted stack too, is a fault with a position. */
  guard<Result>(stage: () => Result): Result {
    try {
      const result = stage();
      if (this.errors.length === 0) return result;
    } catch (thrown) {
      const error = asLimitError(thrown);
      if (!(error instanceof TemplateError)) throw error;
      this.report(error);
    }
    throw combineErrors(this.errors);
  }

  report(error: TemplateError): void {
    this.errors.push(error.file === undefined ? placeAt(this.source.span(0), error) : error);
  }

  warn(warning: TemplateError): void {
    this.warnings.push(warning);
  }

  usePlugin(kind: string, name: string, span: Span, builtIns: Iterable<string> = []): boolean {
    const table = this.options.plugins[kind];
    const known = member(table, name) !== undefined;
    this.pluginUses.push({ kind, name, span, known });
    if (!known) {
      const hint = didYouMean(name, [...builtIns, ...Object.keys(table ?? {})]) ?? `add it to plugins.${kind}`;
      this.report(errorAt(span, "unknown-plugin", `unknown ${kind.replace(/s$/, "")} "${name}"`, hint));
    }
    return known;
  }

  nested<Result>(span: Span, parse: () => Result): Result {
    const { nesting } = this.options.limits;
    if (this.#depth >= nesting)
      throw errorAt(span, "limit", `the template is nested deeper than limits.nesting (${nesting})`);
    this.#depth++;
    try {
      return parse();
    } finally {
      this.#depth--;
    }
  }

  /** `given` are the options as the user wrote them, so that a module stores no default. */
  settings({ timeZone, limits }: TemplateOptions): StoredSettings {
    const shaping = STAMPED.map((name) => [name, this.options[name]]).filter(([, value]) => value !== undefined);
    const digest = createHash("sha256").update(JSON.stringify(shaping));
    for (const { name, text } of new Set([this.source, ...this.files.sources])) digest.update(`\0${name}\0${text}`);
    return {
      runtime: RUNTIME_VERSION,
      name: this.source.name,
      stamp: digest.digest("hex").slice(0, 12),
      timeZone,
      limits,
    };
  }
}

/** Each fault of an error that `combineErrors` made. */
export function faultsOf(error: TemplateError): TemplateError[] {
  return [error, ...(error.others ?? [])];
}

/** The first of the distinct faults, with the rest as its `others` and in its message. */
export function combineErrors(errors: readonly TemplateError[]): TemplateError {
  const describe = ({ file, line, column, reason }: TemplateError): string =>
    file === undefined ? reason : `${file}:${line}:${column}: ${reason}`;
  const distinct = new Map<string, TemplateError>();
  for (const error of errors.flatMap(faultsOf)) {
    error.others = undefined;
    if (!distinct.has(describe(error))) distinct.set(describe(error), error);
  }
  const [first, ...others] = distinct.values();
  if (!first) throw new Error("no error to combine");
  if (others.length > 0) Object.assign(first, { others, message: [...distinct.keys()].join("\n") });
  return first;
}
