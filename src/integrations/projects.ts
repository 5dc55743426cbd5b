import { basename, dirname, resolve } from "node:path";
import { TemplateError } from "../../runtime/errors.ts";
import { type Config, type ConfigChoice, findConfig, readConfig } from "../build/config/read.ts";
import { matcherOf } from "../build/globs.ts";
import { nameUnder, Project } from "../build/project.ts";
import type { ProjectOptions } from "../build/project-options.ts";
import { DIALECTS, DOCUMENTS } from "../dialects/index.ts";
import { relativeName, statOf } from "../source/root.ts";

/** Options that are given here win over the config file's. Paths start at the bundler's root or working folder. */
export interface ImportOptions extends Omit<ProjectOptions, "outDir"> {
  /** The config file, or `false` for none. By default, the nearest `ninelives.config.json` above each template. */
  readonly config?: ConfigChoice;
  /** Writes declarations for the editor as templates load: beside each for `true`, or else under this folder. */
  readonly types?: boolean | string | undefined;
}

/** Which project a template belongs to, in a form that fits in a specifier and holds no absolute path. */
export type ProjectKey = string;

/** The config file, and the root where it is a template's own folder. */
type KeyParts = [config: string | null, ownRoot: string | null];

const CODE = /\.([cm]?[jt]sx?|json|node|wasm)$/;
const ENDINGS: readonly string[] = [...Object.values(DIALECTS), DOCUMENTS].flatMap(({ endings }) => endings);

/** Finds the project of each imported file. Without a root that holds it, its own folder is the root. */
export class Projects {
  readonly #base: string;
  readonly #choice: ConfigChoice;
  readonly #given: ProjectOptions;
  readonly #configs = new Map<string, { readonly changed: number | undefined; readonly config: Config }>();

  constructor({ config, types: _types, ...given }: ImportOptions, base: string) {
    this.#base = base;
    this.#choice = config;
    this.#given = {
      ...given,
      root: given.root === undefined ? undefined : [given.root].flat().map((root) => resolve(base, root)),
      plugins: typeof given.plugins === "string" ? resolve(base, given.plugins) : given.plugins,
    };
  }

  /** Whether the file is a template rather than the business of some other loader. */
  claims(path: string): boolean {
    if (CODE.test(path) || !statOf(path)?.isFile()) return false;
    try {
      const key = this.keyOf(path);
      const project = this.open(key);
      const name = nameUnder(project.roots, path) ?? basename(path);
      const { include } = project.options;
      if (project.isExcluded(name)) return false;
      if (project.isDeclaredTemplate(name)) return true;
      // A file outside the root that was set has to be declared one.
      if (partsOf(key)[1] !== null && (this.#given.root ?? project.config?.options.root) !== undefined) return false;
      return include ? include.includes(name) || matcherOf(include)(name) : project.isUsualTemplate(name);
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      // Loading it reports what is wrong with the options.
      return ENDINGS.some((ending) => path.endsWith(ending));
    }
  }

  configPathOf(path: string): string | undefined {
    return findConfig(this.#choice, dirname(path), this.#base);
  }

  keyOf(path: string): ProjectKey {
    const configPath = this.configPathOf(path);
    const roots = [this.#given.root ?? this.#read(configPath)?.options.root ?? []].flat();
    const parts: KeyParts = [
      configPath === undefined ? null : relativeName(this.#base, configPath),
      nameUnder(roots, path) === undefined ? relativeName(this.#base, dirname(path)) : null,
    ];
    return Buffer.from(JSON.stringify(parts)).toString("base64url");
  }

  open(key: ProjectKey): Project {
    const [config, ownRoot] = partsOf(key).map((route) => (route === null ? undefined : resolve(this.#base, route)));
    return new Project({ ...this.#given, root: ownRoot ?? this.#given.root }, this.#read(config));
  }

  #read(path: string | undefined): Config | undefined {
    if (path === undefined) return undefined;
    const changed = statOf(path)?.ctimeMs;
    const known = this.#configs.get(path);
    const config = known && known.changed === changed ? known.config : readConfig(path);
    this.#configs.set(path, { changed, config });
    return config;
  }
}

function partsOf(key: ProjectKey): KeyParts {
  return JSON.parse(Buffer.from(key, "base64url").toString());
}
