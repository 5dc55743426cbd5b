import type { TemplateError } from "../../../../runtime/errors.ts";
import * as ir from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import type { Definitions } from "../definitions.ts";
import type { Layout } from "../layout/layout.ts";
import type { Merges } from "../layout/merges.ts";
import type { Block, Merge } from "../layout/model.ts";
import type { Zone } from "../layout/tree.ts";
import type { Environment, Page } from "../page.ts";
import type { Range } from "../ranges.ts";
import type { Subtemplates } from "../subtemplates.ts";
import { has, type Tag } from "../syntax/tag.ts";
import type { Value } from "./value.ts";

/** What is the same everywhere in one template. */
export interface Context extends Environment {
  readonly page: Page;
  readonly merges: Merges;
  readonly layout: Layout;
  readonly definitions: Definitions;
  readonly subtemplates: Subtemplates;
  readonly data: ir.Local;
  /** The class runs `ondata` itself, when it is given the records. */
  readonly recordsAreEdited: boolean;
  /** How often the records of each merge are read. Only those read once may be a stream. */
  readonly readings: Map<Merge, number>;
  /** For each group of conditional blocks: whether one was shown, and whether no more may be. */
  readonly groups: Map<string, { readonly shown: ir.Local; readonly closed: ir.Local }>;
  /** Counts one more zone or field lowered. Some are lowered twice, which nesting could make exponential. */
  spend(range: Range): void;
  /** Lowers the text and zones of `zone`, or those in a part of it. */
  lower(zone: Zone, scope: Scope, part?: Range): ir.Block;
}

export interface Cursor {
  readonly record: ir.Expression;
  readonly key: ir.Expression;
  /** From 1. */
  readonly number: ir.Expression;
}

/** In an unused serial slot a block's fields are "blank". In a section without a record they stay as "text". */
export type Row = Cursor | "blank" | "text";

/** What is known at one place in the generated code. */
export interface Scope {
  readonly context: Context;
  /** Whether a merge happens, where a test around this place has settled it. */
  readonly happens: ReadonlyMap<Merge, boolean>;
  readonly rows: ReadonlyMap<Merge, Row>;
  /** Fields that are evaluated already. */
  readonly fields: ReadonlyMap<Tag, Value>;
  /** The outcomes of `when` and the records of blocks that are evaluated already. */
  readonly results: ReadonlyMap<Tag | Block, ir.Expression>;
  /** The code of the serial slots here. */
  readonly slots: ReadonlyMap<Block, () => ir.Block>;
  /** Every render gets here. */
  readonly certain: boolean;
  readonly inLoop: boolean;
}

export function outermostScope(context: Context): Scope {
  const none = new Map<never, never>();
  return { context, happens: none, rows: none, fields: none, results: none, slots: none, certain: true, inLoop: false };
}

export function adding<Key, Item>(map: ReadonlyMap<Key, Item>, key: Key, item: Item): ReadonlyMap<Key, Item> {
  return new Map(map).set(key, item);
}

export function withRow(scope: Scope, merge: Merge, row: Row): Scope {
  return { ...scope, rows: adding(scope.rows, merge, row) };
}

export function assuming(scope: Scope, merge: Merge, happens: boolean): Scope {
  return { ...scope, happens: adding(scope.happens, merge, happens), certain: false };
}

/** A block is compiled twice, merged and as text. Deep inside others that the data may lack, its data is required. */
export function mayBranch(scope: Scope): boolean {
  return scope.happens.size < 6;
}

/** True or false where the compiler can tell. */
export type Test = ir.Expression | boolean;

export function both(first: Test, second: Test): Test {
  if (typeof first === "boolean") return first && second;
  return second === true ? first : ir.logical(first, "&&", second);
}

export function either(first: Test, second: Test): Test {
  if (typeof first === "boolean") return first || second;
  return second === false ? first : ir.logical(first, "||", second);
}

export function negated(test: Test): Test {
  return typeof test === "boolean" ? !test : ir.not(test);
}

export function happens(merge: Merge | undefined, scope: Scope): Test {
  if (!merge) return false;
  const known = scope.happens.get(merge);
  if (known !== undefined) return known;
  return merge.parent ? happens(merge.parent, scope) : !merge.optional || ir.binary(merge.value, "!==", undefined);
}

/** Whether the tag is replaced here, rather than left as text. */
export function isMerged(tag: Tag, scope: Scope): Test {
  const merge = scope.context.merges.of(tag);
  const row = merge && (scope.rows.get(merge) ?? (merge.isSlot ? "text" : undefined));
  return row !== "text" && happens(merge, scope);
}

export function isLenient(tag: Tag, { context }: Scope): boolean {
  return context.settings.noerr === true || has(tag, "noerr");
}

/** A fault that every render meets fails the compilation. Any other is a warning, and fails the render that gets there. */
export function raise(fault: TemplateError, tag: Tag, scope: Scope): ir.Expression {
  const { unit, page } = scope.context;
  const error = errorAt(page.span(tag), fault.code, fault.reason, fault.hint);
  if (scope.certain) unit.report(error);
  // What is not even closed is most often a script's own bracket.
  else if (tag.closed) unit.warn(error);
  return ir.core.fail(fault.code, fault.reason, fault.hint);
}
