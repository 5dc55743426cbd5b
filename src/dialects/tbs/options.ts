import type { CommonOptions } from "../../ir/index.ts";

/** Parameters by name. `true` is one without a value, and a list repeats the parameter. */
export type ParameterSet = Readonly<Record<string, string | number | boolean | readonly string[]>>;

/** How `parallel` finds the rows and cells of a table. */
export interface ParallelConfiguration {
  readonly parent: string;
  /** Elements that only wrap rows or cells. Any other unknown element is skipped whole. */
  readonly ignore?: readonly string[];
  /** Column definitions outside the rows, each with the attribute that holds its span, or "". */
  readonly cols?: Readonly<Record<string, string>> | readonly never[];
  readonly rows: readonly string[];
  /** Each with the attribute that holds its span, or "". */
  readonly cells: Readonly<Record<string, string>>;
}

/** TinyButStrong's own options, in camelCase. */
export interface TbsOptions {
  /** Named formats for `frm`. */
  readonly tplFrms?: Readonly<Record<string, string>> | undefined;
  /** Named sets of parameters for `combo`. */
  readonly prmCombo?: Readonly<Record<string, ParameterSet>> | undefined;
  /** Other names for block expressions, such as `{ pair: "dt+dd" }`. */
  readonly blockAlias?: Readonly<Record<string, string>> | undefined;
  readonly parallelConf?: Readonly<Record<string, ParallelConfiguration>> | undefined;
  /** Further folders under the root in which subtemplates are looked for. */
  readonly includePath?: readonly string[] | undefined;
  /** The quote around an attribute that `att` creates. */
  readonly attDelim?: '"' | "'" | false | undefined;
  /** Whether the opening delimiter in data is written as a character reference. True by default. */
  readonly protect?: boolean | undefined;
  /** Whether automatic fields may call methods. */
  readonly methodsAllowed?: boolean | undefined;
  /** Automatic fields may read only the variables that start with it. */
  readonly varPrefix?: string | undefined;
  /** `onformat` and `ondata` may call only the functions that start with it. */
  readonly fctPrefix?: string | undefined;
  /** As if every tag had `noerr`. */
  readonly noerr?: boolean | undefined;
}

export type Settings = TbsOptions & CommonOptions;

export function delimitersOf({ delimiters }: Settings): readonly [string, string] {
  return delimiters ?? ["[", "]"];
}

export function entryOf<Value>(table: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}
