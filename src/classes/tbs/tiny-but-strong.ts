import { posix } from "node:path";
import { settled, sizeOf } from "../../../runtime/collections.ts";
import type { Bytes } from "../../../runtime/data-types.ts";
import { fail } from "../../../runtime/errors.ts";
import { DEFAULT_LIMITS } from "../../../runtime/limits.ts";
import { member } from "../../../runtime/member.ts";
import type { ClassContext } from "../../../runtime/tbs/context.ts";
import { callObjectRef, copyOf, editRecords } from "../../../runtime/tbs/plugins.ts";
import type { RenderOptions } from "../../../runtime/template.ts";
import { VERSION } from "../../dialects/tbs/lower/special.ts";
import type { ParameterSet } from "../../dialects/tbs/options.ts";
import type { Step } from "../../dialects/tbs/script.ts";
import { staysInside } from "../../dialects/tbs/subtemplates.ts";
import { renderTemplate, renderTemplateBytes } from "../../engine/engine.ts";
import type { Loader } from "../../engine/loader.ts";
import { sharedLoader } from "../../engine/shared-loader.ts";
import { type Assignment, takeAssignment } from "./assigned.ts";
import { Draft } from "./draft.ts";
import { OptionTable, type TinyButStrongOptions } from "./options.ts";
import { type Fetch, fetcherOf } from "./sources.ts";
import { namesOf, spellTag } from "./spelling.ts";
import { MARK } from "./sql.ts";

/** PHP's `clsTinyButStrong`. It notes each call, and `show` runs the code that was compiled for that sequence of calls. */
export class TinyButStrong {
  /** What automatic fields read. */
  varRef: Record<string, unknown> = {};
  /** What `~` stands for. */
  objectRef: unknown;
  assigned: Record<string, Assignment> = {};
  readonly version: string = VERSION;
  readonly #given: TinyButStrongOptions;
  readonly #loader: Loader;
  #options: OptionTable;
  #draft: Draft;
  #folder = ".";
  /** For the instance that `subtpl` code is given: what it has shown. */
  #shown: string | undefined;

  constructor(options: TinyButStrongOptions = {}) {
    this.#given = options;
    this.#loader = sharedLoader({ ...options, dialect: "tbs", escape: options.escape ?? "original" });
    this.#options = new OptionTable(options);
    this.#draft = new Draft(this.#loader, { text: "" }, this.#options);
    this.objectRef = options.context?.objectRef;
  }

  /** The template with the merges so far. Setting it starts afresh from that text. */
  get source(): string {
    return this.#draft.text(this.#renderOptions());
  }

  set source(text: string) {
    this.#draft = new Draft(this.#loader, { text }, this.#options);
  }

