import type { Command } from "commander";
import { formatFault } from "../report.ts";
import { runCommand } from "../run.ts";
import { addTemplateFlags, optionsOf, type TemplateFlags } from "../template-flags.ts";

interface BuildFlags extends TemplateFlags {
  readonly out: string;
  readonly include?: string[];
}

export function addBuildCommand(program: Command): void {
  const command = program
    .command("build")
    .description("precompile a folder of templates to modules")
    .argument("<dir>", "the templates' root")
    .requiredOption("--out <dir>", "where the modules, maps, types and index.js go")
    .option("--include <globs...>", "the files to compile (default: those with the dialect's usual endings)");
  addTemplateFlags(command).action(buildFolder);
}

function buildFolder(root: string, flags: BuildFlags): Promise<void> {
  const where = { root, encoding: flags.encoding };
  return runCommand(where, async () => {
    const { build } = await import("../../build/build.ts");
    const { out: outDir, include, plugins } = flags;
    const { templates, warnings } = await build({ ...optionsOf(flags), root, outDir, include, plugins });
    for (const warning of warnings) process.stderr.write(formatFault(warning, where, "warning"));
    process.stderr.write(
      `built ${templates.length} ${templates.length === 1 ? "template" : "templates"} into ${outDir}\n`,
    );
  });
}
