import { join } from "node:path";
import { fail } from "../../../runtime/errors.ts";
import { member } from "../../../runtime/member.ts";
import { urldecode } from "../../../runtime/php/index.ts";
import { splitResource } from "../../../runtime/smarty/templates.ts";
import type { DefaultHandler, Resource } from "../../../runtime/smarty/types.ts";
import { withoutMark } from "../../source/decode.ts";
import { didYouMean } from "../../source/diagnostics.ts";
import { Source } from "../../source/source.ts";
import type { SmartyUnit } from "./options.ts";

type Surroundings = Pick<SmartyUnit, "files" | "options">;

/** What errors call a template that is given as text. */
export const STRING_NAME = "(string)";

/** The name by which the runtime and the cache know a template. Text is its own name. */
export function templateId({ name, text }: Source): string {
  return name === STRING_NAME ? `string:${text}` : name;
}

/** The source that a name such as `page.tpl`, `string:Hi` or `db:page` stands for, or undefined. */
export function openResource(
  name: string,
  surroundings: Surroundings,
  kind: "template" | "config",
): Source | undefined {
  const [type, path] = splitResource(name);
  const found = openOfType(type, path, surroundings, kind);
  const handler = member(surroundings.options.plugins.defaultHandlers, kind) as DefaultHandler | undefined;
  if (found || !handler) return found;

  const answer = handler(type, path);
  if (typeof answer !== "object") return adopt(name, answer, () => handler(type, path), surroundings);
  return openOfType(...splitResource(answer.file), surroundings, kind);
}

function openOfType(type: string, path: string, surroundings: Surroundings, kind: string): Source | undefined {
  if (type === "file") return openFile(path, surroundings, kind);
  if (type === "string" || type === "eval") return new Source(STRING_NAME, decodeText(path));
  // Its parts are opened when it is read: see `Catalogue`.
  if (type === "extends") return new Source(`extends:${path}`, "");

  const { resources = {} } = surroundings.options.plugins;
  const resource = member(resources, type) as Resource | undefined;
  if (resource) return adopt(`${type}:${path}`, resource(path), () => resource(path), surroundings);
  const hint = didYouMean(type, ["file", "string", "eval", "extends", ...Object.keys(resources ?? {})]);
  return fail("not-found", `there is no resource type "${type}"`, hint ?? "add it to plugins.resources");
}

function openFile(path: string, { files, options }: Surroundings, kind: string): Source | undefined {
  const [, folders, rest = ""] = /^\[([^\]]+)\](.+)$/.exec(path) ?? [];
  const rootOf = (folder: string): string[] => {
    const named = options.rootNames?.indexOf(folder) ?? -1;
    const root = files.roots[named < 0 ? Number(folder) : named];
    return root === undefined ? [] : [root];
  };
  // Where no root has the name in brackets, they are part of the file's name.
  const roots = folders?.split(",").flatMap((folder) => rootOf(folder.trim())) ?? [];
  const searched = roots.length > 0 ? roots : kind === "config" && options.configDirs;
  if (!searched) return files.find(path);
  for (const folder of searched) {
    const source = files.find(join(folder, roots.length > 0 ? rest : path));
    if (source) return source;
  }
  return undefined;
}

function decodeText(text: string): string {
  if (text.startsWith("base64:")) return Buffer.from(text.slice("base64:".length), "base64").toString();
  return text.startsWith("urlencode:") ? urldecode(text.slice("urlencode:".length)) : text;
}

/** Text from the user's code is asked for again whenever an engine checks for changes. */
function adopt(name: string, text: unknown, readAgain: () => unknown, { files }: Surroundings): Source | undefined {
  if (typeof text !== "string" && text)
    fail("bad-call", `the text of "${name}" must be a string, and cannot be awaited`);
  const source = new Source(name, typeof text === "string" ? withoutMark(text) : "");
  files.adopt(source, () => readAgain() === text);
  return typeof text === "string" ? source : undefined;
}
