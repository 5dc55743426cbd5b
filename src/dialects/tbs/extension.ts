import type * as ir from "../../ir/index.ts";
import type { Span } from "../../source/source.ts";
import type { Markup } from "./markup/markup.ts";
import type { ParallelConfiguration, ParameterSet } from "./options.ts";
import type { Range } from "./ranges.ts";
import type { Tag } from "./syntax/tag.ts";

/** What a format built on this front end adds to it. All of it acts while compiling. */
export interface Extension {
  /** The text is XML, so an entity in a tag is one character. */
  readonly isXml?: boolean;
  /** Names for `block`, `magnet`, `bmagnet` and `enlarge`: a block expression, or a function. */
  readonly aliases?: ReadonlyMap<string, string | BoundFinder>;
  /** By the whole text of an `ope` entry, or else by what precedes its first or second colon. */
  readonly operations?: ReadonlyMap<string, Operation>;
  readonly parallels?: ReadonlyMap<string, ParallelConfiguration>;
  /** An `Escaper` that replaces HTML escaping, `<br />` and `protect`, whatever the option `escape` says. */
  readonly escaper?: (lineBreaks: boolean) => ir.RuntimeExport;
  /** Adds to the code of a block wherever it is merged, or replaces it. */
  readonly block?: (site: BlockSite, body: ir.Block) => ir.Block;
}

/**
 * One bound of the zone around `offset`: going forward the offset after its end, else its start. `level` is 1 for the
 * innermost zone. For the further zones of `a+b` it is called with the bound found so far, and `level` 0.
 */
export type BoundFinder = (markup: Markup, offset: number, forward: boolean, level: number) => number | undefined;

export interface BlockSite {
  readonly name: string;
  readonly range: Range;
  readonly span: Span;
}

export interface OperationSite {
  readonly tag: Tag;
  /** What follows the operation's name and a colon. */
  readonly argument: string;
  readonly markup: Markup;
  /** The field's section, or the whole text. Nothing outside it may change. */
  readonly bounds: Range;
  readonly span: Span;
}

/** A field at the moment when its code is built. */
export interface FieldAccess {
  readonly span: Span;
  /** A parameter as unescaped text, with `[val]`, `[var.x]` and earlier tags merged. Undefined where it is absent. */
  parameter(name: string): ir.Expression | undefined;
}

/** Text elsewhere that depends on a field. Where the field is not merged, the text stays. */
export interface Rewrite extends Range {
  /** `value` is the field's after all its operations. `original` lowers a part of the range, with the tags in it. */
  lower(value: ir.Expression, field: FieldAccess, original: (part: Range) => ir.Block): ir.Block;
}

export interface OperationEffect {
  /** Added to the tag's own: `{ att: "c#t" }` moves it, `{ strconv: "no", protect: "no" }` lets `apply` write markup. */
  readonly parameters?: ParameterSet;
  /** The text that the field replaces, in place of the tag alone. */
  readonly zone?: Range;
  /** The tag prints nothing where it stands. Its magnet still works. */
  readonly invisible?: boolean;
  readonly rewrites?: readonly Rewrite[];
  /** Changes the value, in its turn among the tag's operations. */
  apply?(value: ir.Expression, field: FieldAccess): ir.Expression;
}

/** Called once for each tag that names it. A `TemplateError` from it is raised where that tag is merged. */
export type Operation = (site: OperationSite) => OperationEffect;
