import type { TemplateError } from "../../runtime/errors.ts";
import { checkOptions } from "../engine/check-call.ts";
import { badOption } from "../engine/options.ts";
import { Builder } from "./builder.ts";
import { Project } from "./project.ts";
import type { ProjectOptions } from "./project-options.ts";
import { moduleTarget } from "./targets.ts";

export interface BuildOptions extends ProjectOptions {
  readonly outDir: string;
}

export interface BuildResult {
  /** The names of the templates, as `render(name)` takes them. */
  readonly templates: string[];
  readonly warnings: TemplateError[];
}

/** Compiles a folder to modules and an index. Where any template is broken, it reports them all and writes nothing. */
export async function build(options: BuildOptions): Promise<BuildResult> {
  checkOptions(options);
  if (options.outDir === undefined) badOption("build needs outDir");
  const plan = { project: new Project(options), target: moduleTarget(options.outDir) };
  const { templates, warnings } = await new Builder().run(plan);
  return { templates, warnings };
}
