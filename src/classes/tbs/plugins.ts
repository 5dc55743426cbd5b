import type { FieldInfo, OperationInfo, RecordInfo } from "../../../runtime/tbs/context.ts";
import type { Plugin, Plugins } from "../../../runtime/template.ts";

/** Returns the value to print instead, or nothing to keep it. */
export type OnFormat<Value = unknown> = (value: Value, field: FieldInfo) => unknown;

export type OnOperation<Value = unknown> = (value: Value, operation: OperationInfo) => unknown;

/** Changes its copy of the record, or returns another record. */
export type OnData<Row = Record<string, unknown>> = (record: Row, info: RecordInfo) => unknown;

/**
 * A source of records for `mergeBlock`. `parameters` holds the values of `p1`, `p2` and so on for a dynamic query, whose
 * `%p1%` marks are left in `query` for the reader to bind. `bound` is the fourth argument of `mergeBlock`.
 */
export type DataReader<Query = unknown> = (
  query: Query,
  parameters: readonly string[],
  bound: unknown,
) => Iterable<unknown>;

export interface TbsPlugins extends Plugins {
  /** What `onformat` and `ondata` name. */
  readonly functions?: Readonly<Record<string, Plugin>>;
  /** Further names for `ope`. */
  readonly operations?: Readonly<Record<string, OnOperation<never>>>;
  /** Called for every field, and for every record. */
  readonly hooks?: { readonly onFormat?: OnFormat<never>; readonly onData?: OnData<never> };
  /** By the keyword that `mergeBlock` is given as its source. */
  readonly readers?: Readonly<Record<string, DataReader<never>>>;
}
