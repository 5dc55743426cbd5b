import { resolve } from "node:path";
import { TemplateError } from "../../runtime/errors.ts";
import type { Plugins } from "../../runtime/template.ts";
import type { FrontEnds } from "../dialects/index.ts";
import { Compilation, type PluginUse } from "../engine/compilation.ts";
import { TrackedFiles } from "../engine/files.ts";
import { openTemplate } from "../engine/loader.ts";
import { dialectFor, loadFrontEnd, resolveOptions } from "../engine/options.ts";
import { type CompiledModule, compileModule, type Placement } from "./compile-module.ts";
import { pluginsOf } from "./plugin-module.ts";
import type { Project } from "./project.ts";
import type { ProjectOptions } from "./project-options.ts";

export interface Job {
  readonly name: string;
  readonly roots: readonly string[];
  readonly options: ProjectOptions;
  readonly plugins: Plugins;
  readonly frontEnds: FrontEnds;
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

/** Loads what the template needs: its front end and its plug-ins. */
export async function jobFor(project: Project, name: string, isStandalone: boolean): Promise<Job> {
  const options = project.optionsFor(name);
  const [plugins, frontEnds] = [await pluginsOf(options), await loadFrontEnd(name, options)];
  return { name, roots: project.roots, options, plugins, frontEnds, isStandalone };
}

export function attemptTemplate(job: Job, placement: Placement): Attempt {
  const { name, roots, options, plugins, frontEnds, isStandalone } = job;
  const resolved = resolveOptions(options, plugins);
  const files = new TrackedFiles(roots, resolved);
  let compilation: Compilation | undefined;
  let outcome: CompiledModule | TemplateError;
  try {
    const source = openTemplate(name, options, resolved, files, frontEnds);
    if (!source) throw new TemplateError("not-found", `there is no template "${name}" under the root`);
    compilation = new Compilation(source, resolved, files, false, isStandalone);
    outcome = compileModule(compilation, dialectFor(name, options, frontEnds), options, placement);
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
