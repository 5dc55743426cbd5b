import type { Command } from "commander";
import { counted } from "../report.ts";
import { runCommand } from "../run.ts";
import { addSiteFlags, siteOptionsOf, wholeNumber } from "../site-flags.ts";
import type { TemplateFlags } from "../template-flags.ts";

interface ExportFlags extends TemplateFlags {
  readonly out: string;
  readonly maxPages: number;
}

export function addExportCommand(program: Command): void {
  const command = program
    .command("export")
    .description("write a CATS site as static files")
    .argument("<dir>", "the site's root")
    .requiredOption("--out <dir>", "where the files go")
    .option("--max-pages <number>", "stop where links lead to more pages than this", wholeNumber(1e9), 20_000);
  addSiteFlags(command).action(exportFolder);
}

function exportFolder(root: string, flags: ExportFlags): Promise<void> {
  return runCommand({ root, encoding: flags.encoding }, async () => {
    const { exportSite } = await import("../../site/export/index.ts");
    const { out: outDir, maxPages } = flags;
    const { pages, files, warnings } = await exportSite({ ...siteOptionsOf(root, flags), outDir, maxPages });
    for (const warning of warnings) process.stderr.write(`warning: ${warning}\n`);
    process.stderr.write(`exported ${counted(pages, "page")} and ${counted(files, "file")} into ${outDir}\n`);
  });
}
