import { createRequire } from "node:module";
import { join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { TemplateError } from "../../../runtime/errors.ts";
import { pathOf } from "../../dialects/cats/configuration.ts";
import { notFound } from "../exchange.ts";
import type { Parameters } from "../parameters.ts";
import { DEFAULT_PLUGINS, type SiteFile } from "../privacy.ts";
import { fileInRoot } from "./inputs.ts";
import { inTime, type Surroundings } from "./plugin.ts";

export interface PluginContext {
  /** The site's folder, absolute. */
  readonly root: string;
  /** The folder that `dir` names, absolute. */
  readonly folder: string;
  /** Aborts at the page's `timeout`. */
  readonly signal: AbortSignal;
}

type Records = Iterable<unknown> | AsyncIterable<unknown>;

/** What a plug-in module exports as `main`. Records are objects, or arrays under a first row of names. */
export type PluginMain = (params: Record<string, string>, context: PluginContext) => Records | Promise<Records>;

const ENDINGS: readonly string[] = [".js", ".mjs", ".cjs"];

export function findModule(name: string, parameters: Parameters, { privacy }: Surroundings): SiteFile | undefined {
  if (!/^[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u.test(name)) return undefined;
  const entry = parameters.stored("plugins");
  const files = ENDINGS.includes(posix.extname(name)) ? [name] : ENDINGS.map((ending) => name + ending);
  const folder = entry ? pathOf(entry) : DEFAULT_PLUGINS;
  return files.map((file) => fileInRoot(privacy.root, posix.join(folder, file))).find(Boolean);
}

export async function runModule(file: SiteFile, parameters: Parameters, { privacy }: Surroundings): Promise<unknown[]> {
  // A module cannot know who chose the paths that it is given, so they are checked for it.
  if (parameters.isChosen("dir") && !privacy.find(parameters.dir)?.stats.isDirectory()) throw notFound();
  if (parameters.isChosen("file") && !privacy.find(parameters.path("file", parameters.dir) ?? "")) throw notFound();
  return inTime(`the plug-in ${file.name}`, parameters, async (signal) => {
    const main = await mainOf(file);
    const context = { root: privacy.root, folder: join(privacy.root, parameters.dir), signal };
    const result: unknown = await main(Object.fromEntries(parameters.values()), context);
    if (Array.isArray(result)) return result;
    if (typeof result !== "object" || !result || !(Symbol.iterator in result || Symbol.asyncIterator in result)) {
      throw new TemplateError("bad-data", `main() in ${file.name} must return a list of records`);
    }
    const records: unknown[] = [];
    for await (const record of result instanceof Map ? result.values() : (result as Records)) {
      signal.throwIfAborted();
      records.push(record);
    }
    return records;
  });
}

/** Node keeps a module by its URL, so a changed file gets a new one. CommonJS has a cache of its own. */
async function mainOf({ name, path, stats }: SiteFile): Promise<PluginMain> {
  const require = createRequire(import.meta.url);
  delete require.cache[require.resolve(path)];
  const module = await import(`${pathToFileURL(path).href}?version=${stats.ctimeMs}-${stats.size}`).catch(
    (cause: unknown) => {
      // Node's syntax errors do not name their file.
      throw new Error(`the plug-in ${name} cannot be loaded: ${cause}`, { cause });
    },
  );
  const main: unknown = module.main ?? module.default?.main;
  if (typeof main !== "function") throw new TemplateError("unknown-plugin", `${name} exports no function main`);
  return main as PluginMain;
}
