import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { isAbsolute, posix, relative, resolve, sep } from "node:path";
import { TemplateError } from "../../runtime/errors.ts";
import { didYouMean } from "./diagnostics.ts";

// The one gate between a name in a template or a query and the file system.

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** The path from `folder`, with `/` on every system. */
export function relativeName(folder: string, path: string): string {
  return relative(folder, path).split(sep).join("/");
}

/** Undefined where nothing is there, or the name is not one that a file can have. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Whether two looks at one path found the same file unchanged, as far as its times and size tell, or both found none. */
export function isSameFile(then: Stats | undefined, now: Stats | undefined): boolean {
  if (!then || !now) return then === now;
  return now.ctimeMs === then.ctimeMs && now.mtimeMs === then.mtimeMs && now.size === then.size && now.ino === then.ino;
}

/** Once links are followed. Most roots are no link themselves, and need no second look. */
function staysInside(root: string, path: string): boolean {
  const real = realpathSync.native(path);
  return isInside(root, real) || isInside(realpathSync.native(root), real);
}

/** The absolute path of `name`, which need not exist. Refuses one that leaves the root by `..`, as an absolute path or through a link. */
export function resolveInRoot(root: string, name: string): string {
  const path = resolve(root, name);
  if (isInside(resolve(root), path) && (!statOf(path) || staysInside(resolve(root), path))) return path;
  throw new TemplateError("outside-root", `"${name}" is outside the root`, "move the file, or choose a wider root");
}

/** For a name that has no file: a close one in its folder, also with an ending added, or that no root is there. */
export function hintForMissing(roots: readonly string[], name: string): string | undefined {
  if (!roots.some(statOf)) return `the root ${roots.join(", ")} does not exist`;
  const folder = posix.dirname(name);
  const neighbours = roots.flatMap((root) => {
    try {
      return readdirSync(resolveInRoot(root, folder)).map((entry) => posix.join(folder, entry));
    } catch {
      return [];
    }
  });
  const completed = neighbours.find((neighbour) => neighbour.startsWith(`${name}.`));
  return didYouMean(
    completed ?? name,
    neighbours.filter((neighbour) => neighbour !== name),
  );
}
