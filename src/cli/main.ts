#!/usr/bin/env node
import { Command } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { addBuildCommand } from "./commands/build.ts";
import { addCheckCommand } from "./commands/check.ts";
import { addExportCommand } from "./commands/export.ts";
import { addInspectCommand } from "./commands/inspect.ts";
import { addProfileCommand } from "./commands/profile.ts";
import { addRenderCommand } from "./commands/render.ts";
import { addServeCommand } from "./commands/serve.ts";
import { addTypesCommand } from "./commands/types.ts";

const program = new Command(manifest.name)
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError("(run with --help for the options)")
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2));

addRenderCommand(program);
addBuildCommand(program);
addServeCommand(program);
addExportCommand(program);
addCheckCommand(program);
addProfileCommand(program);
addTypesCommand(program);
addInspectCommand(program);

await program.parseAsync();
