import { posix } from "node:path";
import type { TemplateError } from "../../runtime/errors.ts";
import { type Configuration, pathOf } from "../dialects/cats/configuration.ts";
import type { IniEntry } from "../dialects/cats/ini.ts";
import { errorAt } from "../source/diagnostics.ts";
import { Refusal } from "./exchange.ts";

/** These may hold passwords, so no template prints them. */
export const SECRET: readonly string[] = ["database", "sql", "feed"];
const INI_ONLY: readonly string[] = [...SECRET, "templates", "plugins", "html", "timeout", "feed_size"];

export const isYes = (value: string | undefined): boolean => /^(y|yes|on|true|1|allow)$/i.test(value ?? "");

/** One request's parameters: the query over the `cats.ini` files. */
export class Parameters {
  /** The page's folder under the root. */
  readonly folder: string;
  /** The folder that a plug-in reads. */
  readonly dir: string;
  readonly configuration: Configuration;
  readonly query: ReadonlyMap<string, string>;

  constructor(folder: string, configuration: Configuration, query: ReadonlyMap<string, string>) {
    const forbidden = INI_ONLY.find((name) => query.has(name));
    if (forbidden) throw new Refusal(400, `${forbidden}: a query cannot set this parameter`);
    this.folder = folder;
    this.configuration = configuration;
    this.query = query;
    const dir = this.entry("dir");
    this.dir = this.path("dir", dir ? folderOf(dir) : folder) ?? folder;
  }

  /** Undefined where it is unset or empty. */
  get(name: string): string | undefined {
    const value = this.query.get(name) ?? this.entry(name)?.value;
    return value === "null" || value === "" ? undefined : value;
  }

  /** The line of a `cats.ini` that sets it, unless the query overrides that. */
  entry(name: string): IniEntry | undefined {
    return this.query.has(name) ? undefined : this.stored(name);
  }

  stored(name: string): IniEntry | undefined {
    return this.configuration.get("defaults")?.get(name);
  }

  /** Whether the visitor chose its value. */
  isChosen(name: string): boolean {
    return this.query.has(name) && this.get(name) !== undefined;
  }

  /** The path under the root that a parameter names: from the root after a `/`, else from `base`. */
  path(name: string, base: string): string | undefined {
    const value = this.get(name);
    if (value === undefined) return undefined;
    return posix.join(value.startsWith("/") ? "." : base, value).replace(/\/$/, "");
  }

  /** As `!dir!` prints it and plug-ins get it. */
  get dirFromRoot(): string {
    return this.dir === "." ? "/" : `/${this.dir}`;
  }

  list(name: string): string[] {
    return (this.get(name)?.split(",") ?? []).map((item) => item.trim());
  }

  number(name: string): number | undefined {
    const value = this.get(name);
    if (value !== undefined && !(Number(value) > 0)) throw this.fault(name, `"${value}" is not a number above 0`);
    return value === undefined ? undefined : Number(value);
  }

  /** Every parameter that is set. */
  values(): Map<string, string> {
    const names = [...(this.configuration.get("defaults")?.keys() ?? []), ...this.query.keys()];
    const values = new Map(names.map((name) => [name, this.query.get(name) ?? this.stored(name)?.value ?? ""]));
    for (const [name, value] of values) if (value === "null") values.delete(name);
    return values.set("dir", this.dirFromRoot);
  }

  /** Blames whoever set the parameter: the visitor, or a line of a `cats.ini`. */
  fault(name: string, reason: string, hint?: string): Refusal | TemplateError {
    const entry = this.entry(name);
    return entry
      ? errorAt(entry.span, "bad-argument", `${name}: ${reason}`, hint)
      : new Refusal(400, `${name}: ${reason}`);
  }

  /** Where templates that the query names are looked for, in turn. */
  templateFolders(role: string): string[] {
    const templates = this.stored("templates");
    if (templates) return [pathOf(templates)];
    const entries = [this.stored(role) ?? [], ...(this.configuration.get("defaults")?.values() ?? [])].flat();
    return [...new Set([this.folder, ...entries.map(folderOf)])];
  }
}

export function folderOf({ span }: IniEntry): string {
  return posix.dirname(span.source.name);
}
