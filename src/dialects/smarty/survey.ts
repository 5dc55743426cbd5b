import { TemplateError } from "../../../runtime/errors.ts";
import type { Catalogue } from "./catalogue.ts";
import type { SmartyUnit } from "./options.ts";
import type { TemplateFile } from "./syntax/file.ts";
import type { Block, Body, FunctionDefinition, Reference } from "./syntax/tree.ts";

export interface Defined {
  readonly definition: FunctionDefinition;
  readonly file: TemplateFile;
}

/** What holds for a page together with every template that it names. */
export interface Survey {
  /** Every block and every call of a template function can be resolved now. */
  readonly isProvable: boolean;
  /** It has blocks or template functions, which a template that names it while rendering may share. */
  readonly composes: boolean;
  /** The variables that are read outside a loop that sets them, or undefined where that could be any. */
  readonly reads: ReadonlySet<string> | undefined;
  readonly functions: ReadonlyMap<string, readonly Defined[]>;
}

export function survey(unit: SmartyUnit, catalogue: Catalogue, entry: TemplateFile): Survey {
  const files = new Set([entry]);
  const reads = new Set<string>();
  const functions = new Map<string, Defined[]>();
  let namesAreKnown = true;
  for (const file of files) {
    for (const reference of [...file.parents, ...file.includes]) {
      const found =
        unit.options.caching && "cache" in reference && reference.cache ? undefined : catalogue.find(reference);
      if (!found) namesAreKnown = false;
      else if (!(found instanceof TemplateError)) files.add(found);
    }
    for (const name of file.reads) reads.add(name);
    for (const [name, definition] of file.functions)
      functions.set(name, [...(functions.get(name) ?? []), { definition, file }]);
  }

  const all = [...files];
  const hasPlainCalls = (file: TemplateFile): boolean =>
    [...file.calls].every(
      (name) => name !== undefined && (file.functions.has(name) || (functions.get(name)?.length ?? 0) < 2),
    );
  return {
    isProvable: namesAreKnown && all.every((file) => hasPlainBlocks(file, catalogue) && hasPlainCalls(file)),
    composes: all.some((file) => file.topBlocks + file.parents.length + file.functions.size + file.calls.size > 0),
    reads: namesAreKnown && !all.some((file) => file.readsAny) ? reads : undefined,
    functions,
  };
}

/** The blocks that a child template defines whatever its data. */
export function overridesIn(body: Body): Block[] {
  return body.flatMap((node) =>
    node.kind === "group" && !node.filters ? overridesIn(node.body) : node.kind === "block" ? node : [],
  );
}

function hasPlainBlocks(file: TemplateFile, catalogue: Catalogue): boolean {
  if (file.hasComputedBlock || file.parents.length > 1) return false;
  const mayDefineBlocks = (reference: Reference): boolean => {
    const found = catalogue.find(reference);
    return !found || (!(found instanceof TemplateError) && found.topBlocks + found.includes.length > 0);
  };
  return (
    file.parents.length === 0 ||
    (overridesIn(file.body).length === file.topBlocks && !file.topIncludes.some(mayDefineBlocks))
  );
}
