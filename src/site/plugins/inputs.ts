import { posix } from "node:path";
import type { DataOptions, Input, Setting } from "../../data/input.ts";
import { openInput } from "../../data/input.ts";
import { within } from "../../source/diagnostics.ts";
import { resolveInRoot, statOf } from "../../source/root.ts";
import { notFound } from "../exchange.ts";
import { type Cached, FileCache, Stamps } from "../freshness.ts";
import { folderOf, type Parameters } from "../parameters.ts";
import type { PublicFile } from "../privacy.ts";
import type { Surroundings } from "./plugin.ts";

// The files that `dir` and `file` name. A `cats.ini` may name any under the root; a query, only public ones.

/** The public files and folders in `dir`. */
export function entriesIn(parameters: Parameters, { privacy }: Surroundings): PublicFile[] {
  const folder = privacy.find(parameters.dir);
  if (folder?.stats.isDirectory()) return privacy.list(folder.name);
  throw parameters.entry("dir") ? parameters.fault("dir", "there is no such public folder") : notFound();
}

/** The file that a parameter names, from `dir`. One that a `cats.ini` names may also be beside that. */
export function namedFile(name: string, parameters: Parameters, { privacy }: Surroundings): PublicFile | undefined {
  const inDir = parameters.path(name, parameters.dir);
  if (inDir === undefined) return undefined;
  const entry = parameters.entry(name);
  const isChosen = !entry || (parameters.isChosen("dir") && !entry.value.startsWith("/"));
  if (isChosen) {
    const file = privacy.find(inDir);
    if (file?.stats.isFile()) return file;
    throw notFound();
  }
  for (const candidate of [inDir, parameters.path(name, folderOf(entry)) ?? inDir]) {
    const path = within(entry.span, () => resolveInRoot(privacy.root, candidate));
    const stats = statOf(path);
    if (stats?.isFile()) return { name: candidate, path, stats };
  }
  throw parameters.fault(name, `there is no file "${inDir}" under the root`);
}

/** `file`, or else the files in `dir` that `wanted` accepts. */
export function filesFor(parameters: Parameters, site: Surroundings, wanted: (name: string) => boolean): PublicFile[] {
  const file = namedFile("file", parameters, site);
  if (!file) return entriesIn(parameters, site).filter(({ name, stats }) => stats.isFile() && wanted(name));
  if (parameters.isChosen("file") && !wanted(file.name)) throw notFound();
  return [file];
}

const SETTINGS: Readonly<Record<Setting, string>> = {
  format: "format",
  encoding: "encoding",
  separator: "separator",
  headerRow: "header_row",
};

/** How the page's files are read. Only the `cats.ini` files count, so a visitor cannot have a file parsed anew. */
export function dataOptions(parameters: Parameters, { encoding, warn }: Surroundings): DataOptions {
  const stored = (setting: Setting): string | undefined => parameters.stored(SETTINGS[setting])?.value || undefined;
  const headerRow = stored("headerRow");
  return {
    format: stored("format"),
    encoding: stored("encoding") ?? encoding,
    separator: stored("separator"),
    headerRow: headerRow === undefined ? undefined : Number(headerRow),
    spell: (setting, value) => `${SETTINGS[setting]}=${value}`,
    warn,
  };
}

/** Bytes of files whose parsed contents one plug-in keeps, and what each entry counts for besides. */
const KEPT_BYTES = 32 << 20;
const ENTRY_BYTES = 4096;

/** Parses each file once for as long as it stays the same. */
export class ParsedFiles<Value> {
  readonly #site: Surroundings;
  readonly #cache: FileCache<Value>;

  constructor(site: Surroundings) {
    this.#site = site;
    this.#cache = new FileCache(site.rounds, KEPT_BYTES);
  }

  /** `variant` tells apart ways to parse one file. */
  get(
    { name }: PublicFile,
    parameters: Parameters,
    parse: (input: Input, options: DataOptions) => Value,
    variant?: unknown,
  ): Cached<Value> {
    const options = dataOptions(parameters, this.#site);
    return this.#cache.get(JSON.stringify([name, options, variant]), () => {
      const path = posix.join(this.#site.privacy.root, name);
      const files = new Stamps();
      const size = Math.min(KEPT_BYTES, (files.note(path)?.size ?? 0) + ENTRY_BYTES);
      return { value: parse({ ...openInput(path), name }, options), files, size };
    });
  }
}
