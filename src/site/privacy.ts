import { isUtf8 } from "node:buffer";
import {
  closeSync,
  type Dirent,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  type Stats,
} from "node:fs";
import { join, posix } from "node:path";
import { INI_NAME, pathOf } from "../dialects/cats/configuration.ts";
import { parseIni } from "../dialects/cats/ini.ts";
import { decode, markedEncoding, withoutMark } from "../source/decode.ts";
import { isInside, relativeName, statOf } from "../source/root.ts";
import { Source } from "../source/source.ts";
import { FileCache, type Rounds, Stamps } from "./freshness.ts";

// The one gate between a visitor and the site's files: what is served, listed, or read on a query's say passes here.

export interface SiteFile {
  /** Under the root, with `/`. */
  readonly name: string;
  readonly path: string;
  readonly stats: Stats;
}

export const DEFAULT_PLUGINS = "plugins";

/** Dot-files and their kin on Windows, `cats.ini` and copies of it, packages, PHP source, and databases with journals. */
const PRIVATE_STEP =
  /^\.|^~\$|^desktop\.ini$|cats\.ini|^node_modules$|\.(php\d?|phtml)$|\.(db3?|sqlite3?)(-wal|-shm|-journal)?$|[\\\0]/i;
const SCRIPT = /\.[cm]?[jt]s([.~].*)?$/i;
const JOURNAL = /-(wal|shm|journal)$/;
const SQLITE_MARK = "SQLite format 3\0";

/** A folder of plug-ins. Where it holds the `cats.ini` that names it, it is a page too, and only its scripts are private. */
interface PluginFolder {
  readonly path: string;
  readonly whole: boolean;
}

export class Privacy {
  readonly root: string;
  readonly #rounds: Rounds;
  readonly #hidden: readonly string[];
  readonly #encoding: string;
  readonly #pluginFolders: FileCache<readonly PluginFolder[]>;

  /** `root` and the `hidden` folders are real paths. */
  constructor(root: string, rounds: Rounds, hidden: readonly string[], encoding = "windows-1252") {
    this.root = root;
    this.#rounds = rounds;
    this.#hidden = hidden;
    this.#encoding = encoding;
    this.#pluginFolders = new FileCache(rounds, 1000);
  }

  /** The file or folder, unless it is absent or private, by its own name or by the one that a link leads to. */
  find(name: string): SiteFile | undefined {
    return this.#rounds.once(`public ${name}`, () => this.#examine(name));
  }

  #examine(name: string): SiteFile | undefined {
    if (!isPublicName(name)) return undefined;
    const path = realPath(join(this.root, name));
    if (!path || !isInside(this.root, path) || this.#hidden.some((folder) => isInside(folder, path))) return undefined;
    const realName = relativeName(this.root, path) || ".";
    const stats = statOf(path);
    if (!isPublicName(realName) || !stats || !(stats.isFile() || stats.isDirectory())) return undefined;
    const isJournal = JOURNAL.test(path) && isDatabase(path.replace(JOURNAL, ""));
    if (isJournal || isDatabase(path, stats) || this.#isPlugin(realName, path)) return undefined;
    return { name, path, stats };
  }

  /** What is public in a folder, by name. */
  list(folder: string): SiteFile[] {
    const names = readdirSync(join(this.root, folder)).sort();
    return names.flatMap((name) => this.find(posix.join(folder, name)) ?? []);
  }

  /** Any `cats.ini` may name any folder. Scripts are checked against all of them, other files against those above. */
  #isPlugin(name: string, path: string): boolean {
    const isScript = SCRIPT.test(name);
    const parent = posix.dirname(name);
    const { value: folders } = this.#pluginFolders.get(isScript ? "" : parent, () => {
      const files = new Stamps();
      const folders = isScript ? this.#allFolders(files) : foldersDownTo(parent);
      const named = folders.flatMap((folder) => this.#namedIn(folder, files));
      return { value: [this.#pluginFolder(DEFAULT_PLUGINS, ".", files), ...named], files };
    });
    return folders.some((folder) => (folder.whole || isScript) && isInside(folder.path, path));
  }

  #allFolders(stamps: Stamps): string[] {
    const folders = ["."];
    for (const folder of folders) {
      stamps.note(join(this.root, folder));
      for (const entry of readableEntries(join(this.root, folder))) {
        if (entry.isDirectory() && isPublicName(entry.name)) folders.push(posix.join(folder, entry.name));
      }
    }
    return folders;
  }

  #namedIn(folder: string, stamps: Stamps): PluginFolder[] {
    const name = posix.join(folder, INI_NAME);
    const path = join(this.root, name);
    if (!stamps.note(path)?.isFile()) return [];
    // A file with faults still protects its plug-ins, so this reading refuses nothing.
    const bytes = readFileSync(path);
    const marked = markedEncoding(bytes) ?? (isUtf8(bytes) ? "utf-8" : this.#encoding);
    const ini = new Source(name, marked === "utf-8" ? withoutMark(bytes.toString()) : decode(bytes, name, marked));
    const entries = parseIni(ini, () => undefined).filter((entry) => entry.name === "plugins");
    return entries.map((entry) => this.#pluginFolder(pathOf(entry), folder, stamps));
  }

  #pluginFolder(name: string, namedIn: string, stamps: Stamps): PluginFolder {
    const written = join(this.root, name);
    stamps.note(written);
    const path = realPath(written) ?? written;
    return { path, whole: !isInside(path, join(this.root, namedIn)) };
  }
}

function isPublicName(name: string): boolean {
  return name === "." || name.split("/").every((step) => step !== "" && !PRIVATE_STEP.test(step));
}

function foldersDownTo(folder: string): string[] {
  return folder === "." ? [folder] : [...foldersDownTo(posix.dirname(folder)), folder];
}

function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

export function readableEntries(path: string): Dirent[] {
  try {
    return readdirSync(path, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** By its contents, whatever it is called. A database is a whole number of pages, which spares opening most files. */
function isDatabase(path: string, stats = statOf(path)): boolean {
  if (!stats?.isFile() || stats.size % 512 !== 0) return false;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const start = Buffer.alloc(SQLITE_MARK.length);
    readSync(descriptor, start);
    return start.toString("latin1") === SQLITE_MARK;
  } catch {
    return true;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
