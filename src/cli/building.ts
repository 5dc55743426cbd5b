import { setFlagsFromString } from "node:v8";
import { TemplateError } from "../../runtime/errors.ts";
import { Builder, type BuildRun } from "../build/builder.ts";
import type { Project } from "../build/project.ts";
import type { Target } from "../build/targets.ts";
import { faultsOf } from "../engine/compilation.ts";
import { withProgress } from "./progress.ts";
import { counted, formatFault } from "./report.ts";
import { runCommand } from "./run.ts";

/** What `build` and `types` have in common. */
export interface Building {
  /** The file or folder that the user named. */
  readonly place: string;
  readonly watch: boolean | undefined;
  /** Called before every run, so that a changed config file counts. */
  open(): Project;
  targetOf(project: Project): Target;
  describe(count: string, project: Project): string;
}

export async function runBuilding(building: Building): Promise<void> {
  // A build ends before inlining pays. Without it, V8's optimizer leaves a small machine's cores to the build.
  setFlagsFromString("--no-turbo-inlining");
  const builder = new Builder();
  let project = building.open();
  // A wrong call ends the command, also in watch mode.
  building.targetOf(project);

  const build = async (): Promise<BuildRun> => {
    const plan = { project, target: building.targetOf(project), part: building.place };
    const run = await withProgress("compiling", (progress) => builder.run(plan, progress));
    for (const warning of run.warnings) process.stderr.write(formatFault(warning, project.options, "warning"));
    return run;
  };
  const summarize = ({ templates }: BuildRun): string =>
    building.describe(counted(templates.length, "template"), project);
  if (!building.watch) return runCommand(project.options, async () => say(summarize(await build())));

  let hasBuilt = false;
  let lastFaults: string | undefined;
  const rebuild = async (): Promise<void> => {
    try {
      project = building.open();
      const run = await build();
      const changes = describeChanges(run) ?? (lastFaults === undefined ? undefined : "no errors");
      if (!hasBuilt) say(`${summarize(run)}; watching for changes`);
      else if (changes) say(changes);
      [hasBuilt, lastFaults] = [true, undefined];
    } catch (error) {
      if (!(error instanceof Error && (error instanceof TemplateError || "syscall" in error))) throw error;
      const faults =
        error instanceof TemplateError
          ? faultsOf(error).map((fault) => formatFault(fault, project.options))
          : [`error: ${error.message}\n`];
      const report = `${faults.join("\n")}${counted(faults.length, "error")}; watching for changes`;
      if (report !== lastFaults) say(report);
      lastFaults = report;
    }
  };
  const { watchProject } = await import("../build/watch.ts");
  await watchProject(() => project, rebuild);
}

function say(line: string): void {
  process.stderr.write(`${line}\n`);
}

function describeChanges({ compiled, removed }: BuildRun): string | undefined {
  const list = (verb: string, names: readonly string[]): string[] =>
    names.length === 0 ? [] : [`${verb} ${names.length > 5 ? counted(names.length, "template") : names.join(", ")}`];
  return [...list("rebuilt", compiled), ...list("removed", removed)].join("; ") || undefined;
}
