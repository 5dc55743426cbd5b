import { basename, dirname, resolve } from "node:path";
import { FRONT_ENDS } from "../dialects/all.ts";
import { isDocument } from "../dialects/index.ts";
import { checkOptions, checkText } from "../engine/check-call.ts";
import { Compilation } from "../engine/compilation.ts";
import { TrackedFiles } from "../engine/files.ts";
import { dialectFor, resolveOptions, rootsOf, type TemplateOptions } from "../engine/options.ts";
import { decode, withoutMark } from "../source/decode.ts";
import { isInside, relativeName } from "../source/root.ts";
import { Source } from "../source/source.ts";
import { type CompileResult, compileModule, type Placement } from "./compile-module.ts";
import { readPluginNames } from "./plugin-module.ts";

export interface CompileOptions extends TemplateOptions {
  /** The template's path under the root. Without a root, its own folder is the root. */
  readonly filename?: string | undefined;
  /** The path of the plug-in module. It is read from the working folder, and imported just as it is written here. */
  readonly plugins?: string | undefined;
  /** The specifier of a build's `index.js`, through which includes with computed names find their templates. */
  readonly index?: string | undefined;
}

/** Compiles one template, given as text or as the bytes of its file. */
export function compile(template: string | Uint8Array, options: CompileOptions = {}): CompileResult {
  checkOptions(options);
  if (!ArrayBuffer.isView(template)) checkText(template, "a template that is not bytes");
  const { filename = "template", plugins, index } = options;
  const roots = options.root === undefined ? [dirname(resolve(filename))] : rootsOf(options);
  const path = options.root === undefined ? resolve(filename) : resolve(roots[0] ?? "", filename);
  const root = roots.find((folder) => isInside(folder, path));
  const name = root === undefined ? basename(path) : relativeName(root, path);

  const resolved = resolveOptions(options, plugins === undefined ? {} : readPluginNames(plugins));
  const source = sourceOf(template, name, path, options.encoding);
  const compilation = new Compilation(source, resolved, new TrackedFiles(roots, resolved), false);
  const placement: Placement = { plugins, index, nameSource: (mapped) => mapped.name };
  const dialect = dialectFor(name, options, FRONT_ENDS);
  const { findsTemplates: _, ...result } = compileModule(compilation, dialect, options, placement);
  return result;
}

function sourceOf(template: string | Uint8Array, name: string, path: string, encoding?: string): Source {
  if (typeof template === "string") return new Source(name, withoutMark(template), path);
  return isDocument(name)
    ? new Source(name, "", path, template)
    : new Source(name, decode(template, name, encoding), path);
}
