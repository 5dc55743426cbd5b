import type { Command } from "commander";
import { runCommand } from "../run.ts";

export function addInspectCommand(program: Command): void {
  program
    .command("inspect")
    .description("list the parts, tags, sheets, slides and charts of an Office document")
    .argument("<file>", "the document")
    .option("--part <name>", "print the XML of this part instead, indented")
    .action(inspect);
}

function inspect(file: string, { part }: { readonly part?: string }): Promise<void> {
  return runCommand({}, async () => {
    const { loadDocument } = await import("../../office/index.ts");
    const { printable } = await import("../report.ts");
    const document = loadDocument(file);
    const text = part === undefined ? document.describe() : document.describeXml(part);
    process.stdout.write(text.split("\n").map(printable).join("\n"));
  });
}
