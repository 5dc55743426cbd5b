import { resolve } from "node:path";
import { TemplateError } from "../../runtime/errors.ts";
import type { Plugins } from "../../runtime/template.ts";
import { FRONT_ENDS } from "../dialects/all.ts";
import { Compilation, type PluginUse } from "../engine/compilation.ts";
import { TrackedFiles } from "../engine/files.ts";
import { openTemplate } from "../engine/loader.ts";
import { resolveOptions } from "../engine/options.ts";
import { type CompiledModule, compileModule, type Placement } from "./compile.ts";
import type { ProjectOptions } from "./project-options.ts";

export interface Job {
  readonly name: string;
  readonly roots: readonly string[];
  readonly options: ProjectOptions;
  readonly plugins: Plugins;
  /** No other template names this one while rendering, which allows a smaller module. */
  readonly isStandalone: boolean;
}

/** What compiling one template gave. Its files are known after a failure too, so that a watcher sees the repair. */
export interface Attempt {
  readonly outcome: CompiledModule | TemplateError;
  readonly files: TrackedFiles;
  readonly warnings: readonly TemplateError[];
  readonly pluginUses: readonly PluginUse[];
}

export function attemptTemplate({ name, roots, options, plugins, isStandalone }: Job, placement: Placement): Attempt {
  const resolved = resolveOptions(options, plugins);
  const files = new TrackedFiles(roots, resolved);
  let compilation: Compilation | undefined;
  let outcome: CompiledModule | TemplateError;
  try {
    const source = openTemplate(name, options, resolved, files, FRONT_ENDS);
    if (!source) throw new TemplateError("not-found", `there is no template "${name}" under the root`);
    compilation = new Compilation(source, resolved, files, false, isStandalone);
    outcome = compileModule(compilation, options, placement);
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    outcome = error;
  }
  return { outcome, files, warnings: compilation?.warnings ?? [], pluginUses: compilation?.pluginUses ?? [] };
}

/** The absolute path of the plug-in module. */
export function pluginPathOf({ plugins }: ProjectOptions): string | undefined {
  return plugins === undefined ? undefined : resolve(plugins);
}
