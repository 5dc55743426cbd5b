import { entriesOf } from "../../../runtime/collections.ts";
import { raw, toText } from "../../../runtime/text.ts";
import { didYouMean } from "../../source/diagnostics.ts";
import type { Parameters } from "../parameters.ts";
import { captionPlugin } from "./caption.ts";
import { directoryPlugin, filesPlugin } from "./listing.ts";
import { findModule, runModule } from "./module.ts";
import type { Found, Plugin, Surroundings } from "./plugin.ts";
import { tablePlugin } from "./table.ts";

type MakePlugin = (site: Surroundings) => Plugin | Promise<Plugin>;

/** Those with large libraries load on first use. */
const BUILT_IN: ReadonlyMap<string, MakePlugin> = new Map<string, MakePlugin>([
  ["directory", directoryPlugin],
  ["files", filesPlugin],
  ["caption", captionPlugin],
  ["table", tablePlugin],
  ["text", async (site) => (await import("./text.ts")).textPlugin(site)],
  ["rss", async (site) => (await import("./rss.ts")).rssPlugin(site)],
  ["sql", async (site) => (await import("./sql/index.ts")).sqlPlugin(site)],
]);

/** A site's data sources. */
export class Plugins {
  readonly #site: Surroundings;
  readonly #made = new Map<string, Plugin | Promise<Plugin>>();

  constructor(site: Surroundings) {
    this.#site = site;
  }

  async run(parameters: Parameters): Promise<Found> {
    // Sites that come from PHP write `plugin=files.php`.
    const name = parameters.get("plugin")?.replace(/\.php$/, "");
    if (name === undefined) return { records: undefined, sources: [] };
    const { records, sources } = await this.#read(name, parameters);
    const html = parameters.list("html");
    return { records: records && html.length > 0 ? trusted(records, new Set(html)) : records, sources };
  }

  async close(): Promise<void> {
    const made = [...this.#made.values()];
    this.#made.clear();
    for (const plugin of made) await (await plugin).close?.();
  }

  async #read(name: string, parameters: Parameters): Promise<Found> {
    const make = BUILT_IN.get(name);
    if (make) {
      const plugin = this.#made.get(name) ?? make(this.#site);
      this.#made.set(name, plugin);
      return (await plugin).read(parameters);
    }
    const module = findModule(name, parameters, this.#site);
    if (module) return { records: await runModule(module, parameters, this.#site) };
    throw parameters.fault("plugin", "there is no such plug-in", didYouMean(name, BUILT_IN.keys()));
  }
}

/** Copies of the records, with those fields marked as markup. */
function trusted(records: readonly unknown[], fields: ReadonlySet<string>): unknown[] {
  const [header] = records;
  const names = Array.isArray(header) ? header.map(toText) : undefined;
  const mark = (name: unknown, value: unknown): unknown => (fields.has(`${name}`) ? raw(value) : value);
  return records.map((record, row) => {
    if (Array.isArray(record)) return row === 0 ? record : record.map((value, index) => mark(names?.[index], value));
    const marked = entriesOf(record).map(([name, value]) => [name, mark(name, value)]);
    return Object.fromEntries(marked);
  });
}
