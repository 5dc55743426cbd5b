import { writeSync } from "node:fs";
import type { LoadHook, ResolveHook } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { mapComment, specifierOf } from "../build/paths.ts";
import { COMPILE_TIME_QUERY } from "../build/plugin-module.ts";
import { Importer, INDEX_ID } from "./importer.ts";

// Node runs these hooks on a thread of their own, for `ninelives/register`.

const importer = new Importer(
  {},
  {
    base: process.cwd(),
    virtualPrefix: "virtual:",
    specifier: specifierOf,
    sourceName: (_folder, path) => pathToFileURL(path).href,
  },
);

export const resolve: ResolveHook = async (specifier, context, next) => {
  if (INDEX_ID.test(specifier)) return { url: pathToFileURL(importer.pathOfIndex(specifier)).href, shortCircuit: true };
  const resolved = await next(specifier, context);
  // What the plug-in module imports for the compiler's sake is marked as that is.
  const { parentURL = "" } = context;
  const mark = parentURL.indexOf(COMPILE_TIME_QUERY);
  const isOwnFile = /^file:[^?]*$/.test(resolved.url) && /^[.#]/.test(specifier);
  return mark >= 0 && isOwnFile ? { ...resolved, url: resolved.url + parentURL.slice(mark) } : resolved;
};

export const load: LoadHook = async (url, context, next) => {
  if (!url.startsWith("file:")) return next(url, context);
  const [path, { searchParams }] = [fileURLToPath(url), new URL(url)];
  const isIndex = INDEX_ID.test(path);
  if (!isIndex && !importer.claims(path, searchParams)) return next(url, context);
  // This template would wait for the plug-in module, which is waiting for it.
  if (url.includes(COMPILE_TIME_QUERY)) throw new Error(`it imports the template ${path}`);

  const { code, map, errors, warnings } = isIndex
    ? await importer.loadIndex(path, (file) => specifierOf(dirname(path), file))
    : await importer.loadTemplate(path, searchParams);
  for (const warning of warnings) writeSync(2, `${warning}\n`);
  if (errors.length > 0) {
    const message = errors.join("\n\n");
    // The compiler's own frames would only bury the template's line.
    throw Object.assign(new Error(message), { stack: message });
  }
  const inlineMap = map && `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`;
  return { format: "module", source: inlineMap ? code + mapComment(inlineMap) : code, shortCircuit: true };
};
