import { parse } from "node:path";
import { relativeName } from "../source/root.ts";
import type { Source } from "../source/source.ts";

/** A relative import. Only what a URL would read otherwise is encoded, since bundlers take the rest literally. */
export function specifierOf(folder: string, path: string): string {
  const route = relativeName(folder, path).replace(/[%#?\\\t\n\r]/g, encodeURIComponent);
  return route.startsWith("../") ? route : `./${route}`;
}

/** The way from the module to the template, unless that would spell out the template's whole absolute path. */
export function pathInMap(folder: string, { path, name }: Source): string {
  if (path === undefined) return name;
  const route = relativeName(folder, path);
  return route.replace(/^(\.\.\/)+/, "") === relativeName(parse(path).root, path) ? name : route;
}

/** The comment that leads from a module to its source map. Spelt in parts, or tools would take it for this file's own. */
export function mapComment(url: string): string {
  return ["//# source", "MappingURL=", url, "\n"].join("");
}
