import { join } from "node:path";
import { type DataOptions, type Input, lineNumbers, openInput, type Setting } from "../../data/input.ts";
import { errorAt, within } from "../../source/diagnostics.ts";
import { resolveInRoot, statOf } from "../../source/root.ts";
import { notFound } from "../exchange.ts";
import { type Cached, FileCache, Stamps } from "../freshness.ts";
import { folderOf, type Parameters } from "../parameters.ts";
import type { SiteFile } from "../privacy.ts";
import type { Surroundings } from "./plugin.ts";

// The files that `dir` and `file` name. A `cats.ini` may name any under the root; a query, only public ones.

/** The public files and folders in `dir`. */
export function entriesIn(parameters: Parameters, { privacy }: Surroundings): SiteFile[] {
  const folder = privacy.find(parameters.dir);
  if (folder?.stats.isDirectory()) return privacy.list(folder.name);
  throw parameters.entry("dir") ? parameters.fault("dir", "there is no such public folder") : notFound();
}

/** The file that a parameter names, from `dir`. One that a `cats.ini` names may also be beside that. */
export function namedFile(
  name: string,
  parameters: Parameters,
  { privacy, rounds }: Surroundings,
): SiteFile | undefined {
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
    const file = within(entry.span, () => rounds.once(`any ${candidate}`, () => fileInRoot(privacy.root, candidate)));
    if (file) return file;
  }
  throw parameters.fault(name, `there is no file "${inDir}" under the root`);
}

/** Any file under the root, public or not: only for names that a `cats.ini` gives. */
export function fileInRoot(root: string, name: string): SiteFile | undefined {
  const path = resolveInRoot(root, name);
  const stats = statOf(path);
  return stats?.isFile() ? { name, path, stats } : undefined;
}

/** `file`, or else the files in `dir` that `wanted` accepts. */
export function filesFor(parameters: Parameters, site: Surroundings, wanted: (name: string) => boolean): SiteFile[] {
  const file = namedFile("file", parameters, site);
  if (!file) return entriesIn(parameters, site).filter(({ name, stats }) => stats.isFile() && wanted(name));
  if (parameters.isChosen("file") && !wanted(file.name)) throw notFound();
  return [file];
}

const SETTINGS: Readonly<Record<Setting, string>> = {
  format: "format",
  encoding: "encoding",
  separator: "separator",
  range: "range",
  headerRow: "header_row",
  skipRows: "skip_rows",
};

/** How the page's files are read. Only the `cats.ini` files count, so a visitor cannot have a file parsed anew. */
export function dataOptions(parameters: Parameters, { encoding, warn }: Surroundings): DataOptions {
  const stored = (setting: Setting): string | undefined => parameters.stored(SETTINGS[setting])?.value || undefined;
  const lines = (setting: Setting): number[] | undefined => {
    const entry = parameters.stored(SETTINGS[setting]);
    const numbers = entry && lineNumbers(entry.value);
    if (entry?.value && !numbers) throw errorAt(entry.span, "bad-argument", `${entry.name}: lines are numbers, from 1`);
    return numbers;
  };
  return {
    format: stored("format"),
    encoding: stored("encoding") ?? encoding,
    separator: stored("separator"),
    range: stored("range"),
    headerRow: lines("headerRow")?.[0],
    skipRows: lines("skipRows"),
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
    { name, path }: SiteFile,
    parameters: Parameters,
    parse: (input: Input, options: DataOptions) => Value,
    variant?: unknown,
  ): Cached<Value> {
    const options = dataOptions(parameters, this.#site);
    return this.#cache.get(JSON.stringify([name, options, variant]), () => {
      const files = new Stamps();
      // By its name, so that a link that is turned elsewhere counts as a change.
      const stats = files.note(join(this.#site.privacy.root, name));
      const size = Math.min(KEPT_BYTES, (stats?.size ?? 0) + ENTRY_BYTES);
      return { value: parse({ ...openInput(path), name }, options), files, size };
    });
  }
}
