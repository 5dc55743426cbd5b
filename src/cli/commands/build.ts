import type { Command } from "commander";
import type { Project } from "../../build/project.ts";
import { badOption } from "../../engine/options.ts";
import { addProjectFlags, addSelectionFlags, openSelection, type ProjectFlags } from "../project-flags.ts";
import { pathOf } from "../report.ts";
import { runCommand } from "../run.ts";

interface BuildFlags extends ProjectFlags {
  readonly out?: string;
  readonly watch?: boolean;
}

export function addBuildCommand(program: Command): void {
  const command = program
    .command("build")
    .description("precompile a folder of templates to modules")
    .argument("[dir]", "the templates", ".")
    .option("--out <dir>", "where the modules, maps, types and index.js go (default: the config file's outDir)")
    .option("--watch", "keep running, and rebuild what changes");
  addProjectFlags(addSelectionFlags(command)).action(buildFolder);
}

function outDirOf({ options }: Project): string {
  return options.outDir ?? badOption("build needs a folder to write to", "give --out, or outDir in the config file");
}

function buildFolder(place: string, flags: BuildFlags): Promise<void> {
  return runCommand({}, async () => {
    const { runBuilding } = await import("../building.ts");
    const { moduleTarget } = await import("../../build/targets.ts");
    await runBuilding({
      place,
      watch: flags.watch,
      open: () => openSelection(place, flags, flags.out),
      targetOf: (project) => moduleTarget(outDirOf(project)),
      describe: (count, project) => `built ${count} into ${flags.out ?? pathOf(outDirOf(project), {})}`,
    });
  });
}
