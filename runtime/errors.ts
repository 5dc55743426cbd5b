/** Stable across releases; `docs/errors.md` explains each. */
export type ErrorCode =
  | "syntax"
  | "unknown-plugin"
  | "bad-argument"
  | "undefined"
  | "type"
  | "arithmetic"
  | "unsupported"
  | "needs-compiler"
  | "not-found"
  | "outside-root"
  | "encoding"
  | "limit"
  | "bad-query"
  | "bad-data"
  | "bad-document"
  | "bad-option"
  | "bad-call"
  | "runtime-version";

/** Lines and columns count from 1. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A fault in a template or in its data. */
export class TemplateError extends Error {
  override name = "TemplateError";
  declare readonly code: ErrorCode;
  /** The message without its position. */
  declare readonly reason: string;
  declare readonly hint: string | undefined;
  declare file: string | undefined;
  declare line: number | undefined;
  declare column: number | undefined;
  /** The tags that led here, innermost first. */
  readonly includedFrom: Position[] = [];
  /** The text of the faulty line, where the compiler had it at hand. */
  declare sourceLine: string | undefined;
  /** Further faults that the same compilation or build found. */
  declare others: readonly TemplateError[] | undefined;

  constructor(code: ErrorCode, reason: string, hint?: string) {
    super(reason);
    Object.assign(this, { code, reason, hint });
  }

  /** The first position given is the fault's own; later ones extend the chain of includes. */
  at(position: Position): this {
    if (this.file !== undefined) {
      this.includedFrom.push(position);
      return this;
    }
    const message = `${position.file}:${position.line}:${position.column}: ${this.reason}`;
    const stack = this.stack?.replace(this.message, () => message);
    return Object.assign(this, position, { message, stack });
  }
}

/** Throws without a position: the template function that is running adds its tag's. */
export function fail(code: ErrorCode, reason: string, hint?: string): never {
  throw new TemplateError(code, reason, hint);
}

/** The JavaScript engine's own limits on the stack, strings and arrays count as ours. */
export function asLimitError(error: unknown): unknown {
  const exhausted = error instanceof RangeError && /call stack|(string|array) length/.test(error.message);
  return exhausted
    ? new TemplateError("limit", "the template is nested too deeply, or makes too large a value")
    : error;
}

/**
 * Gives a fault the position of the tag that was running: `file:line:column`, and for a linked tag ` via 3`, where
 * `includes[3]` is the tag that brought it in. The user's own exceptions pass unchanged.
 */
export function locate(thrown: unknown, tag: string, includes: readonly string[] = []): unknown {
  const error = asLimitError(thrown);
  for (let link: string | undefined = tag; link && error instanceof TemplateError; ) {
    const [, file = "", line, column, via]: string[] = /^(.*):(\d+):(\d+)(?: via (\d+))?$/s.exec(link) ?? [];
    error.at({ file, line: Number(line), column: Number(column) });
    link = includes[Number(via)];
  }
  return error;
}
