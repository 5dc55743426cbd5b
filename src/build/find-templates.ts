import { resolve } from "node:path";
import { DIALECTS, type DialectName, DOCUMENTS } from "../dialects/index.ts";
import { badOption } from "../engine/options.ts";
import { isInside, relativeName, resolveInRoot, statOf } from "../source/root.ts";

export interface Selection {
  readonly dialect?: DialectName | undefined;
  /** Globs or plain paths under the root. By default, the files with the endings that are usual in the dialect. */
  readonly include?: readonly string[] | undefined;
  readonly outDir?: string | undefined;
}

export function defaultPatterns(dialect: DialectName | undefined): string[] {
  const endings = dialect
    ? DIALECTS[dialect].endings
    : [...Object.values(DIALECTS).flatMap(({ impliedBy }) => impliedBy ?? []), ...DOCUMENTS.endings];
  return endings.map((ending) => `**/${ending.startsWith(".") ? "*" : ""}${ending}`);
}

/** The names of the selected templates, sorted, so that builds do not depend on the file system's order. */
export async function findTemplates(
  roots: readonly string[],
  { dialect, include, outDir }: Selection,
): Promise<string[]> {
  const { glob, isDynamicPattern } = await import("tinyglobby");
  const wanted = include ?? defaultPatterns(dialect);
  const names = new Set<string>();
  for (const root of roots) {
    if (!statOf(root)?.isDirectory()) badOption(`the root "${root}" is not a folder`);
    // A file's own name may hold glob characters: `[id].tpl`.
    const isPlain = (entry: string): boolean => statOf(resolve(root, entry))?.isFile() === true;
    for (const entry of wanted.filter(isPlain)) names.add(relativeName(root, resolveInRoot(root, entry)));
    const output = outDir !== undefined && !isInside(resolve(outDir), root) ? resolve(outDir) : undefined;
    const patterns = wanted.filter((entry) => !isPlain(entry));
    for (const name of await glob(patterns, { cwd: root, ignore: ["**/node_modules/**"] })) {
      if (output === undefined || !isInside(output, resolve(root, name))) names.add(name);
    }
  }
  // A plain path that matches nothing is kept, so that it is reported as missing.
  for (const entry of wanted) {
    if (!isDynamicPattern(entry) && !roots.some((root) => statOf(resolve(root, entry)))) names.add(entry);
  }
  return [...names].sort();
}
