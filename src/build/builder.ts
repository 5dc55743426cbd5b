import { rmSync } from "node:fs";
import { TemplateError } from "../../runtime/errors.ts";
import type { Plugins } from "../../runtime/template.ts";
import { combineErrors } from "../engine/compilation.ts";
import { statOf } from "../source/root.ts";
import { writeWhole } from "../source/write.ts";
import { type Attempt, attemptTemplate, type Job, jobFor } from "./attempt.ts";
import { selectTemplates } from "./find-templates.ts";
import type { Project } from "./project.ts";
import type { Outputs, Target } from "./targets.ts";

export interface BuildPlan {
  readonly project: Project;
  readonly target: Target;
  /** Only the templates in this file or folder are built. */
  readonly part?: string | undefined;
}

/** Called before each template is compiled. */
export type Progress = (done: number, total: number, name: string) => void;

export interface BuildRun {
  readonly templates: string[];
  /** Those compiled since the last run that succeeded. */
  readonly compiled: string[];
  readonly removed: string[];
  /** Of the templates in `compiled`. */
  readonly warnings: TemplateError[];
}

interface Built extends Pick<Attempt, "files" | "warnings"> {
  /** Everything but files that the outputs depend on. */
  readonly settings: string;
  readonly plugins: Plugins;
  readonly findsTemplates: boolean;
  readonly outputs: readonly EncodedOutput[];
}

type EncodedOutput = readonly [path: string, contents: Buffer];

/** Printed code is a rope of thousands of pieces, which every garbage collection would go through while it is kept. */
function encode(outputs: Outputs): EncodedOutput[] {
  return outputs.map(([path, contents]) => [path, Buffer.from(contents)]);
}

function findsTemplates(all: ReadonlyMap<string, Built>): boolean {
  return [...all.values()].some((built) => built.findsTemplates);
}

/** Builds a project. A later run compiles only the templates whose files, options or plug-ins have changed. */
export class Builder {
  /** As of the last run that succeeded. */
  #published = new Map<string, Built>();
  #written = new Map<string, Buffer>();
  /** Also keeps the sound templates of a run that failed. */
  readonly #cache = new Map<string, Built>();

  /** Where any template is broken, it throws all their faults and writes nothing. */
  async run(plan: BuildPlan, progress?: Progress): Promise<BuildRun> {
    const { project, target, part } = plan;
    const templates = await selectTemplates(project, part);
    // Whether any template names others while rendering shows only as they are compiled, so the last answer is tried first.
    const wasStandalone = !findsTemplates(this.#published);
    let current = await this.#buildAll(plan, templates, wasStandalone, progress);
    if (findsTemplates(current) === wasStandalone)
      current = await this.#buildAll(plan, templates, !wasStandalone, progress);

    this.#write(
      new Map([...[...current.values()].flatMap(({ outputs }) => outputs), ...encode(target.sharedOutputs(templates))]),
    );
    const compiled = templates.filter((name) => current.get(name) !== this.#published.get(name));
    const removed = [...this.#published.keys()].filter((name) => !current.has(name));
    for (const name of removed) this.#cache.delete(name);
    this.#published = current;
    return { templates, compiled, removed, warnings: compiled.flatMap((name) => current.get(name)?.warnings ?? []) };
  }

  /** With `isStandalone`, it stops at the first template that proves this wrong. */
  async #buildAll(
    { project, target }: BuildPlan,
    templates: readonly string[],
    isStandalone: boolean,
    progress: Progress | undefined,
  ): Promise<Map<string, Built>> {
    const all = new Map<string, Built>();
    const errors: TemplateError[] = [];
    for (const [index, name] of templates.entries()) {
      const job = await jobFor(project, name, isStandalone);
      const built = this.#build(job, target, () => progress?.(index, templates.length, name));
      if (built instanceof TemplateError) {
        errors.push(built);
        continue;
      }
      all.set(name, built);
      if (isStandalone && built.findsTemplates) return all;
    }
    if (errors.length > 0) throw combineErrors(errors);
    return all;
  }

  #build(job: Job, target: Target, announce: () => void): Built | TemplateError {
    const settings = JSON.stringify([job.roots, job.options, job.isStandalone]);
    const known = this.#cache.get(job.name);
    if (known?.settings === settings && known.plugins === job.plugins && known.files.isFresh()) return known;
    announce();
    const { outcome, files, warnings } = attemptTemplate(job, target.placement(job));
    if (outcome instanceof TemplateError) return outcome;
    const built: Built = {
      settings,
      plugins: job.plugins,
      files,
      warnings,
      findsTemplates: outcome.findsTemplates,
      outputs: encode(target.outputsOf(job, outcome)),
    };
    this.#cache.set(job.name, built);
    return built;
  }

  /** Removes only what this builder wrote for a template that is gone. */
  #write(outputs: Map<string, Buffer>): void {
    for (const [path, contents] of outputs) {
      if (!this.#written.get(path)?.equals(contents) || !statOf(path)) writeWhole(path, contents);
    }
    for (const path of this.#written.keys()) {
      if (!outputs.has(path) && !path.endsWith("package.json")) rmSync(path, { force: true });
    }
    this.#written = outputs;
  }
}
