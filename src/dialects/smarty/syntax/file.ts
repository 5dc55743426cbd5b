import type { TemplateError } from "../../../../runtime/errors.ts";
import type { Source } from "../../../source/source.ts";
import type { Body, FunctionDefinition, Reference } from "./tree.ts";

/** What the parser notes about a whole file. */
export interface Outline {
  readonly parents: Reference[];
  readonly includes: Reference[];
  /** The includes that are not inside a block or a function. */
  readonly topIncludes: Reference[];
  readonly functions: Map<string, FunctionDefinition>;
  /** The names in `{call}`; undefined for a computed one. */
  readonly calls: Set<string | undefined>;
  /** Variables that are read other than inside a `{foreach}` that sets them. */
  readonly reads: Set<string>;
  /** Variables that are assigned by name. */
  readonly assigns: Set<string>;
  /** Variables may be read by a computed name, or by a plug-in. */
  readsAny: boolean;
  /** How many blocks are not inside another. */
  topBlocks: number;
  hasComputedBlock: boolean;
}

export interface TemplateFile extends Readonly<Outline> {
  readonly source: Source;
  readonly body: Body;
  readonly errors: readonly TemplateError[];
}
