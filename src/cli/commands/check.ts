import { resolve } from "node:path";
import type { Command } from "commander";
import type { Findings } from "../../build/check.ts";
import { nameUnder, type Project } from "../../build/project.ts";
import { badOption } from "../../engine/options.ts";
import { statOf } from "../../source/root.ts";
import { writeWhole } from "../../source/write.ts";
import { withProgress } from "../progress.ts";
import { addProjectFlags, addSelectionFlags, openSelection, type ProjectFlags } from "../project-flags.ts";
import { counted } from "../report.ts";
import { runCommand } from "../run.ts";

interface CheckFlags extends ProjectFlags {
  readonly json?: boolean;
  readonly skeleton?: string;
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command("check")
    .description("report every problem in a folder of templates, and the plug-ins that they need")
    .argument("[dir]", "the templates, or one template", ".")
    .option("--json", "print the findings as JSON")
    .option("--skeleton <file>", "write a typed module (.js or .ts) with a function for each missing plug-in");
  addProjectFlags(addSelectionFlags(command)).action(check);
}

function check(place: string, flags: CheckFlags): Promise<void> {
  return runCommand({}, async () => {
    const { skeleton } = flags;
    if (skeleton !== undefined && !/\.m?[jt]s$/.test(skeleton)) badOption("the skeleton's name must end in .js or .ts");
    if (skeleton !== undefined && statOf(skeleton)) {
      badOption(`"${skeleton}" exists, and would be overwritten`, "choose another name, and copy what you need");
    }
    const project = openSelection(place, flags);
    const findings = await findAll(project, place);
    const { findingsAsJson, formatFindings } = await import("../findings.ts");
    const format = flags.json ? findingsAsJson : formatFindings;
    process.stdout.write(format(findings, project.options));

    const { errors, missingPlugins } = findings;
    if (skeleton !== undefined) await writeSkeleton(skeleton, findings);
    else if (missingPlugins.length > 0 && !flags.json && project.options.plugins === undefined) {
      process.stderr.write("To start a module for the plug-ins, add --skeleton plugins.js\n");
    }
    if (errors.length > 0 || missingPlugins.length > 0) process.exitCode = 1;
  });
}

async function findAll(project: Project, place: string): Promise<Findings> {
  const { checkTemplates } = await import("../../build/check.ts");
  const { selectTemplates } = await import("../../build/find-templates.ts");
  const single = statOf(place)?.isFile() ? nameUnder(project.roots, resolve(place)) : undefined;
  const templates = single === undefined ? await selectTemplates(project, place) : [single];
  return withProgress("checking", (progress) => checkTemplates(project, templates, progress));
}

async function writeSkeleton(path: string, { missingPlugins }: Findings): Promise<void> {
  if (missingPlugins.length === 0)
    return void process.stderr.write(`no plug-in is missing, so ${path} was not written\n`);
  const { pluginSkeleton } = await import("../../build/skeleton.ts");
  writeWhole(path, pluginSkeleton(missingPlugins, path.endsWith("ts") ? "typescript" : "javascript"));
  process.stderr.write(
    `wrote ${counted(missingPlugins.length, "plug-in")} to ${path}; use it with --plugins ${path}\n`,
  );
}