  /** What the template defines with `tplvars`. */
  get tplVars(): Record<string, string | true> {
    return Object.fromEntries(this.#draft.outline.variables);
  }

  setOption(name: string | Readonly<Record<string, unknown>>, value?: unknown, item?: unknown): void {
    if (typeof name === "string") this.#options.set(name, value, item);
    else for (const [key, entry] of Object.entries(name)) this.#options.set(key, entry);
    this.#draft.forget();
  }

  getOption(name: string): unknown {
    return this.#options.get(name);
  }

  resetVarRef(): void {
    this.varRef = {};
  }

  getVarRefItem(key: string, otherwise: unknown = null): unknown {
    return member(this.varRef, key) ?? otherwise;
  }

  /** Null removes the item. */
  setVarRefItem(key: string | Readonly<Record<string, unknown>>, value?: unknown): void {
    for (const [name, item] of typeof key === "string" ? [[key, value] as const] : Object.entries(key)) {
      if (item === null) delete this.varRef[name];
      else
        Object.defineProperty(this.varRef, name, { value: item, enumerable: true, writable: true, configurable: true });
    }
  }

  /** Null keeps the current text and merges its `onload` tags. The charset "+" appends the file. */
  loadTemplate(file: string | null, charset: string | false = ""): true {
    if (charset !== "+") this.#options.set("charset", charset);
    if (file === "") return true;
    if (file !== null) {
      const [found, draft] = this.#open(file);
      if (charset === "+") this.#draft.edit({ kind: "append", file: found, firstStep: this.#draft.stepCount });
      else this.#draft = draft;
      this.#folder = posix.dirname(found);
    }
    if (this.#options.get("onload")) this.#mergeAutomatic("onload");
    this.#mergeAssigned("onload");
    return true;
  }

  /** Gives the number of records, false where there is no such tag, or with the name "*" the records. */
  mergeBlock(
    names: string | readonly string[],
    source: unknown = "assigned",
    query: unknown = "",
    bound?: unknown,
  ): unknown {
    const keyword = typeof source === "string" ? source.toLowerCase() : undefined;
    if (keyword === "assigned") return this.#runAssigned(`${names}`, "mergeblock");
    const all = namesOf(names);
    if (keyword === "cond") {
      for (const name of all) this.#mergeAutomatic(name);
      return 0;
    }
    const blocks = all.filter((name) => name !== "*" && this.#hasTags(name));
    if (blocks.length === 0 && !all.includes("*")) return false;
    if (keyword === "text") return blocks.map((name) => this.#mergeText(name, query)).length;

    const fetch = fetcherOf(`${names}`, source, query, bound, {
      varRef: copyOf(this.varRef),
      objectRef: this.objectRef,
      readers: this.#given.plugins?.readers,
      mostNumbers: this.#given.limits?.loopTurns ?? DEFAULT_LIMITS.loopTurns,
    });
    const isDynamic = typeof source === "function" || (typeof query === "string" && MARK.test(query));
    let shared: unknown;
    const fetchOnce = (): unknown => {
      shared ??= copyOf(fetch([]));
      return shared;
    };
    let [count, records]: [number, unknown] = [0, undefined];
    for (const name of blocks) {
      const facts = this.#draft.outline.factsOf(name);
      if (isDynamic && facts?.takesParameters) records = this.#mergeQuery(name, fetch);
      else {
        // What `ondata` makes of the records holds for the blocks that follow.
        records = shared = this.#edited(name, fetchOnce());
        this.#add({ kind: "block", name }, records);
      }
      count += facts?.hasSections === false ? Math.min(sizeOf(records), 1) : sizeOf(records);
    }
    return all.includes("*") ? (records ?? fetchOnce()) : count;
  }

  /** With `isFunction`, `value` is a function of each field's subname and parameters, or the name of one. */
  mergeField(
    names: string | readonly string[],
    ...rest: [value?: unknown, isFunction?: boolean, defaults?: ParameterSet | false]
  ): void {
    const [value, isFunction, defaults] = rest;
    for (const name of namesOf(names)) {
      if (name === "onload" || name === "onshow" || name === "var") this.#mergeAutomatic(name);
      else if (rest.length === 0) this.#runAssigned(name, "mergefield");
      else if (this.#hasTags(name)) {
        const given = isFunction && typeof value === "string" ? this.#function(value) : copyOf(value);
        this.#add(
          { kind: "field", name, computed: isFunction || undefined, defaults: defaults ? { ...defaults } : undefined },
          given,
        );
      }
    }
  }

  /** Merges the `onshow` and `var` tags, and returns the page. */
  show(): string {
    this.#finish();
    const page = this.source;
    if (this.#shown !== undefined) this.#shown += page;
    return page;
  }

  /** As `show`, in UTF-8. */
  showBytes(): Bytes {
    this.#finish();
    return this.#draft.run(renderTemplateBytes, this.#renderOptions());
  }

  /** With `asArray`, the sections by their numbers from 1. `replaceWith` is template text that takes the block's place. */
  getBlockSource(
    name: string,
    asArray = false,
    defTags = true,
    replaceWith: string | false = false,
  ): string | Record<number, string> | false {
    const texts = this.#draft.currentOutline(this.#renderOptions()).blockTexts(name, !asArray, defTags);
    if (texts[0] === undefined) return false;
    if (replaceWith !== false) this.#draft.edit({ kind: "block", name, text: replaceWith });
    return asArray ? Object.fromEntries(texts.map((text, index) => [index + 1, text])) : texts[0];
  }

  /** Replaces tags that have no parameters: with template text, or with a tag that has these parameters. */
  replaceFields(fields: Readonly<Record<string, string | ParameterSet>>, block: string | false = false): void {
    const tags = Object.entries(fields).map(([name, definition]): [string, string] => [
      name,
      typeof definition === "string" ? definition : spellTag({ name, ...definition }, block, this.#options.delimiters),
    ]);
    this.#draft.edit({ kind: "fields", tags });
  }

  /** The value that a tag's `att` points at: true for none, false for no such attribute, null for no such tag or element. */
  getAttValue(name: string, remove = true): string | boolean | null {
    const values = this.#draft.currentOutline(this.#renderOptions()).attributeValues(name);
    if (remove && values.length > 0) this.#draft.edit({ kind: "remove", name });
    return values.at(-1) ?? null;
  }

  #open(file: string): [name: string, draft: Draft] {
    const folders = new Set([".", ...(this.#options.get("include_path") as string[]), this.#folder]);
    const candidates = [...folders].map((folder) => (folder === "." ? file : posix.join(folder, file)));
    for (const name of staysInside(candidates)) {
      const draft = new Draft(this.#loader, { file: name }, this.#options);
      if (draft.exists()) return [name, draft];
    }
    return fail("not-found", `there is no template "${file}" under the root`);
  }

  #hasTags(name: string): boolean {
    const { outline } = this.#draft;
    return !this.#draft.hasMerged(name) && (outline.isOpenEnded || outline.factsOf(name) !== undefined);
  }

  #add(step: Step, value?: unknown): void {
    this.#draft.add(Object.assign(step, this.#options.conversion()), { value, variables: copyOf(this.varRef) });
  }

  #mergeAutomatic(name: string): void {
    if (name === "onload") this.#draft.resolveFiles(this.varRef, this.#renderOptions());
    this.#add({ kind: "auto", name });
  }

  #mergeText(name: string, text: unknown): void {
    if (this.#draft.outline.factsOf(name)?.hasSections === false)
      fail("bad-call", `"${name}" is no block, so text cannot replace it`);
    this.#add({ kind: "text", name }, text);
  }

  /** Runs each query now, once, as the database may be closed by the time of `show`. Gives the last result. */
  #mergeQuery(name: string, fetch: Fetch): unknown {
    const results = new Map<string, unknown>();
    let latest: unknown = [];
    this.#add({ kind: "block", name }, (...parameters: string[]): unknown => {
      const key = JSON.stringify(parameters);
      latest = results.get(key) ?? this.#edited(name, copyOf(fetch(parameters)));
      results.set(key, latest);
      return latest;
    });
    this.#draft.run(renderTemplate, this.#renderOptions(), true);
    return latest;
  }

  /** Runs `ondata` now, so that the caller can use what it has added up. */
  #edited(block: string, records: unknown): unknown {
    const onData = this.#draft.outline.factsOf(block)?.onData;
    const hook = this.#given.plugins?.hooks?.onData as ((...args: unknown[]) => unknown) | undefined;
    const edits = [onData === undefined ? undefined : this.#function(onData), hook];
    return edits.reduce((edited, edit) => (edit ? settled(editRecords(edited, block, edit)) : edited), records);
  }

  #function(name: string): (...args: unknown[]) => unknown {
    if (name.startsWith("~")) return (...args) => callObjectRef(this.objectRef, name, args);
    const found = name.startsWith(`${this.#options.get("fct_prefix")}`) && member(this.#given.plugins?.functions, name);
    if (typeof found !== "function")
      fail("unknown-plugin", `unknown function "${name}"`, "add it to plugins.functions");
    return found as (...args: unknown[]) => unknown;
  }

  #runAssigned(name: string, type: Assignment["type"]): unknown {
    return Reflect.apply(
      type === "mergeblock" ? this.mergeBlock : this.mergeField,
      this,
      takeAssignment(this.assigned, name, type),
    );
  }

  #mergeAssigned(moment: Assignment["auto"]): void {
    for (const [name, { auto, type = "mergeblock" }] of Object.entries(this.assigned)) {
      if (auto === moment) this.#runAssigned(name, type);
    }
  }

  #finish(): void {
    if (this.#options.get("onshow")) this.#mergeAutomatic("onshow");
    this.#mergeAssigned("onshow");
    this.#mergeAutomatic("var");
  }

  #renderOptions(): RenderOptions {
    const subtemplate = (run: (tbs: TinyButStrong) => void): string => {
      const inner = new TinyButStrong(this.#given);
      inner.#options = new OptionTable(this.#options);
      inner.#folder = this.#folder;
      inner.#shown = "";
      Object.assign(inner, { source: "", varRef: this.varRef, objectRef: this.objectRef });
      run(inner);
      return inner.#shown;
    };
    const context: ClassContext = { ...this.#given.context, objectRef: this.objectRef, tbs: this, subtemplate };
    return { plugins: this.#given.plugins ?? {}, context };
  }
}
