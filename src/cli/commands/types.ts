import type { Command } from "commander";
import { addProjectFlags, addSelectionFlags, openSelection, type ProjectFlags } from "../project-flags.ts";
import { runCommand } from "../run.ts";

interface TypesFlags extends ProjectFlags {
  readonly out?: string;
  readonly watch?: boolean;
}

export function addTypesCommand(program: Command): void {
  const command = program
    .command("types")
    .description("write the declarations that an editor needs for imported templates")
    .argument("[dir]", "the templates", ".")
    .option("--out <dir>", "a folder for them, to list in tsconfig's rootDirs (default: beside each template)")
    .option("--watch", "keep running, and rewrite what changes");
  addProjectFlags(addSelectionFlags(command)).action(writeTypes);
}

function writeTypes(place: string, flags: TypesFlags): Promise<void> {
  return runCommand({}, async () => {
    const { runBuilding } = await import("../building.ts");
    const { declarationTarget } = await import("../../build/targets.ts");
    await runBuilding({
      place,
      watch: flags.watch,
      open: () => openSelection(place, flags),
      targetOf: () => declarationTarget(flags.out),
      describe: (count) => `wrote the types of ${count}`,
    });
  });
}
