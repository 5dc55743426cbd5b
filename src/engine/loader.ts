import { LRUCache } from "lru-cache";
import { TemplateError } from "../../runtime/errors.ts";
import { perRender } from "../../runtime/render.ts";
import type { Plugins, RenderOptions, Template, TemplateHost } from "../../runtime/template.ts";
import { type DialectOptions, type FrontEnds, isDocument } from "../dialects/index.ts";
import type { Dialect } from "../ir/index.ts";
import { withoutMark } from "../source/decode.ts";
import { hintForMissing } from "../source/root.ts";
import { Source } from "../source/source.ts";
import { Compilation } from "./compilation.ts";
import { TrackedFiles } from "./files.ts";
import { type Backend, defaultBackend, instantiate } from "./instantiate.ts";
import {
  badOption,
  checkChoice,
  dialectFor,
  impliedDialect,
  type ResolvedOptions,
  resolveOptions,
  rootsOf,
  type TemplateOptions,
} from "./options.ts";

export interface EngineOptions extends TemplateOptions, Pick<RenderOptions, "cache" | "context"> {
  /** "compile" by default, or "interpret" where the process forbids making code from text. */
  readonly backend?: Backend | undefined;
  readonly plugins?: Plugins | undefined;
  /** Whether each render checks that the template's files are unchanged. True by default; turn it off in production. */
  readonly checkChanges?: boolean | undefined;
  /** How many compiled templates are kept. 1000 by default. */
  readonly maxTemplates?: number | undefined;
}

/** Another way to lower the same source, as the drop-in classes need. Templates are cached by `key`. */
export interface Variant extends Pick<Dialect<DialectOptions>, "lower"> {
  readonly key: string;
}

interface Entry {
  readonly template: Template;
  readonly files: TrackedFiles;
}

const foundInRender = (): Map<Loader, Map<string, Template | undefined>> => new Map();

/** Compiles templates on first use, and again when a file that they depend on has changed. */
export class Loader {
  readonly #frontEnds: FrontEnds;
  readonly #given: EngineOptions;
  readonly #options: ResolvedOptions;
  readonly #roots: readonly string[];
  readonly #backend: Backend;
  readonly #instantiate: typeof instantiate;
  readonly #entries: LRUCache<string, Entry>;

  /** `makeRunnable` is where the profiler puts its own back ends. */
  constructor(options: EngineOptions, frontEnds: FrontEnds, makeRunnable: typeof instantiate = instantiate) {
    checkChoice("backend", options.backend, ["compile", "interpret"]);
    if (typeof options.plugins === "string") badOption("an engine takes the plug-ins themselves, not a module's path");
    this.#given = options;
    this.#frontEnds = frontEnds;
    this.#options = resolveOptions(options, options.plugins);
    this.#roots = rootsOf(options);
    this.#backend = options.backend ?? defaultBackend();
    this.#instantiate = makeRunnable;
    this.#entries = new LRUCache({ maxSize: options.maxTemplates ?? 1000, sizeCalculation: (): number => 1 });
  }

  /** Absolute paths of the files that the templates compiled so far were read from. */
  get dependencies(): string[] {
    return [...this.#entries.values()].flatMap(({ files }) => files.dependencies);
  }

  /** Undefined where there is no such template. */
  find(name: string, variant?: Variant): Template | undefined {
    return this.#find(name, this.#given, variant);
  }

  file(name: string, variant?: Variant): Template {
    const template = this.find(name, variant);
    if (template) return template;
    throw new TemplateError(
      "not-found",
      `there is no template "${name}" under the root`,
      hintForMissing(this.#roots, name),
    );
  }

  /** `name` is what errors call it, and may imply its dialect. */
  text(text: string, name: string, variant?: Variant): Template {
    const key = `text\0${this.#given.dialect}\0${variant?.key}\0${name}\0${text}`;
    return this.#cached(key, name, this.#given, variant, () => new Source(name, withoutMark(text))) as Template;
  }

  /** A template that is named while rendering is in the language of the one that names it, and is checked once per render. */
  #hostFor(options: TemplateOptions): TemplateHost {
    return {
      find: (name: string): Template | undefined => {
        const byLoader = perRender(foundInRender);
        const found = byLoader.get(this) ?? new Map<string, Template | undefined>();
        byLoader.set(this, found);
        if (!found.has(name)) found.set(name, this.#find(name, options));
        return found.get(name);
      },
      hasCompiler: true,
    };
  }

  #find(name: string, options: TemplateOptions, variant?: Variant): Template | undefined {
    return this.#cached(`file\0${options.dialect}\0${variant?.key}\0${name}`, name, options, variant, (files) =>
      openTemplate(name, options, this.#options, files, this.#frontEnds),
    );
  }

  #cached(
    key: string,
    name: string,
    options: TemplateOptions,
    variant: Variant | undefined,
    open: (files: TrackedFiles) => Source | undefined,
  ): Template | undefined {
    const entry = this.#entries.get(key);
    if (entry && (this.#given.checkChanges === false || entry.files.isFresh())) return entry.template;

    const files = new TrackedFiles(this.#roots, this.#options);
    const source = open(files);
    if (!source) return undefined;
    const compilation = new Compilation(source, this.#options, files, true);
    const program = compilation.run(variant ?? dialectFor(name, options, this.#frontEnds));
    const { plugins, cache, context } = this.#given;
    const templates = this.#hostFor({ ...options, dialect: options.dialect ?? impliedDialect(name) });
    const settings = { ...compilation.settings(options), plugins, cache, context, templates };
    const template = compilation.guard(() => this.#instantiate(program, settings, this.#backend));
    this.#entries.set(key, { template, files });
    return template;
  }
}

/** The source that a name stands for, which its dialect may read as more than a path. */
export function openTemplate(
  name: string,
  given: TemplateOptions,
  options: ResolvedOptions,
  files: TrackedFiles,
  frontEnds: FrontEnds,
): Source | undefined {
  if (isDocument(name)) return files.findDocument(name);
  const dialect = given.dialect || impliedDialect(name) ? dialectFor(name, given, frontEnds) : undefined;
  return dialect?.open ? dialect.open(name, files, options) : files.find(name);
}
