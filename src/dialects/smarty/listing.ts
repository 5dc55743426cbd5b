import { createRequire } from "node:module";
import type * as Glob from "tinyglobby";

/** The files below a folder whose names have that ending, relative to it. Links are not followed. */
export function filesEndingIn(folder: string, ending: string): string[] {
  const { globSync, escapePath }: typeof Glob = createRequire(import.meta.url)("tinyglobby");
  return globSync(`**/*${escapePath(ending)}`, { cwd: folder, followSymbolicLinks: false, ignore: "**/node_modules" });
}
