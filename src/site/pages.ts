import { join, posix } from "node:path";
import { REQUEST_WORDS } from "../../runtime/cats/request.ts";
import { TIME_WORDS } from "../../runtime/cats/time.ts";
import { TemplateError } from "../../runtime/errors.ts";
import type { Template } from "../../runtime/template.ts";
import { type Configuration, cascade, INI_NAME, inisAbove, pathOf } from "../dialects/cats/configuration.ts";
import { lowerConfigured } from "../dialects/cats/index.ts";
import { ROLES, type Role } from "../dialects/cats/page.ts";
import { Compilation, combineErrors } from "../engine/compilation.ts";
import { TrackedFiles } from "../engine/files.ts";
import { type Backend, defaultBackend, instantiate } from "../engine/instantiate.ts";
import { type ResolvedOptions, resolveOptions, type TemplateOptions } from "../engine/options.ts";
import { statOf } from "../source/root.ts";
import { Source } from "../source/source.ts";
import { FieldsCheck } from "./fields-check.ts";
import { type Cached, FileCache, type Rounds } from "./freshness.ts";
import type { Parameters } from "./parameters.ts";
import { type Privacy, readableEntries } from "./privacy.ts";
import { isServerVariable } from "./server-variables.ts";
import { type Candidate, candidatesIn, isRole } from "./tokens.ts";

export interface CompiledPage {
  readonly template: Template;
  readonly templates: ReadonlyMap<Role, Source>;
  /** Whether it prints the clock or something about the visitor, and so differs between requests for one address. */
  readonly varies: boolean;
  readonly fields: FieldsCheck;
}

export interface PageOptions extends Pick<TemplateOptions, "escape" | "encoding" | "timeZone" | "limits"> {
  readonly backend?: Backend | undefined;
  /** Gets doubts about a `cats.ini`, a template or a data file. By default they go to standard error. */
  readonly onWarning?: ((warning: TemplateError) => void) | undefined;
  /** How many compiled pages are kept. 200 by default. */
  readonly maxTemplates?: number | undefined;
}

/** The configuration of each folder, and a compiled page for each choice of templates. */
export class Pages {
  readonly #privacy: Privacy;
  readonly #given: PageOptions;
  readonly #options: ResolvedOptions;
  readonly #configurations: FileCache<Configuration>;
  readonly #compiled: FileCache<CompiledPage | undefined>;

  constructor(privacy: Privacy, rounds: Rounds, options: PageOptions) {
    this.#privacy = privacy;
    this.#given = options;
    this.#options = resolveOptions(options);
    this.#configurations = new FileCache(rounds, 1000);
    this.#compiled = new FileCache(rounds, options.maxTemplates ?? 200);
  }

