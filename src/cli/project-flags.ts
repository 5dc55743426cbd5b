import { dirname, resolve } from "node:path";
import type { Command } from "commander";
import { type ConfigChoice, findConfig, readConfig } from "../build/config/read.ts";
import { pluginsOf } from "../build/plugin-module.ts";
import { nameUnder, Project } from "../build/project.ts";
import type { EngineOptions } from "../engine/loader.ts";
import { badOption } from "../engine/options.ts";
import { isInside, statOf } from "../source/root.ts";
import { runCommand } from "./run.ts";
import { addTemplateFlags, optionsOf, placeFile, type TemplateFlags } from "./template-flags.ts";

/** The flags of the commands that read the config file. */
export interface ProjectFlags extends TemplateFlags {
  readonly config?: ConfigChoice;
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
}

export function addProjectFlags(command: Command): Command {
  return addTemplateFlags(command.option("--root <dir>", "the folder that templates may read, and are named from"))
    .option("--config <file>", "the config file (default: the nearest ninelives.config.json)")
    .option("--no-config", "read no config file");
}

export function addSelectionFlags(command: Command): Command {
  return command
    .option("--include <globs...>", "the templates, under the root (default: files with the dialect's usual endings)")
    .option("--exclude <globs...>", "files under the root to leave out");
}

/** The project around a file or folder. Its root is the flag's, or the config file's if that fits, or the place itself. */
function openProject(place: string, flags: ProjectFlags, outDir?: string): Project {
  const path = resolve(place);
  const isFolder = statOf(path)?.isDirectory() === true;
  const configPath = findConfig(flags.config, isFolder ? path : dirname(path));
  const config = configPath === undefined ? undefined : readConfig(configPath);
  const configured = [config?.options.root ?? []].flat();
  const fits = configured.some((root) => !statOf(path) || isInside(root, path) || isInside(path, root));
  const root = flags.root ?? (fits ? configured : isFolder ? path : placeFile(place, undefined).root);
  const { plugins, include, exclude } = flags;
  return new Project({ ...optionsOf(flags), root, plugins, include, exclude, outDir }, config);
}

/** As `openProject`, for a command that takes all the templates in a place. */
export function openSelection(place: string, flags: ProjectFlags, outDir?: string): Project {
  if (!statOf(place)) badOption(`there is no folder "${place}"`);
  const project = openProject(place, flags, outDir);
  const path = resolve(place);
  if (!project.roots.some((root) => isInside(root, path) || isInside(path, root))) {
    badOption(`"${place}" is outside the root "${flags.root}"`);
  }
  return project;
}

/** Runs a command's work on one template, given its name under the root, an engine's options, and the files they came from. */
export function runOnTemplate(
  file: string,
  flags: ProjectFlags,
  work: (name: string, options: EngineOptions, settings: (string | undefined)[]) => Promise<void>,
): Promise<void> {
  return runCommand({}, () => {
    const project = openProject(file, flags);
    const isFromHere = statOf(file) || (flags.root ?? project.config?.options.root) === undefined;
    const name = (isFromHere ? nameUnder(project.roots, resolve(file)) : undefined) ?? file;
    const options = project.optionsFor(name);
    // The stack of an exception in a plug-in then names the template's line.
    if (options.plugins !== undefined) process.setSourceMapsEnabled(true);
    const settings = [project.config?.path, options.plugins];
    return runCommand(options, async () => work(name, { ...options, plugins: await pluginsOf(options) }, settings));
  });
}
