import { badValue, intArg, stringArg } from "./arguments.ts";
import { rtrim } from "./trim.ts";

// Only the text of a Unix path: none of these looks at a file.

export function basename(path: unknown, suffix: unknown = ""): string {
  const trimmed = rtrim(path, "/");
  const name = trimmed.slice(trimmed.lastIndexOf("/") + 1);
  const ending = stringArg(suffix);
  return name !== ending && name.endsWith(ending) ? name.slice(0, name.length - ending.length) : name;
}

function parentOf(path: string): string {
  const trimmed = rtrim(path, "/");
  if (trimmed === "") return path.slice(0, 1);
  const slash = trimmed.lastIndexOf("/");
  return slash < 0 ? "." : rtrim(trimmed.slice(0, slash), "/") || "/";
}

export function dirname(path: unknown, levels: unknown = 1): string {
  let folder = stringArg(path);
  const count = intArg(levels);
  if (count < 1) badValue("dirname() goes up at least one level");
  for (let level = 0; level < count && parentOf(folder) !== folder; level++) folder = parentOf(folder);
  return folder;
}

const PATHINFO_ALL = 15;

export function pathinfo(path: unknown, flags: unknown = PATHINFO_ALL): string | ReadonlyMap<string, string> {
  const name = basename(path);
  const dot = name.lastIndexOf(".");
  const wanted = intArg(flags);
  const parts = new Map<string, string>();
  if (wanted & 1 && dirname(path) !== "") parts.set("dirname", dirname(path));
  if (wanted & 2) parts.set("basename", name);
  if (wanted & 4 && dot >= 0) parts.set("extension", name.slice(dot + 1));
  if (wanted & 8) parts.set("filename", dot < 0 ? name : name.slice(0, dot));
  return wanted === PATHINFO_ALL ? parts : ([...parts.values()][0] ?? "");
}
