import { fail } from "../../../runtime/errors.ts";
import type { TbsContext } from "../../../runtime/tbs/context.ts";
import type { BoundFinder } from "../../dialects/tbs/extension.ts";
import { entryOf } from "../../dialects/tbs/options.ts";
import type { Script, Step } from "../../dialects/tbs/script.ts";
import type { EngineOptions } from "../../engine/loader.ts";
import { didYouMean } from "../../source/diagnostics.ts";
import { identityOf } from "../identity.ts";
import type { TbsPlugins } from "./plugins.ts";

export interface TinyButStrongOptions extends Omit<EngineOptions, "dialect" | "plugins" | "context"> {
  readonly plugins?: TbsPlugins | undefined;
  readonly context?: TbsContext | undefined;
}

/** A `block_alias` function: the offset of the block's first character, or going forward its last, or false. */
export type BlockBound = (
  alias: string,
  text: string,
  offset: number,
  forward: boolean,
  level: number,
) => number | false;

/** The options that the compiler reads, by their names in PHP. */
const COMPILED = {
  att_delim: "attDelim",
  block_alias: "blockAlias",
  fct_prefix: "fctPrefix",
  include_path: "includePath",
  methods_allowed: "methodsAllowed",
  noerr: "noerr",
  parallel_conf: "parallelConf",
  prm_combo: "prmCombo",
  tpl_frms: "tplFrms",
  var_prefix: "varPrefix",
} as const;

const DEFAULTS: Readonly<Record<string, unknown>> = {
  att_delim: false,
  auto_merge: true,
  block_alias: {},
  charset: "",
  chr_close: "]",
  chr_open: "[",
  fct_prefix: "",
  include_path: [],
  methods_allowed: false,
  noerr: false,
  onload: true,
  onshow: true,
  parallel_conf: {},
  prm_combo: {},
  protect: true,
  tpl_frms: {},
  var_prefix: "",
  // These three are accepted and have no effect: `show` returns the page, and no PHP runs.
  old_subtemplate: false,
  render: 3,
  scripts_allowed: false,
};

const TABLES: readonly string[] = ["block_alias", "parallel_conf", "prm_combo", "tpl_frms"];

interface Compiled {
  readonly options: Script["options"];
  readonly finders: ReadonlyMap<string, BoundFinder>;
}

/** What `setOption` sets. Values are replaced, never changed, so a copy may share them. */
export class OptionTable {
  readonly #values: Map<string, unknown>;
  #compiled: Compiled | undefined;

  constructor(given: TinyButStrongOptions | OptionTable) {
    this.#values = new Map(given instanceof OptionTable ? given.#values : []);
    if (given instanceof OptionTable) return;
    for (const [name, camel] of Object.entries(COMPILED))
      if (given[camel] !== undefined) this.#values.set(name, given[camel]);
    for (const [name, value] of Object.entries(given))
      if (Object.hasOwn(DEFAULTS, name) && value !== undefined) this.set(name, value);
    if (given.delimiters) this.#values.set("chr_open", given.delimiters[0]).set("chr_close", given.delimiters[1]);
  }

  get(name: string): unknown {
    if (!Object.hasOwn(DEFAULTS, name))
      fail("bad-option", `unknown option "${name}"`, didYouMean(name, Object.keys(DEFAULTS)));
    return name === "auto_merge"
      ? this.get("onload") && this.get("onshow")
      : (this.#values.get(name) ?? DEFAULTS[name]);
  }

  /** For a table or a list, `value` may be one key, with `item` as its value or null to delete it. */
  set(name: string, value: unknown, item?: unknown): void {
    const old = this.get(name);
    this.#compiled = undefined;
    if (name.startsWith("chr_") && (typeof value !== "string" || value === ""))
      fail("bad-option", `${name} must be text`);
    // As in PHP, protection goes with the conversion, and does not come back with it.
    if (name === "charset" && value === false) this.#values.set("protect", false);
    if (name === "auto_merge") this.#values.set("onload", value).set("onshow", value);
    else if (value === null) this.#values.delete(name);
    else if (name === "include_path") {
      const [paths, given] = [old as string[], [value].flat() as string[]];
      this.#values.set(
        name,
        item === null ? paths.filter((path) => !given.includes(path)) : [...new Set([...paths, ...given])],
      );
    } else if (TABLES.includes(name)) {
      const changes = typeof value === "string" ? [[value, item]] : Object.entries(value ?? {});
      const entries = new Map([...Object.entries(old ?? {}), ...(changes as [string, unknown][])]);
      this.#values.set(name, Object.fromEntries([...entries].filter(([, entry]) => entry !== null)));
    } else this.#values.set(name, value);
  }

  get delimiters(): [string, string] {
    return [`${this.get("chr_open")}`, `${this.get("chr_close")}`];
  }

  /** As a script holds them. An alias that is a function is there by its identity, and in `finders`. */
  get compiled(): Compiled {
    this.#compiled ??= this.#compile();
    return this.#compiled;
  }

  #compile(): Compiled {
    const options: Record<string, unknown> = { delimiters: this.delimiters };
    for (const [name, value] of this.#values) {
      const camel = entryOf(COMPILED, name);
      if (camel) options[camel] = value;
    }
    const finders = new Map<string, BoundFinder>();
    const aliases = Object.entries((options.blockAlias ?? {}) as Record<string, string | BlockBound>);
    for (const [alias, find] of aliases) {
      if (typeof find === "string") continue;
      options[`finder ${alias}`] = identityOf(find);
      finders.set(alias, ({ text }, offset, forward, level) => {
        const bound = find(alias, text, offset, forward, level);
        return bound === false || bound < 0 ? undefined : bound + Number(forward);
      });
    }
    options.blockAlias = Object.fromEntries(aliases.filter(([alias]) => !finders.has(alias)));
    return { options, finders };
  }

  /** The options that each merge takes as they are when it is called. */
  conversion(): Pick<Step, "converter" | "charset" | "protect"> {
    const charset = this.get("charset");
    const converter = typeof charset === "string" && charset.startsWith("=") ? charset.slice(1) : undefined;
    return {
      converter: charset === false ? false : converter,
      charset: typeof charset === "string" && charset !== "" && !converter ? charset : undefined,
      protect: Boolean(this.get("protect")),
    };
  }
}
