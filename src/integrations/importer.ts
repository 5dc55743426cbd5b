import { readFileSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { TemplateError } from "../../runtime/errors.ts";
import type { Plugins } from "../../runtime/template.ts";
import { attemptTemplate, pluginPathOf } from "../build/attempt.ts";
import { findFolders, findTemplates } from "../build/find-templates.ts";
import { formatFault, type Whereabouts } from "../build/format-fault.ts";
import { pluginsOf, readPluginNames } from "../build/plugin-module.ts";
import { nameUnder, type Project } from "../build/project.ts";
import type { ProjectOptions } from "../build/project-options.ts";
import { declarationPathOf } from "../build/targets.ts";
import { emitIndex } from "../emit/index-module.ts";
import type { SourceMap } from "../emit/print.ts";
import { faultsOf } from "../engine/compilation.ts";
import { loadFrontEnd } from "../engine/options.ts";
import { statOf } from "../source/root.ts";
import { writeWhole } from "../source/write.ts";
import { type ImportOptions, type ProjectKey, Projects } from "./projects.ts";

/** How a bundler, or Node, spells things. */
export interface Host {
  /** The folder that relative options start at. */
  readonly base: string;
  /** Put before the name of a virtual index. */
  readonly virtualPrefix: string;
  /** How a module in `folder` imports the file. */
  specifier(folder: string, path: string): string;
  /** How the source map of a module in `folder` names the file. */
  sourceName(folder: string, path: string): string;
}

/** What a module was made from. */
export interface Inputs {
  readonly files: readonly string[];
  /** Paths that were tried in vain. */
  readonly absent: readonly string[];
  /** Where a file that comes or goes changes the module. */
  readonly folders: readonly string[];
}

/** Faults come as text, each with its source line and a caret. `code` is empty where there are errors. */
export interface Loaded extends Inputs {
  readonly code: string;
  readonly map?: SourceMap;
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
}

/** The end of the specifier of a virtual index, through which computed names find their templates. */
export const INDEX_ID = /ninelives-index-([\w-]+)$/;
/** In a template's query. An index gives the key of its project as the value, and gets a module that others can include. */
export const MARKER = "ninelives";

const NOTHING: Loaded = { code: "", errors: [], warnings: [], files: [], absent: [], folders: [] };

/** Turns imported templates into modules. All the bundler plug-ins and `ninelives/register` are built on it. */
export class Importer {
  readonly #host: Host;
  readonly #projects: Projects;
  readonly #types: ImportOptions["types"];

  constructor(options: ImportOptions, host: Host) {
    this.#host = host;
    this.#projects = new Projects(options, host.base);
    this.#types = options.types;
  }

  /** Any query but the marker, such as `?raw` or `?url`, asks another loader for the file. */
  claims(path: string, query: URLSearchParams): boolean {
    return (
      query.has(MARKER) || (!["raw", "url", "inline"].some((key) => query.has(key)) && this.#projects.claims(path))
    );
  }

  async loadTemplate(path: string, query: URLSearchParams): Promise<Loaded> {
    const files = [path, this.#projects.configPathOf(path)].filter((file) => file !== undefined);
    try {
      const indexKey = query.get(MARKER);
      const key = indexKey || this.#projects.keyOf(path);
      const project = this.#projects.open(key);
      const name = nameUnder(project.roots, path) ?? basename(path);
      const options = project.optionsFor(name);
      const pluginPath = pluginPathOf(options);
      if (pluginPath !== undefined && statOf(pluginPath)) files.push(pluginPath);

      const folder = dirname(path);
      const [plugins, frontEnds] = [await loadPlugins(options), await loadFrontEnd(name, options)];
      const job = { name, roots: project.roots, options, plugins, frontEnds, isStandalone: !indexKey };
      const {
        outcome,
        files: tracked,
        warnings,
      } = attemptTemplate(job, {
        plugins: pluginPath && this.#host.specifier(folder, pluginPath),
        index: `${this.#host.virtualPrefix}ninelives-index-${key}`,
        nameSource: (source) => (source.path === undefined ? source.name : this.#host.sourceName(folder, source.path)),
      });
      const loaded: Loaded = {
        ...NOTHING,
        files: [...new Set([...files, ...tracked.dependencies])],
        absent: tracked.absent,
        warnings: warnings.map((warning) => formatFault(warning, options, "warning").trimEnd()),
      };
      if (outcome instanceof TemplateError) return { ...loaded, errors: describe(outcome, options) };
      if (!indexKey) this.#declare(path, name, outcome.types);
      return { ...loaded, code: outcome.code, map: outcome.map };
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      return { ...NOTHING, files, errors: describe(error, {}) };
    }
  }

  /** A path in the project's root that stands for its virtual index. No such file exists. */
  pathOfIndex(id: string): string {
    const key = keyOfIndex(id);
    return join(this.#projects.open(key).roots[0] ?? this.#host.base, `ninelives-index-${key}`);
  }

  foldersOfIndex(id: string): Promise<string[]> {
    return findFolders(this.#projects.open(keyOfIndex(id)));
  }

  /** `specifierOf` says how this module imports a file. */
  async loadIndex(id: string, specifierOf: (path: string) => string): Promise<Loaded> {
    const key = keyOfIndex(id);
    const project = this.#projects.open(key);
    const entries = (await findTemplates(project)).flatMap((name) => {
      const path = realPathOf(project, name);
      return path === undefined ? [] : { name, specifier: `${specifierOf(path)}?${MARKER}=${key}` };
    });
    const files = project.config ? [project.config.path] : [];
    return { ...NOTHING, code: emitIndex(entries), files, folders: await findFolders(project) };
  }

  /** An unchanged declaration is left alone, so that no watcher takes it for a change. */
  #declare(path: string, name: string, types: string): void {
    if (!this.#types) return;
    const target = declarationPathOf(this.#types === true ? path : resolve(this.#host.base, this.#types, name));
    if (!statOf(target) || readFileSync(target, "utf8") !== types) writeWhole(target, types);
  }
}

function keyOfIndex(id: string): ProjectKey {
  return INDEX_ID.exec(id)?.[1] ?? "";
}

function realPathOf({ roots }: Project, name: string): string | undefined {
  const path = roots.map((root) => resolve(root, name)).find(statOf);
  return path && realpathSync(path);
}

function describe(error: TemplateError, where: Whereabouts): string[] {
  return faultsOf(error).map((fault) => formatFault(fault, where).trimEnd());
}

/** A module that only the bundle can run, because it needs a browser or imports templates, is read for its names. */
async function loadPlugins(options: ProjectOptions): Promise<Plugins> {
  try {
    return await pluginsOf(options);
  } catch (error) {
    try {
      const names = readPluginNames(options.plugins ?? "");
      if (Object.keys(names).length > 0) return names;
    } catch {
      // The first fault says more.
    }
    throw error;
  }
}