  configuration(folder: string): Configuration {
    return this.#configurations.get(folder, () => {
      const files = this.#newFiles();
      if (!files.find(posix.join(folder, INI_NAME))) this.#warnOfMisnamedIni(folder);
      return { value: readConfiguration(folder, files), files };
    }).value;
  }

  /** Notepad adds `.txt`, and a disk that ignores case hides a capital until the site is moved. */
  #warnOfMisnamedIni(folder: string): void {
    const found = readableEntries(join(this.#privacy.root, folder)).find(({ name }) =>
      /^cats\.ini(\.txt)?$/i.test(name),
    );
    if (!found) return;
    const reason = `${posix.join(folder, found.name)} has no effect`;
    this.#given.onWarning?.(new TemplateError("not-found", reason, `rename it to ${INI_NAME}`));
  }

  /** Its value is undefined where no template is set. */
  page(parameters: Parameters): Cached<CompiledPage | undefined> {
    const chosen = ROLES.filter((role) => parameters.query.has(role)).map((role): Choice => {
      return [role, this.#chosenTemplate(role, parameters)];
    });
    return this.#compiled.get(JSON.stringify([parameters.folder, chosen]), () => {
      const files = this.#newFiles();
      const value = this.#compile(parameters.folder, chosen, files);
      // A folder's own `cats.ini` goes when the folder goes. Without one, the folder itself is watched.
      if (files.find(posix.join(parameters.folder, INI_NAME))) return { value, files };
      const path = join(this.#privacy.root, parameters.folder);
      return { value, files: { isFresh: (): boolean => statOf(path)?.isDirectory() === true && files.isFresh() } };
    });
  }

  #newFiles(): TrackedFiles {
    return new TrackedFiles([this.#privacy.root], this.#options);
  }

  #chosenTemplate(role: Role, parameters: Parameters): string | undefined {
    if (!parameters.isChosen(role)) return undefined;
    for (const folder of parameters.templateFolders(role)) {
      const file = this.#privacy.find(parameters.path(role, folder) ?? "");
      if (file?.stats.isFile() && isTemplate(file.name, parameters)) return file.name;
    }
    throw parameters.fault(role, "there is no such template");
  }

  #compile(folder: string, chosen: readonly Choice[], files: TrackedFiles): CompiledPage | undefined {
    const entry = new Source(posix.join(folder, INI_NAME), "");
    const stored = readConfiguration(folder, files);
    const defaults = new Map(stored.get("defaults"));
    for (const [name, file] of chosen) {
      if (file === undefined) defaults.delete(name);
      else defaults.set(name, { section: "defaults", name, value: `/${file}`, span: entry.span(0) });
    }
    // A role in the wrong letter case goes on to the compiler, which says so.
    if (![...defaults.values()].some(({ name, value }) => value && isRole(name.toLowerCase()))) return undefined;

    const configuration = new Map(stored).set("defaults", defaults);
    const compilation = new Compilation(entry, this.#options, files, true);
    const program = compilation.run({ lower: (unit) => lowerConfigured(unit, configuration) });
    for (const warning of compilation.warnings) this.#given.onWarning?.(warning);
    const backend = this.#given.backend ?? defaultBackend();
    const template = compilation.guard(() => instantiate(program, compilation.settings(this.#given), backend));

    const templates = new Map<Role, Source>();
    for (const role of ROLES) {
      const named = defaults.get(role);
      if (named?.value) templates.set(role, files.load(pathOf(named, defaults.get("templates")), named.span));
    }
    const tokens = candidatesIn(templates);
    return {
      template,
      templates,
      varies: tokens.some((token) => varies(token, configuration)),
      fields: new FieldsCheck(tokens),
    };
  }
}

/** The template that a query chose for a role; undefined where it unset the role. */
type Choice = readonly [Role, string | undefined];

/** A table or a post that a visitor could pick as a template would have its text served as markup. */
function isTemplate(name: string, parameters: Parameters): boolean {
  const ending = posix.extname(name).toLowerCase();
  const folder = parameters.stored("templates");
  return (
    /^\.([sx]?html?|tpl|tmpl)$/.test(ending) ||
    (folder !== undefined && name.startsWith(posix.join(pathOf(folder), "/"))) ||
    (ending !== "" && ROLES.some((role) => parameters.stored(role)?.value.toLowerCase().endsWith(ending)))
  );
}

function readConfiguration(folder: string, files: TrackedFiles): Configuration {
  const faults: TemplateError[] = [];
  const own = files.find(posix.join(folder, INI_NAME));
  const configuration = cascade([...inisAbove(folder, files), ...(own ? [own] : [])], (fault) => faults.push(fault));
  if (faults.length > 0) throw combineErrors(faults);
  return configuration;
}

function varies({ wrapper, word }: Candidate, configuration: Configuration): boolean {
  if (wrapper === ":") return TIME_WORDS.has(word);
  if (wrapper === "*") return Object.hasOwn(REQUEST_WORDS, word);
  return wrapper === "$" && isServerVariable(word, configuration);
}
