import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { emitIndex, type IndexEntry } from "../emit/index-module.ts";
import { emitIndexTypes } from "../emit/types.ts";
import { badOption } from "../engine/options.ts";
import { statOf } from "../source/root.ts";
import { type Job, pluginPathOf } from "./attempt.ts";
import type { CompileResult, Placement } from "./compile-module.ts";
import { mapComment, pathInMap, specifierOf } from "./paths.ts";

/** Absolute paths with their contents, in the order of writing. */
export type Outputs = (readonly [path: string, contents: string])[];

/** What a build makes of its templates. */
export interface Target {
  placement(job: Job): Placement;
  outputsOf(job: Job, result: CompileResult): Outputs;
  /** What belongs to the build as a whole. */
  sharedOutputs(names: readonly string[]): Outputs;
}

/** For results of which only the types or the faults are wanted. */
export const NOWHERE: Placement = { index: "./index.js", nameSource: ({ name }): string => name };

/** A module, a map and types for each template, and an index. */
export function moduleTarget(folder: string): Target {
  const outDir = resolve(folder);
  const manifest: Outputs = needsManifest(outDir) ? [[join(outDir, "package.json"), '{ "type": "module" }\n']] : [];
  return {
    placement: ({ name, options }: Job): Placement => {
      if (name === "index") badOption('a template called "index" would overwrite the build\'s index.js');
      const home = dirname(resolve(outDir, name));
      const plugins = pluginPathOf(options);
      return {
        plugins: plugins && specifierOf(home, plugins),
        index: specifierOf(home, join(outDir, "index.js")),
        nameSource: (mapped) => pathInMap(home, mapped),
      };
    },
    outputsOf: ({ name }: Job, { code, map, types }: CompileResult): Outputs => {
      const path = resolve(outDir, name);
      const file = `${basename(path)}.js`;
      return [
        [`${path}.js.map`, JSON.stringify({ ...map, file })],
        [`${path}.d.ts`, types],
        [`${path}.js`, code + mapComment(`${encodeURIComponent(file)}.map`)],
      ];
    },
    sharedOutputs: (names: readonly string[]): Outputs => {
      const entries: IndexEntry[] = names.map((name) => ({
        name,
        specifier: specifierOf(outDir, join(outDir, `${name}.js`)),
      }));
      return [
        ...manifest,
        [join(outDir, "index.d.ts"), emitIndexTypes(entries)],
        [join(outDir, "index.js"), emitIndex(entries)],
      ];
    },
  };
}

/** Only declarations, for templates that are imported directly: beside each, or in the same tree under `folder`. */
export function declarationTarget(folder?: string): Target {
  return {
    placement: (): Placement => NOWHERE,
    outputsOf: ({ name, roots }: Job, { types }: CompileResult): Outputs => {
      const home = folder ?? roots.find((root) => statOf(resolve(root, name))) ?? ".";
      return [[declarationPathOf(resolve(home, name)), types]];
    },
    sharedOutputs: (): Outputs => [],
  };
}

/** TypeScript looks for the types of `page.tpl` in `page.d.tpl.ts`. */
export function declarationPathOf(path: string): string {
  const ending = extname(path);
  return `${path.slice(0, path.length - ending.length)}.d${ending}.ts`;
}

/** Whether Node would take the output for CommonJS. A folder that holds anything else is left as it is. */
function needsManifest(outDir: string): boolean {
  if (statOf(outDir)?.isDirectory() && readdirSync(outDir).length > 0) return false;
  for (let folder = outDir; folder !== dirname(folder); folder = dirname(folder)) {
    const manifest = join(folder, "package.json");
    if (statOf(manifest)) return !/"type"\s*:\s*"module"/.test(readFileSync(manifest, "utf8"));
  }
  return true;
}
