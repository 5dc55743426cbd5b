import { entriesOf, isArray } from "../../../runtime/collections.ts";
import { fail } from "../../../runtime/errors.ts";
import { configVariables } from "../../../runtime/smarty/config.ts";
import { assignPath } from "../../../runtime/smarty/variables.ts";
import { toText } from "../../../runtime/text.ts";
import { parseConfig } from "../../dialects/smarty/syntax/config.ts";
import type { Source } from "../../source/source.ts";

export type Variables = Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>;

/** Variables and config values, over those of a parent. Config values are kept as variables whose names start with `#`. */
export class Data {
  readonly #parent: Data | undefined;
  readonly #variables = new Map<string, unknown>();
  readonly #live = new Set<string>();

  constructor(parent?: Data) {
    this.#parent = parent;
  }

  /** With `nocache`, the tags that name the variable stay live in cached output. */
  assign(variables: Variables, value?: undefined, nocache?: boolean): this;
  assign(name: string, value: unknown, nocache?: boolean): this;
  assign(given: string | Variables, value?: unknown, nocache = false): this {
    for (const [name, item] of pairsOf(given, value)) {
      this.#variables.set(name, item ?? null);
      if (nocache) this.#live.add(name);
    }
    return this;
  }

  /** With `merge`, the entries of an array are set one by one rather than added as one item. The old array is not changed. */
  append(variables: Variables, value?: undefined, merge?: boolean): this;
  append(name: string, value: unknown, merge?: boolean): this;
  append(given: string | Variables, value?: unknown, merge = false): this {
    for (const [name, item] of pairsOf(given, value)) {
      const entries = merge && isArray(item) ? entriesOf(item) : [[undefined, item] as const];
      let array = this.getTemplateVars(name);
      for (const [key, entry] of entries) array = assignPath(array, [key], entry);
      this.#variables.set(name, array);
    }
    return this;
  }

  clearAssign(names: string | readonly string[]): this {
    for (const name of typeof names === "string" ? [names] : names) {
      this.#variables.delete(name);
      this.#live.delete(name);
    }
    return this;
  }

  clearAllAssign(): this {
    return this.clearAssign([...this.#variables.keys()].filter((name) => !name.startsWith("#")));
  }

  getTemplateVars(): Record<string, unknown>;
  getTemplateVars(name: string): unknown;
  getTemplateVars(name?: string): unknown {
    if (name === undefined) return Object.fromEntries([...this.allVariables()].filter(([key]) => !key.startsWith("#")));
    return this.#variables.has(name) ? this.#variables.get(name) : (this.#parent?.getTemplateVars(name) ?? null);
  }

  hasVariable(name: string): boolean {
    return this.#variables.has(name) || (this.#parent?.hasVariable(name) ?? false);
  }

  configLoad(name: string, sections?: string | readonly string[] | null): this {
    const file = parseConfig(this.openConfig(name) ?? fail("not-found", `there is no config file "${name}"`));
    return this.assign(new Map(configVariables(file, [sections ?? []].flat())));
  }

  getConfigVars(): Record<string, unknown>;
  getConfigVars(name: string): unknown;
  getConfigVars(name?: string): unknown {
    if (name !== undefined) return this.getTemplateVars(`#${name}`);
    const values = [...this.allVariables()].filter(([key]) => key.startsWith("#"));
    return Object.fromEntries(values.map(([key, value]) => [key.slice(1), value]));
  }

  clearConfig(name?: string): this {
    return this.clearAssign(
      name === undefined ? [...this.#variables.keys()].filter((key) => key.startsWith("#")) : `#${name}`,
    );
  }

  protected openConfig(name: string): Source | undefined {
    return this.#parent?.openConfig(name);
  }

  protected allVariables(): Map<string, unknown> {
    return new Map([...(this.#parent?.allVariables() ?? []), ...this.#variables]);
  }

  protected liveVariables(): string[] {
    return [...(this.#parent?.liveVariables() ?? []), ...this.#live];
  }
}

function pairsOf(given: string | Variables, value: unknown): [string, unknown][] {
  return typeof given === "string" ? [[given, value]] : entriesOf(given).map(([name, item]) => [toText(name), item]);
}
