import { readEntry } from "../../../runtime/cache/entry.ts";
import { clearCache } from "../../../runtime/cache/region.ts";
import { TemplateError } from "../../../runtime/errors.ts";
import { KEY_PREFIX } from "../../../runtime/smarty/caching.ts";
import { resolveName } from "../../../runtime/smarty/templates.ts";
import { toText } from "../../../runtime/text.ts";
import { fileStore } from "../../engine/file-store.ts";
import { Configurable } from "./configurable.ts";
import { Data, type Variables } from "./data.ts";
import type { SmartyClassOptions } from "./settings.ts";
import { Template } from "./template.ts";

/** A cache id or a compile id. */
type Id = string | number | null | undefined;

/** What a template takes its variables from. Plain ones are added to those of the `Smarty` object. */
type Parent = Data | Variables;

const idOf = (id: Id): string | undefined => (id === null || id === undefined ? undefined : toText(id));

/** PHP's `Smarty`, for code that is being ported. Instances with the same settings share compiled templates. */
export class Smarty extends Configurable {
  static readonly CACHING_OFF = 0;
  static readonly CACHING_LIFETIME_CURRENT = 1;
  static readonly CACHING_LIFETIME_SAVED = 2;
  static readonly CLEAR_EXPIRED = -1;
  static readonly COMPILECHECK_OFF = 0;
  static readonly COMPILECHECK_ON = 1;
  static readonly PLUGIN_FUNCTION = "function";
  static readonly PLUGIN_MODIFIER = "modifier";
  static readonly PLUGIN_BLOCK = "block";

  constructor(options: SmartyClassOptions = {}) {
    super(options);
  }

  fetch(template: string | Template, cacheId?: Id | Parent, compileId?: Id): string {
    return this.#template(template, cacheId, compileId).fetch();
  }

  display(template: string | Template, cacheId?: Id | Parent, compileId?: Id): void {
    this.#template(template, cacheId, compileId).display();
  }

  /** As in PHP, the parent may also stand in the place of the cache id. */
  createTemplate(name: string, cacheId?: Id | Parent, compileId?: Id, parent: Parent = this): Template {
    if (typeof cacheId === "object" && cacheId !== null) return this.createTemplate(name, null, compileId, cacheId);
    return new Template(parent instanceof Data ? parent : this.createData().assign(parent), {
      settings: this.settings,
      smarty: this,
      name,
      cacheId: idOf(cacheId),
      compileId: idOf(compileId),
    });
  }

  createData(parent: Data = this): Data {
    return new Data(parent);
  }

  templateExists(name: string): boolean {
    try {
      return this.settings.open(name, "template") !== undefined;
    } catch (error) {
      if (error instanceof TemplateError && error.code === "outside-root") return false;
      throw error;
    }
  }

  setCaching(mode: boolean | number): this {
    this.settings.usesSavedLifetime = mode === Smarty.CACHING_LIFETIME_SAVED;
    return this.change({ caching: Boolean(mode) });
  }

  /** Seconds; -1 for no end, and 0 to keep nothing. */
  setCacheLifetime(seconds: number): this {
    this.settings.cacheLifetime = seconds;
    return this;
  }

  setCacheId(id: Id): this {
    this.settings.cacheId = idOf(id);
    return this;
  }

  setCompileId(id: Id): this {
    this.settings.compileId = idOf(id);
    return this;
  }

  /** Keeps cached output in files there, rather than in memory. */
  setCacheDir(folder: string): this {
    return this.change({ cache: fileStore(folder) });
  }

  isCached(template: string | Template, cacheId?: Id, compileId?: Id): boolean {
    return this.#template(template, cacheId, compileId).isCached();
  }

  /** Deletes the entries that match all that is given, and returns how many. A cache id matches the groups below it too. */
  clearCache(template?: string | null, cacheId?: Id, compileId?: Id, olderThan = 0): number {
    const name = template ? resolveName(template, "") : undefined;
    const [group, compiled] = [idOf(cacheId), idOf(compileId)];
    return clearCache(
      this.settings.store,
      ([prefix, ofTemplate, ofGroup, ofCompiled], age) =>
        prefix === KEY_PREFIX &&
        age >= olderThan &&
        (name === undefined || name === ofTemplate) &&
        (group === undefined || `${ofGroup}|`.startsWith(`${group}|`)) &&
        (compiled === undefined || compiled === ofCompiled),
    );
  }

  /** Deletes the entries older than so many seconds or, with `Smarty.CLEAR_EXPIRED`, those past their lifetime. */
  clearAllCache(olderThan = 0): number {
    if (olderThan !== Smarty.CLEAR_EXPIRED) return this.clearCache(null, null, null, olderThan);
    const { store } = this.settings;
    const expired = [...store.keys()].filter(
      (key) => (readEntry(store, key)?.expires ?? Number.POSITIVE_INFINITY) <= Date.now(),
    );
    for (const key of expired) store.delete(key);
    return expired.length;
  }

  #template(template: string | Template, cacheId: Id | Parent, compileId: Id): Template {
    return typeof template === "string" ? this.createTemplate(template, cacheId, compileId) : template;
  }
}
