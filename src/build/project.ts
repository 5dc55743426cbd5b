import { realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { DIALECTS, type DialectName, DOCUMENTS } from "../dialects/index.ts";
import { impliedDialect, resolveOptions, rootsOf } from "../engine/options.ts";
import { isInside, relativeName, statOf } from "../source/root.ts";
import type { Config } from "./config/read.ts";
import { type Matcher, matcherOf } from "./globs.ts";
import { mergeOptions, type ProjectOptions } from "./project-options.ts";

const IMPLIED_ENDINGS: readonly string[] = [
  ...Object.values(DIALECTS).flatMap(({ impliedBy }) => impliedBy ?? []),
  ...DOCUMENTS.endings,
];

function hasUsualEnding(name: string, dialect: DialectName | undefined): boolean {
  const endings = dialect ? DIALECTS[dialect].endings : IMPLIED_ENDINGS;
  return endings.some((ending) => `/${name}`.endsWith(ending.startsWith(".") ? ending : `/${ending}`));
}

/** The name of a file under the first of the roots that holds it. Bundlers and Node hand over real paths. */
export function nameUnder(roots: readonly string[], path: string): string | undefined {
  const root = [...roots, ...roots.filter(statOf).map((folder) => realpathSync(folder))].find((folder) =>
    isInside(folder, path),
  );
  return root === undefined ? undefined : relativeName(root, path);
}

/** The templates under a root: which files they are, and the options of each. */
export class Project {
  readonly config: Config | undefined;
  /** What holds for the project as a whole. */
  readonly options: ProjectOptions;
  readonly roots: readonly string[];
  readonly isExcluded: Matcher;
  readonly #given: ProjectOptions;

  /** `given` wins over the config file. */
  constructor(given: ProjectOptions, config?: Config) {
    resolveOptions(given);
    this.config = config;
    this.#given = given;
    this.options = mergeOptions([config?.options ?? {}, given]);
    this.roots = rootsOf(this.options);
    this.isExcluded = matcherOf(this.options.exclude ?? []);
  }

  optionsFor(name: string): ProjectOptions {
    const { options, rules = [] } = this.config ?? {};
    const route = rules.length > 0 ? this.#routeFromConfig(name) : "";
    const matching = rules.filter(({ matches }) => matches(route)).map((rule) => rule.options);
    return mergeOptions([options ?? {}, ...matching, this.#given]);
  }

  /** Whether the file is taken for a template where `include` does not say. */
  isUsualTemplate(name: string): boolean {
    return hasUsualEnding(name, this.optionsFor(name).dialect) || this.#isNamedByRule(name);
  }

  /** Whether the file is a template wherever it lies, since its ending or a glob of the config file says so. */
  isDeclaredTemplate(name: string): boolean {
    return impliedDialect(name) !== undefined || hasUsualEnding(name, undefined) || this.#isNamedByRule(name);
  }

  #isNamedByRule(name: string): boolean {
    return (this.config?.rules ?? []).some(
      ({ options, matchesEnding }) => options.dialect && matchesEnding(this.#routeFromConfig(name)),
    );
  }

  #routeFromConfig(name: string): string {
    const paths = this.roots.map((root) => resolve(root, name));
    const path = (paths.length > 1 ? paths.find(statOf) : undefined) ?? paths[0] ?? name;
    return relativeName(dirname(this.config?.path ?? "."), path);
  }
}
