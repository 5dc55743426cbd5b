import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, parse, resolve } from "node:path";
import { TemplateError } from "../../runtime/errors.ts";
import type { Plugins } from "../../runtime/template.ts";
import { emitIndex, type IndexEntry } from "../emit/index-module.ts";
import { emitIndexTypes } from "../emit/types.ts";
import { Compilation, combineErrors } from "../engine/compilation.ts";
import { TrackedFiles } from "../engine/files.ts";
import { openTemplate } from "../engine/loader.ts";
import { badOption, resolveOptions, rootsOf, type TemplateOptions } from "../engine/options.ts";
import { relativeName, statOf } from "../source/root.ts";
import type { Source } from "../source/source.ts";
import { writeWhole } from "../source/write.ts";
import { compileModule } from "./compile.ts";
import { findTemplates, type Selection } from "./find-templates.ts";
import { importPlugins } from "./plugin-module.ts";

export interface BuildOptions extends TemplateOptions, Selection {
  readonly outDir: string;
  /** The path of the plug-in module, which the generated modules import. */
  readonly plugins?: string | undefined;
}

export interface BuildResult {
  /** The names of the templates, as `render(name)` takes them. */
  readonly templates: string[];
  readonly warnings: TemplateError[];
}

interface BuiltTemplate {
  /** Contents by absolute path. */
  readonly outputs: [string, string][];
  readonly warnings: readonly TemplateError[];
}

/** Compiles a folder to modules and an index. Where any template is broken, it reports them all and writes nothing. */
export async function build(options: BuildOptions): Promise<BuildResult> {
  if (typeof options.outDir !== "string") badOption("build needs outDir");
  resolveOptions(options);
  const plugins = options.plugins === undefined ? {} : await importPlugins(options.plugins);
  const templates = await findTemplates(rootsOf(options), options);
  if (templates.length === 0)
    throw new TemplateError("not-found", "there are no templates to build", "set dialect or include");

  const built: BuiltTemplate[] = [];
  const errors: TemplateError[] = [];
  for (const name of templates) {
    try {
      built.push(buildTemplate(name, options, plugins));
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      errors.push(error);
    }
  }
  if (errors.length > 0) throw combineErrors(errors);

  const outDir = resolve(options.outDir);
  const entries: IndexEntry[] = templates.map((name) => ({
    name,
    specifier: specifierOf(outDir, join(outDir, `${name}.js`)),
  }));
  if (needsManifest(outDir)) writeWhole(join(outDir, "package.json"), '{ "type": "module" }\n');
  for (const [path, contents] of built.flatMap(({ outputs }) => outputs)) writeWhole(path, contents);
  writeWhole(join(outDir, "index.d.ts"), emitIndexTypes(entries));
  writeWhole(join(outDir, "index.js"), emitIndex(entries));
  return { templates, warnings: built.flatMap(({ warnings }) => warnings) };
}

function buildTemplate(name: string, options: BuildOptions, plugins: Plugins): BuiltTemplate {
  if (name === "index") badOption('a template called "index" would overwrite the build\'s index.js');
  const resolved = resolveOptions(options, plugins);
  const files = new TrackedFiles(rootsOf(options), resolved);
  const source = openTemplate(name, options, resolved, files);
  if (!source) throw new TemplateError("not-found", `there is no template "${name}" under the root`);

  const path = resolve(options.outDir, name);
  const folder = dirname(path);
  const { code, map, types, warnings } = compileModule(new Compilation(source, resolved, files, false), options, {
    plugins: options.plugins && specifierOf(folder, resolve(options.plugins)),
    index: specifierOf(folder, resolve(options.outDir, "index.js")),
    nameSource: (mapped) => pathInMap(folder, mapped),
  });
  const file = `${basename(path)}.js`;
  const outputs: [string, string][] = [
    [`${path}.js.map`, JSON.stringify({ ...map, file })],
    [`${path}.d.ts`, types],
    [`${path}.js`, `${code}//# source${"MappingURL"}=${encodeURIComponent(file)}.map\n`],
  ];
  return { outputs, warnings };
}

/** A relative import. Only what a URL would read otherwise is encoded, since bundlers take the rest literally. */
function specifierOf(folder: string, path: string): string {
  const route = relativeName(folder, path).replace(/[%#?\\\t\n\r]/g, encodeURIComponent);
  return route.startsWith("../") ? route : `./${route}`;
}

/** The way from the module to the template, unless that would spell out the template's whole absolute path. */
function pathInMap(folder: string, { path, name }: Source): string {
  if (path === undefined) return name;
  const route = relativeName(folder, path);
  return route.replace(/^(\.\.\/)+/, "") === relativeName(parse(path).root, path) ? name : route;
}

/** Whether Node would take the output for CommonJS. A folder that holds anything else is left as it is. */
function needsManifest(outDir: string): boolean {
  if (statOf(outDir) && readdirSync(outDir).length > 0) return false;
  for (let folder = outDir; folder !== dirname(folder); folder = dirname(folder)) {
    const manifest = join(folder, "package.json");
    if (statOf(manifest)) return !/"type"\s*:\s*"module"/.test(readFileSync(manifest, "utf8"));
  }
  return true;
}
