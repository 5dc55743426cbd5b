import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as acorn from "acorn";
import { fail } from "../../runtime/errors.ts";
import type { Plugin, Plugins } from "../../runtime/template.ts";
import { badOption } from "../engine/options.ts";
import { statOf } from "../source/root.ts";
import { keyOf, loadAcorn } from "./javascript.ts";
import type { ProjectOptions } from "./project-options.ts";

// A plug-in module has a named export for each kind: `export const modifiers = { translate(text) { … } }`.

function checkPath(path: unknown): asserts path is string {
  if (typeof path !== "string") badOption("generated code imports its plug-ins, so plugins must be a module's path");
  if (!statOf(path)?.isFile()) badOption(`there is no plug-in module at "${path}"`);
}

/** The query of a plug-in module that is imported for the compiler's sake. A changed file gets a new URL, and so runs again. */
export const COMPILE_TIME_QUERY = "?ninelives-changed=";

/** Runs the module, so that compile-time plug-ins such as filters work too. */
async function importPlugins(path: string): Promise<Plugins> {
  checkPath(path);
  const plugins = await runModule(resolve(path)).catch((error: Error) =>
    badOption(`cannot load the plug-in module "${path}": ${error.message}`),
  );
  if (Object.keys(plugins).every((name) => name === "default")) {
    badOption(`"${path}" has no named exports`, "export each kind by name: export const modifiers = { … }");
  }
  return plugins;
}

const typeScriptModules = new Map<string, Promise<Plugins>>();

async function runModule(path: string): Promise<Plugins> {
  const url = `${pathToFileURL(path).href}${COMPILE_TIME_QUERY}${statOf(path)?.mtimeMs}`;
  if (!/\.m?ts$/.test(path)) return import(url);
  const { createJiti } = await import("jiti");
  const options = { fsCache: false, moduleCache: false, interopDefault: false };
  const loading = typeScriptModules.get(url) ?? createJiti(import.meta.url, options).import<Plugins>(path);
  typeScriptModules.set(url, loading);
  return loading;
}

const NO_PLUGINS: Plugins = {};

/** The same object for as long as the module is unchanged. */
export async function pluginsOf({ plugins }: ProjectOptions): Promise<Plugins> {
  return plugins === undefined ? NO_PLUGINS : importPlugins(plugins);
}

const notLoaded: Plugin = () =>
  fail(
    "unsupported",
    "this plug-in must run while compiling, but only its name was read",
    "use build(), with a module that Node can import",
  );

/** The names in the module's exported object literals, read without running it. */
export function readPluginNames(path: string): Plugins {
  checkPath(path);
  let program: acorn.Program;
  try {
    program = loadAcorn().parse(readFileSync(path, "utf8"), { ecmaVersion: "latest", sourceType: "module" });
  } catch (error) {
    return badOption(`cannot read the plug-in module "${path}": ${(error as Error).message}`);
  }

  const objects = new Map<string, acorn.ObjectExpression>();
  const exports: [exported: string, local: string][] = [];
  for (const node of program.body) {
    const isExport = node.type === "ExportNamedDeclaration";
    const declaration = isExport ? node.declaration : node;
    for (const { id, init } of declaration?.type === "VariableDeclaration" ? declaration.declarations : []) {
      if (id.type !== "Identifier" || init?.type !== "ObjectExpression") continue;
      objects.set(id.name, init);
      if (isExport) exports.push([id.name, id.name]);
    }
    if (isExport) for (const { exported, local } of node.specifiers) exports.push([keyOf(exported), keyOf(local)]);
  }
  const tableOf = (local: string): Record<string, Plugin> =>
    Object.fromEntries(
      (objects.get(local)?.properties ?? []).flatMap((property) =>
        property.type === "Property" && !property.computed ? [[keyOf(property.key), notLoaded]] : [],
      ),
    );
  return Object.fromEntries(exports.map(([exported, local]) => [exported, tableOf(local)]));
}
