import type { Key } from "../collections.ts";
import { renderContext } from "../environment.ts";

/** The `context` render option. */
export interface TbsContext {
  /** What `~` stands for in a tag. */
  readonly objectRef?: unknown;
  /** `[onshow..cst.NAME]` */
  readonly constants?: Readonly<Record<string, unknown>>;
  /** `[onshow..script_name]` */
  readonly scriptName?: string;
}

/** What the `TinyButStrong` class adds to the context. */
export interface ClassContext extends TbsContext {
  readonly tbs?: unknown;
  /** Runs `subtpl` code with an instance of its own, and gives what that instance showed. */
  readonly subtemplate?: (run: (tbs: unknown) => void) => string;
}

/** A tag's parameters by name. One without a value is `true`. */
export type Parameters = Readonly<Record<string, string | true>>;

export interface FieldInfo {
  /** The whole name, such as `order.total`. */
  readonly name: string;
  readonly parameters: Parameters;
  /** The `TinyButStrong` instance, where one is rendering. */
  readonly tbs?: unknown;
}

export interface OperationInfo extends FieldInfo {
  /** What follows the colon in `ope=name:argument`. */
  readonly argument: string;
}

export interface RecordInfo {
  readonly block: string;
  /** From 1. */
  readonly number: number;
  readonly key: Key;
}

export function tbsContext(): ClassContext {
  return renderContext<ClassContext>();
}
