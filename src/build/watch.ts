import { relative, sep } from "node:path";
import { watch } from "chokidar";
import { isInside } from "../source/root.ts";
import { pluginPathOf } from "./attempt.ts";
import { isOutput } from "./find-templates.ts";
import type { Project } from "./project.ts";

/** Editors save in several steps, and a checkout touches many files. */
const SETTLE_MS = 40;

/**
 * Calls `rebuild` once it is watching, and again after each change to the project that `current` gives: under its roots,
 * to its config file or to a plug-in module. Calls never overlap. It watches until the process ends.
 */
export async function watchProject(current: () => Project, rebuild: () => Promise<void>): Promise<void> {
  const watched = new Set<string>(pathsOf(current()));
  const isIgnored = (path: string): boolean => {
    const root = current().roots.find((folder) => isInside(folder, path));
    if (root === undefined || watched.has(path)) return false;
    const steps = relative(root, path).split(sep);
    return steps.includes("node_modules") || steps.includes(".git") || isOutput(current(), path);
  };
  const watcher = watch([...watched], { ignoreInitial: true, ignored: isIgnored });

  let queue: Promise<void> = new Promise((resolve) => watcher.once("ready", resolve));
  const enqueue = (): Promise<void> => {
    queue = queue.then(rebuild).then(() => {
      const added = pathsOf(current()).filter((path) => !watched.has(path));
      for (const path of added) watched.add(path);
      watcher.add(added);
    });
    return queue;
  };
  let timer: NodeJS.Timeout | undefined;
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(enqueue, SETTLE_MS);
  };
  // chokidar drops a change that closely follows another. Its raw events miss none, and a needless run does nothing.
  watcher.on("all", schedule).on("raw", schedule);
  watcher.on("error", (error) => process.emitWarning(`some changes will be missed: ${error}`));
  await enqueue();
}

function pathsOf({ roots, config, options }: Project): string[] {
  const layers = [options, ...(config?.rules ?? []).map((rule) => rule.options)];
  return [...roots, config?.path, ...layers.map(pluginPathOf)].filter((path) => path !== undefined);
}
