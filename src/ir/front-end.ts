import type { TemplateError } from "../../runtime/errors.ts";
import type { Limits } from "../../runtime/limits.ts";
import { member } from "../../runtime/member.ts";
import type { Plugins } from "../../runtime/template.ts";
import type { Source, Span } from "../source/source.ts";
import type { Program } from "./nodes.ts";

export type EscapeMode = "html" | "original" | "none";

/** The options that every dialect has, with their defaults filled in. */
export interface CommonOptions {
  readonly escape: EscapeMode;
  readonly delimiters?: readonly [string, string] | undefined;
  readonly encoding?: string | undefined;
  readonly timeZone?: string | undefined;
  readonly limits: Limits;
  /** For `compile` with a module path, only the names are known and the functions must not be called. */
  readonly plugins: Plugins;
}

/** Whether the user has given this plug-in. `kind` is a key of `Plugins`. */
export function hasPlugin({ plugins }: CommonOptions, kind: string, name: string): boolean {
  return member(plugins[kind], name) !== undefined;
}

/** The files that one compilation may read. Each name asked for, found or not, becomes a dependency. */
export interface Files {
  /** Absolute, in the order of search. */
  readonly roots: readonly string[];
  /** `name` is relative to the roots. Undefined where there is no such file; throws where it is outside them. */
  find(name: string): Source | undefined;
  /** As `find`, but a missing file is a "not-found" error, and every error is placed at `from`. */
  load(name: string, from: Span): Source;
  /** As `find`, undecoded. */
  findBytes(name: string): Uint8Array | undefined;
  /** When the file last changed. */
  modified(name: string): Date | undefined;
  /** Registers text from elsewhere, such as a user's resource. An engine compiles again once `isFresh` says no. */
  adopt(source: Source, isFresh: () => boolean): void;
}

/** One compilation, as a front end sees it. */
export interface Unit<Options extends object = object> {
  readonly source: Source;
  readonly options: CommonOptions & Options;
  readonly files: Files;
  /** False for a module, which cannot compile text while it renders. */
  readonly hasCompiler: boolean;
  /** No other template will run this one by a computed name, so `main` never gets a second argument. */
  readonly isStandalone: boolean;
  /** Notes a fault and goes on, so that one run finds them all; the compilation then fails. Throw where it cannot go on. */
  report(error: TemplateError): void;
  warn(warning: TemplateError): void;
  /**
   * Notes a use of the user's plug-in; `kind` is a key of `Plugins`. Where there is none of that name, it reports
   * "unknown-plugin" with a hint from `builtIns` and returns false: lower the tag as if it existed.
   */
  usePlugin(kind: string, name: string, span: Span, builtIns?: Iterable<string>): boolean;
  /** Runs `parse` one level deeper, failing past `limits.nesting`. Every recursive rule of a parser goes through it. */
  nested<Result>(span: Span, parse: () => Result): Result;
}

export interface Dialect<Options extends object = object> {
  lower(unit: Unit<Options>): Program;
  /** Resolves the name that an engine or a build was given, where it is more than a path (`db:page`). Default: `files.find`. */
  open?(name: string, files: Files, options: CommonOptions & Options): Source | undefined;
}
