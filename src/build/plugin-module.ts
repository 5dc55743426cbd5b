import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as acorn from "acorn";
import { fail } from "../../runtime/errors.ts";
import type { Plugin, Plugins } from "../../runtime/template.ts";
import { badOption } from "../engine/options.ts";
import { statOf } from "../source/root.ts";

// A plug-in module has a named export for each kind: `export const modifiers = { translate(text) { … } }`.

function checkPath(path: unknown): asserts path is string {
  if (typeof path !== "string") badOption("generated code imports its plug-ins, so plugins must be a module's path");
  if (!statOf(path)?.isFile()) badOption(`there is no plug-in module at "${path}"`);
}

/** Runs the module, so that compile-time plug-ins such as filters work too. */
export async function importPlugins(path: string): Promise<Plugins> {
  checkPath(path);
  const url = `${pathToFileURL(resolve(path)).href}?changed=${statOf(path)?.mtimeMs}`;
  const plugins: Plugins = await import(url).catch((error: Error) =>
    badOption(`cannot load the plug-in module "${path}": ${error.message}`),
  );
  if (Object.keys(plugins).every((name) => name === "default")) {
    badOption(`"${path}" has no named exports`, "export each kind by name: export const modifiers = { … }");
  }
  return plugins;
}

const notLoaded: Plugin = () =>
  fail("unsupported", "this plug-in must run while compiling, and compile() only reads its name", "use build()");

/** The names in the module's exported object literals, read without running it. */
export function readPluginNames(path: string): Plugins {
  checkPath(path);
  const parser: typeof acorn = createRequire(import.meta.url)("acorn");
  let program: acorn.Program;
  try {
    program = parser.parse(readFileSync(path, "utf8"), { ecmaVersion: "latest", sourceType: "module" });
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
    if (isExport) for (const { exported, local } of node.specifiers) exports.push([nameOf(exported), nameOf(local)]);
  }
  const tableOf = (local: string): Record<string, Plugin> =>
    Object.fromEntries(
      (objects.get(local)?.properties ?? []).flatMap((property) =>
        property.type === "Property" && !property.computed ? [[nameOf(property.key), notLoaded]] : [],
      ),
    );
  return Object.fromEntries(exports.map(([exported, local]) => [exported, tableOf(local)]));
}

function nameOf(node: acorn.Expression): string {
  return node.type === "Identifier" ? node.name : String((node as acorn.Literal).value);
}
