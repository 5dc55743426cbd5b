#!/usr/bin/env node
import { Command } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { addBuildCommand } from "./commands/build.ts";
import { addRenderCommand } from "./commands/render.ts";

const program = new Command(manifest.name)
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError("(run with --help for the options)")
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2));

addRenderCommand(program);
addBuildCommand(program);

await program.parseAsync();
