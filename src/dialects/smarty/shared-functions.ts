import { readFileSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { decode } from "../../source/decode.ts";
import { filesEndingIn } from "./listing.ts";
import type { SmartyUnit } from "./options.ts";
import { STRING_NAME } from "./resources.ts";

// `{logo}` calls a template function that any earlier template of the render has defined. A partial that is compiled by
// itself does not name that template, so only a search of the roots tells such a call from a missing plug-in.

/** By the name of a function, a file that defines it. */
type Definers = ReadonlyMap<string, string>;

/** What follows the opening delimiter: the name as the first value, or as an attribute. */
const DEFINITION = /^function\s+["']?(\w+)\b(?!\s*[=(])|^function\s.{0,200}?\bname\s*=\s*["']?(\w+)/is;

/** Kept until the event loop next turns, so that a build searches once and a watcher sees changes. */
const searches = new Map<string, Definers>();

/** Whether a template under the roots has a `{function}` of that name. That template becomes a dependency. */
export function isDefinedUnderRoots(unit: SmartyUnit, name: string): boolean {
  const { source, files, options } = unit;
  if (source.name === STRING_NAME) return false;
  const ending = extname(source.name) || ".tpl";
  const key = JSON.stringify([files.roots, ending, options.delimiters, options.encoding]);
  if (searches.size === 0) setImmediate(() => searches.clear()).unref();
  const definers = searches.get(key) ?? search(unit, ending);
  searches.set(key, definers);
  const path = definers.get(name);
  return path !== undefined && files.find(path) !== undefined;
}

function search({ files, options }: SmartyUnit, ending: string): Definers {
  const definers = new Map<string, string>();
  for (const path of files.roots.flatMap((root) => filesEndingIn(root, ending).map((name) => join(root, name)))) {
    for (const tag of textOf(path, options).split(options.delimiters?.[0] ?? "{")) {
      const [, first, name = first] = DEFINITION.exec(tag.trimStart()) ?? [];
      if (name !== undefined) definers.set(name, path);
    }
  }
  return definers;
}

/** A file that cannot be read defines nothing. Its fault is reported where it is compiled. */
function textOf(path: string, { encoding, limits }: SmartyUnit["options"]): string {
  try {
    return statSync(path).size > limits.sourceSize ? "" : decode(readFileSync(path), path, encoding);
  } catch {
    return "";
  }
}
