import { resolve } from "node:path";
import { TemplateError } from "../../runtime/errors.ts";
import { badOption } from "../engine/options.ts";
import { isInside, relativeName, resolveInRoot, statOf } from "../source/root.ts";
import type { Project } from "./project.ts";

const IGNORED: string[] = ["**/node_modules/**"];

/** The names of the project's templates, sorted, so that builds do not depend on the file system's order. */
export async function findTemplates(project: Project): Promise<string[]> {
  const { glob, isDynamicPattern } = await import("tinyglobby");
  const { roots, options } = project;
  const wanted = options.include ?? ["**"];
  const names = new Set<string>();
  for (const root of roots) {
    if (!statOf(root)?.isDirectory()) badOption(`the root "${root}" is not a folder`);
    // A file's own name may hold glob characters: `[id].tpl`.
    const isPlain = (entry: string): boolean => statOf(resolve(root, entry))?.isFile() === true;
    for (const entry of wanted.filter(isPlain)) names.add(relativeName(root, resolveInRoot(root, entry)));
    const patterns = wanted.filter((entry) => !isPlain(entry));
    for (const name of await glob(patterns, { cwd: root, ignore: IGNORED })) {
      if (!isOutput(project, resolve(root, name)) && (options.include || project.isUsualTemplate(name)))
        names.add(name);
    }
  }
  // A plain path that matches nothing is kept, so that it is reported as missing.
  for (const entry of wanted) {
    if (!isDynamicPattern(entry) && !roots.some((root) => statOf(resolve(root, entry)))) names.add(entry);
  }
  return [...names].filter((name) => !project.isExcluded(name)).sort();
}

/** As `findTemplates`, but only those in the file or folder `part`, and at least one. */
export async function selectTemplates(project: Project, part?: string): Promise<string[]> {
  const isWanted = (name: string): boolean =>
    part === undefined || project.roots.some((root) => isInside(resolve(part), resolve(root, name)));
  const names = (await findTemplates(project)).filter(isWanted);
  if (names.length === 0) throw new TemplateError("not-found", "there are no templates here", "set dialect or include");
  return names;
}

/** Every folder in which a new template can appear. */
export async function findFolders(project: Project): Promise<string[]> {
  const { glob } = await import("tinyglobby");
  const inner = await Promise.all(
    project.roots.map((cwd) => glob("**", { cwd, ignore: IGNORED, onlyDirectories: true, absolute: true })),
  );
  return [...project.roots, ...inner.flat().map((path) => resolve(path))].filter((path) => !isOutput(project, path));
}

/** Whether the path lies in an output folder that is not also where the templates are. */
export function isOutput({ roots, options: { outDir } }: Project, path: string): boolean {
  if (outDir === undefined) return false;
  return isInside(resolve(outDir), path) && !roots.some((root) => isInside(resolve(outDir), root));
}
