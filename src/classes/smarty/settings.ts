import { resolve } from "node:path";
import { type CacheStore, defaultStore } from "../../../runtime/cache/store.ts";
import type { SmartyContext, SmartyPlugins } from "../../../runtime/smarty/types.ts";
import type { Plugins, Template } from "../../../runtime/template.ts";
import { openResource } from "../../dialects/smarty/resources.ts";
import { TrackedFiles } from "../../engine/files.ts";
import type { EngineOptions, Loader } from "../../engine/loader.ts";
import { resolveOptions, rootsOf } from "../../engine/options.ts";
import { sharedLoader } from "../../engine/shared-loader.ts";
import type { Source } from "../../source/source.ts";
import { identityOf } from "../identity.ts";

export interface SmartyClassOptions extends Omit<EngineOptions, "dialect" | "plugins" | "context"> {
  readonly plugins?: SmartyPlugins | undefined;
  readonly context?: (SmartyContext & Readonly<Record<string, unknown>>) | undefined;
  /** Where `display` writes. Standard output by default. */
  readonly write?: ((text: string) => void) | undefined;
}

/** The kinds of plug-in that run while a template is compiled, and so decide what it compiles to. */
const COMPILE_TIME: readonly string[] = ["preFilters", "postFilters", "resources", "defaultHandlers"];

const liveVariants = new WeakMap<Loader, { readonly names: readonly string[]; readonly loader: Loader }>();

/** The template and the moment for which `isCached` said yes. */
export interface Assurance {
  readonly compiled: Template;
  readonly now: Date;
}

/** What the setters of one `Smarty` have made of its options. */
export class Settings {
  #options: SmartyClassOptions;
  #configDirs: readonly string[] | undefined;
  #loader: Loader | undefined;
  /** These change between renders without anything being compiled again. */
  cacheLifetime: number;
  usesSavedLifetime = false;
  cacheId: string | undefined;
  compileId: string | undefined;
  readonly assurances: Map<string, Assurance> = new Map();

  constructor(options: SmartyClassOptions) {
    const { cacheLifetime = 3600, ...rest } = options;
    resolveOptions(rest);
    this.#options = { ...rest, escape: rest.escape ?? "original" };
    this.cacheLifetime = cacheLifetime;
  }

  get options(): SmartyClassOptions {
    return this.#options;
  }

  get store(): CacheStore {
    return this.#options.cache ?? defaultStore();
  }

  get configDirs(): readonly string[] {
    return this.#configDirs ?? [];
  }

  set configDirs(folders: readonly string[]) {
    this.#configDirs = folders.map((folder) => resolve(folder));
    this.change({});
  }

  change(changes: SmartyClassOptions): void {
    this.#options = { ...this.#options, ...changes };
    this.#loader = undefined;
    this.assurances.clear();
  }

  /** Adds a plug-in or, without one, removes it. */
  setPlugin(kind: keyof SmartyPlugins, name: string, plugin?: object): void {
    const { plugins } = this.#options;
    const others = Object.entries(plugins?.[kind] ?? {}).filter(([other]) => other !== name);
    this.change({ plugins: { ...plugins, [kind]: Object.fromEntries(plugin ? [...others, [name, plugin]] : others) } });
  }

  open(name: string, kind: "template" | "config"): Source | undefined {
    const given = this.#engineOptions();
    const options = resolveOptions(given, given.plugins);
    return openResource(name, { files: new TrackedFiles(rootsOf(given), options), options }, kind);
  }

  /** Config folders are roots too, after those of the templates. */
  #engineOptions(): EngineOptions & { readonly plugins: Plugins } {
    const { write: _write, plugins = {}, ...options } = this.#options;
    const root = [...new Set([...rootsOf(options), ...this.configDirs])];
    return { ...options, plugins, root, dialect: "smarty", configDirs: this.#configDirs ?? options.configDirs };
  }

  /** A variable that any request has assigned with `nocache` stays live, so that all requests agree on a page's holes. */
  loader(liveVariables: readonly string[]): Loader {
    this.#loader ??= this.#sharedLoader([]);
    if (!this.#options.caching) return this.#loader;
    const known = liveVariants.get(this.#loader) ?? { names: [], loader: this.#loader };
    if (liveVariables.every((name) => known.names.includes(name))) return known.loader;
    const names = [...new Set([...known.names, ...liveVariables])].sort();
    const loader = this.#sharedLoader(names.map((name) => `$${name}`));
    liveVariants.set(this.#loader, { names, loader });
    return loader;
  }

  #sharedLoader(live: readonly string[]): Loader {
    const options = this.#engineOptions();
    // Instances share compiled templates only where the very same functions had a part in them.
    const compiledWith = COMPILE_TIME.map((kind) => Object.values(options.plugins[kind] ?? {}).map(identityOf));
    const distinct = { ...options, nocache: [...(options.nocache ?? []), ...live], compiledWith };
    return sharedLoader(distinct);
  }
}
