import type { TemplateError } from "../../runtime/errors.ts";
import type { DialectOptions } from "../dialects/index.ts";
import { emitModule, type ModuleLinks } from "../emit/module.ts";
import { printWithMap, type SourceMap } from "../emit/print.ts";
import { emitTypes } from "../emit/types.ts";
import type { Compilation } from "../engine/compilation.ts";
import type { TemplateOptions } from "../engine/options.ts";
import type { Dialect } from "../ir/index.ts";
import { inferShape } from "../passes/index.ts";
import { errorAt } from "../source/diagnostics.ts";
import type { Source } from "../source/source.ts";

export interface CompileResult {
  /** An ES module. */
  readonly code: string;
  readonly map: SourceMap;
  /** The module's `.d.ts`. */
  readonly types: string;
  /** Absolute paths of the other files that the module was made from. */
  readonly dependencies: string[];
  readonly warnings: TemplateError[];
}

export interface Placement extends ModuleLinks {
  /** The path by which the source map names a template. */
  readonly nameSource: (source: Source) => string;
}

export interface CompiledModule extends CompileResult {
  /** Whether it names other templates while it renders. */
  readonly findsTemplates: boolean;
}

/** The pipeline, from a template's source to its module. */
export function compileModule(
  compilation: Compilation,
  dialect: Dialect<DialectOptions>,
  options: TemplateOptions,
  placement: Placement,
): CompiledModule {
  const { source, files, warnings } = compilation;
  const program = compilation.run(dialect);
  if (program.findsTemplates && placement.index === undefined) {
    const reason = "a template is named while rendering, and this module has no index to find it in";
    warnings.push(errorAt(source.span(0), "not-found", reason, "use build, or set the option `index`"));
  }
  const links: ModuleLinks = {
    plugins: program.callsPlugins || compilation.pluginUses.length > 0 ? placement.plugins : undefined,
    index: program.findsTemplates ? placement.index : undefined,
  };
  return compilation.guard(() => ({
    ...printWithMap(emitModule(program, compilation.settings(options), links), placement.nameSource),
    types: emitTypes(inferShape(program), program.binary),
    dependencies: files.dependencies.filter((path) => path !== source.path),
    warnings,
    findsTemplates: program.findsTemplates === true,
  }));
}
