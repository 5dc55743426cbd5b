import { findCached } from "../../../runtime/cache/region.ts";
import { renderText } from "../../../runtime/render.ts";
import { pageRequest } from "../../../runtime/smarty/caching.ts";
import { GLOBALS, Globals } from "../../../runtime/smarty/variables.ts";
import type { Template as Compiled, RenderOptions } from "../../../runtime/template.ts";
import { templateId } from "../../dialects/smarty/resources.ts";
import { renderTemplate } from "../../engine/engine.ts";
import { Data } from "./data.ts";
import type { Assurance, Settings } from "./settings.ts";

/** How long a yes from `isCached` holds for the next fetch. */
const ASSURED_MS = 10_000;

export interface TemplateParts {
  readonly settings: Settings;
  /** The `Smarty` object, which takes what templates assign with `scope=global`. */
  readonly smarty: Data;
  readonly name: string;
  readonly cacheId: string | undefined;
  readonly compileId: string | undefined;
}

/** A template with variables of its own, from `createTemplate`. */
export class Template extends Data {
  readonly #parts: TemplateParts;

  constructor(parent: Data, parts: TemplateParts) {
    super(parent);
    this.#parts = parts;
  }

  fetch(): string {
    const globals = new Globals();
    const { compiled, now } = this.#takeAssurance() ?? { compiled: this.#compiled(), now: new Date() };
    const text = renderTemplate(compiled, this.allVariables().set(GLOBALS, globals), this.#renderOptions(now));
    for (const [name, value] of globals) this.#parts.smarty.assign(`${name}`, value);
    return text;
  }

  display(): void {
    const { write = (text: string): unknown => process.stdout.write(text) } = this.#parts.settings.options;
    write(this.fetch());
  }

  isCached(): boolean {
    const { settings, name } = this.#parts;
    if (settings.options.caching !== true) return false;
    const source = settings.open(name, "template");
    if (!source) return false;
    // The cache is found through the render in progress, so this is one that only asks.
    const ask = (): string => (findCached(pageRequest(templateId(source), settings.cacheLifetime)) ? "yes" : "");
    const [compiled, now] = [this.#compiled(), new Date()];
    const isCached = renderText(compiled.settings, ask, undefined, this.#renderOptions(now)) !== "";
    this.#takeAssurance();
    if (isCached) settings.assurances.set(this.#key(), { compiled, now });
    return isCached;
  }

  #key(): string {
    const { settings, name, cacheId = settings.cacheId, compileId = settings.compileId } = this.#parts;
    return JSON.stringify([name, cacheId, compileId]);
  }

  /** A caller who is told that a page is cached leaves out its data, so the entry must not expire before the fetch. */
  #takeAssurance(): Assurance | undefined {
    const { assurances } = this.#parts.settings;
    for (const [key, { now }] of assurances) {
      if (Date.now() - now.getTime() < ASSURED_MS) break;
      assurances.delete(key);
    }
    const assurance = assurances.get(this.#key());
    assurances.delete(this.#key());
    return assurance;
  }

  #compiled(): Compiled {
    return this.#parts.settings.loader(this.liveVariables()).file(this.#parts.name);
  }

  #renderOptions(now: Date): RenderOptions {
    const { settings, cacheId = settings.cacheId, compileId = settings.compileId } = this.#parts;
    const { options, usesSavedLifetime, store } = settings;
    // Smarty keeps nothing of an `eval:` template, its output included.
    const cacheLifetime = this.#parts.name.startsWith("eval:") ? 0 : settings.cacheLifetime;
    const cacheMaxAge = usesSavedLifetime ? undefined : cacheLifetime;
    return {
      plugins: options.plugins ?? {},
      cache: store,
      now,
      context: { ...options.context, cacheId, compileId, cacheLifetime, cacheMaxAge },
    };
  }
}
