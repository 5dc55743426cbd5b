import type * as ir from "../../../ir/index.ts";
import type { Span } from "../../../source/source.ts";

/** A built-in that is written `$value|name:a:b` or `name($value, a, b)`. Its arguments start with the value. */
export interface Modifier {
  readonly minArgs: number;
  readonly maxArgs: number;
  /** May throw a `TemplateError` that has no position yet. */
  lower(args: readonly ir.Expression[]): ir.Expression;
  /** Whether it asks for just what automatic escaping does. Where that is on, Smarty then skips the modifier. */
  isAutomatic?(args: readonly ir.Expression[]): boolean;
  /** Whether a tag that uses it with these arguments is printed without automatic escaping. */
  isEscaped?(args: readonly ir.Expression[]): boolean;
  /** Where it only applies an `Escaper` to the value: a print with this as its `escape` does the same, faster. */
  escaper?(args: readonly ir.Expression[]): ir.RuntimeExport | undefined;
}

/** One use of a function or block tag. */
export interface FunctionCall {
  readonly unit: ir.Unit;
  readonly span: Span;
  /** In the order written, `assign` among them. */
  readonly attributes: ReadonlyMap<string, ir.Expression>;
  /** The rendered body of a block. */
  readonly content?: ir.Expression;
  /** An expression that sets a template variable. The name is a literal wherever it can be. */
  assign(name: ir.Expression, value: ir.Expression): ir.Expression;
}

/** A built-in that is written `{name a=1}`. It handles its own `assign` attribute. */
export interface BuiltInFunction {
  /** Whether it encloses text, up to `{/name}`. */
  readonly isBlock?: boolean;
  /** What the tag prints, with no further escaping. May throw a `TemplateError`. */
  lower(call: FunctionCall): ir.Expression;
}
