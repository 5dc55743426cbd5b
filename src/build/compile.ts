import { basename, dirname, resolve } from "node:path";
import type { TemplateError } from "../../runtime/errors.ts";
import { FRONT_ENDS } from "../dialects/all.ts";
import { isDocument } from "../dialects/index.ts";
import { emitModule, type ModuleLinks } from "../emit/module.ts";
import { printWithMap, type SourceMap } from "../emit/print.ts";
import { emitTypes } from "../emit/types.ts";
import { Compilation } from "../engine/compilation.ts";
import { TrackedFiles } from "../engine/files.ts";
import { dialectFor, resolveOptions, rootsOf, type TemplateOptions } from "../engine/options.ts";
import { inferShape } from "../passes/index.ts";
import { decode, withoutMark } from "../source/decode.ts";
import { errorAt } from "../source/diagnostics.ts";
import { isInside, relativeName } from "../source/root.ts";
import { Source } from "../source/source.ts";
import { readPluginNames } from "./plugin-module.ts";

export interface CompileOptions extends TemplateOptions {
  /** The template's path under the root. Without a root, its own folder is the root. */
  readonly filename?: string | undefined;
  /** The path of the plug-in module. It is read from the working folder, and imported just as it is written here. */
  readonly plugins?: string | undefined;
  /** The specifier of a build's `index.js`, through which includes with computed names find their templates. */
  readonly index?: string | undefined;
}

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
  options: TemplateOptions,
  placement: Placement,
): CompiledModule {
  const { source, files, warnings } = compilation;
  const program = compilation.run(dialectFor(source.name, options, FRONT_ENDS));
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

/** Compiles one template, given as text or as the bytes of its file. */
export function compile(template: string | Uint8Array, options: CompileOptions = {}): CompileResult {
  const { filename = "template", plugins, index } = options;
  const roots = options.root === undefined ? [dirname(resolve(filename))] : rootsOf(options);
  const path = options.root === undefined ? resolve(filename) : resolve(roots[0] ?? "", filename);
  const root = roots.find((folder) => isInside(folder, path));
  const name = root === undefined ? basename(path) : relativeName(root, path);

  const resolved = resolveOptions(options, plugins === undefined ? {} : readPluginNames(plugins));
  const source = sourceOf(template, name, path, options.encoding);
  const compilation = new Compilation(source, resolved, new TrackedFiles(roots, resolved), false);
  const placement: Placement = { plugins, index, nameSource: (mapped) => mapped.name };
  const { findsTemplates: _, ...result } = compileModule(compilation, options, placement);
  return result;
}

function sourceOf(template: string | Uint8Array, name: string, path: string, encoding?: string): Source {
  if (typeof template === "string") return new Source(name, withoutMark(template), path);
  return isDocument(name)
    ? new Source(name, "", path, template)
    : new Source(name, decode(template, name, encoding), path);
}
