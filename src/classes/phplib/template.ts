import { resolve } from "node:path";
import { type ErrorCode, TemplateError } from "../../../runtime/errors.ts";
import { toText } from "../../../runtime/text.ts";
import { checkUnknowns, type Unknowns, unknownText } from "../../dialects/blocks/options.ts";
import { statOf } from "../../source/root.ts";
import { BlockCompiler } from "../blocks/compile.ts";
import { type ClassOptions, forEachValue, optionsOf, printed, type Values, write } from "../blocks/options.ts";
import { type CacheSettings, PageCache } from "./page-cache.ts";
import { FLAT, Piece } from "./piece.ts";
import { type Variable, Variables } from "./variables.ts";

type Names = string | readonly string[];

const listOf = (names: Names): readonly string[] => (Array.isArray(names) ? names : [names as string]);
const isBlank = (text: string): boolean => text.length < 2 && (text === "" || text === "0");

/** PHPLIB's Template, as PEAR's HTML_Template_PHPLIB has it. */
export class Template {
  /** On an error, "yes" throws a `TemplateError`. "no" returns false, and "report" also calls `haltMsg`. */
  haltOnError: "yes" | "report" | "no" = "yes";

  #options: ClassOptions;
  #compiler: BlockCompiler;
  readonly #files = new Map<string, Piece>();
  readonly #variables: Variables;
  #unknowns: Unknowns;
  #illegals = "";
  #lastError: string | false = false;
  #cache: PageCache | undefined;

  constructor(rootOrOptions: ClassOptions | string = {}) {
    const options = optionsOf(rootOrOptions);
    this.#options = options;
    this.#variables = new Variables(options);
    this.#compiler = new BlockCompiler(options);
    this.#unknowns = checkUnknowns(options.unknowns);
  }

  setRoot(root: string): boolean {
    if (!statOf(resolve(root))?.isDirectory()) return this.#halt("not-found", `"${root}" is not a folder`);
    this.#options = { ...this.#options, root };
    this.#compiler = new BlockCompiler(this.#options);
    return true;
  }

  setUnknowns(unknowns: Unknowns = "keep"): void {
    this.#unknowns = checkUnknowns(unknowns);
  }

  /** Braces around any of these characters are not an unknown placeholder. */
  setIllegals(illegals: string): void {
    this.#illegals = illegals;
  }

  /** A handle gets its file's text when it is first used, unless it has a value by then. */
  setFile(handle: string | Values, filename = ""): boolean {
    if (typeof handle === "object") {
      let succeeded = true;
      forEachValue(handle, (name, file) => {
        succeeded = this.setFile(name, toText(file)) && succeeded;
      });
      return succeeded;
    }
    if (filename === "") return this.#halt("bad-call", `the handle "${handle}" is given no file name`);
    const template = this.#compiler.file(filename, FLAT);
    if (!template) return this.#halt("not-found", `there is no template "${filename}" under the root`);
    this.#files.set(handle, Piece.of(template));
    return true;
  }

  /** Moves the block `handle` out of `parent` into a variable of that name, leaving the placeholder `name`. */
  setBlock(parent: string, handle: string, name = ""): boolean {
    const variable = this.#load(parent);
    if (!variable) return false;
    const cut = (variable.piece ?? Piece.of(this.#compiler.text(variable.text, FLAT))).cut(handle, name || handle);
    if (cut) {
      this.#setPiece(handle, cut.block);
      this.#setPiece(parent, cut.rest);
    }
    return true;
  }

  setVar(name: string | Values, value: unknown = "", append = false): void {
    if (typeof name === "object") forEachValue(name, (key, item) => this.setVar(key, item ?? null, append));
    else this.#store(`${name}`, value, printed(this.#options, value), append);
  }

  clearVar(names: Names): void {
    for (const name of listOf(names)) this.setVar(name);
  }

  unsetVar(names: Names): void {
    for (const name of listOf(names)) this.#variables.delete(name);
  }

  exists(names: Names): boolean {
    return listOf(names).every((name) => (this.#variables.get(name)?.value ?? null) !== null);
  }

  /** Given a record, it answers for each of its keys. */
  getVar(name: string): unknown;
  getVar(names: Values): Record<string, unknown>;
  getVar(name: string | Values): unknown {
    if (typeof name !== "object") return this.#variables.get(`${name}`)?.value ?? "";
    const found: [string, unknown][] = [];
    forEachValue(name, (key) => found.push([key, this.getVar(key)]));
    return Object.fromEntries(found);
  }

  getVars(): Record<string, unknown> {
    return this.getVar(this.#variables.values());
  }

  /** The placeholders in a handle that have no value, or false where there are none. */
  getUndefined(handle: string): Record<string, string> | false {
    const runs = this.#load(handle)?.text.match(this.#braceRuns()) ?? [];
    const names = runs.filter(isPlaceholder).map((run) => run.slice(1, -1));
    const missing = names.filter((name) => !this.#variables.get(name));
    return missing.length > 0 && Object.fromEntries(missing.map((name) => [name, name]));
  }

  /** The handle's text with its placeholders filled. Unknown ones stay until `finish`. */
  subst(handle: string): string | false {
    const variable = this.#load(handle);
    if (!variable) return false;
    const { piece, text } = variable;
    return piece ? this.#variables.fill(piece.code(this.#compiler)) : this.#variables.rescan(text);
  }

  pSubst(handle: string): false {
    write(this.#options, this.subst(handle) || "");
    return false;
  }

  /** PHPLIB's own spelling of `pSubst`. */
  psubst(handle: string): false {
    return this.pSubst(handle);
  }

  /** Stores `subst(handle)` in `target`, and returns it. Several handles each replace the target in turn. */
  parse(target: string, handle: Names, append = false): string {
    let text = "";
    for (const name of listOf(handle)) {
      text = this.subst(name) || "";
      this.#store(target, text, text, append && typeof handle === "string");
    }
    return text;
  }

  /** Parses, finishes and prints. After `setCache`, it also stores the page. */
  pParse(target: string, handle: Names, append = false): false {
    const page = this.finish(this.parse(target, handle, append));
    this.#cache?.append(page);
    write(this.#options, page);
    return false;
  }

  /** PHPLIB's own spelling of `pParse`. */
  pparse(target: string, handle: Names, append = false): false {
    return this.pParse(target, handle, append);
  }

  /** Deals with unknown placeholders, as `setUnknowns` says. */
  finish(text: string): string {
    if (this.#unknowns === "keep") return text;
    const replace = (run: string): string =>
      isPlaceholder(run) ? unknownText(this.#unknowns, run, run.slice(1, -1)) : run;
    return text.replace(this.#braceRuns(), replace);
  }

  get(name: string): string {
    return this.finish(this.#variables.get(`${name}`)?.text ?? "");
  }

  p(name: string): void {
    write(this.#options, this.get(name));
  }

  /** Prints the cached page and returns true, where it is fresh. Otherwise `pParse` stores what it prints. */
  setCache(settings: string | CacheSettings): boolean {
    const given = typeof settings === "string" ? { name: settings } : settings;
    const cache = given.name ? new PageCache(given, this.#options) : undefined;
    const page = cache?.read();
    this.#cache = page === undefined ? cache : undefined;
    if (page !== undefined) write(this.#options, page);
    return page !== undefined;
  }

  halt(message: string): false {
    return this.#halt("bad-call", message);
  }

  haltMsg(message: string): void {
    process.emitWarning(message, "TemplateError");
  }

  getLastError(): string | false {
    return this.#lastError;
  }

  isError(value: unknown): value is TemplateError {
    return value instanceof TemplateError;
  }

  #halt(code: ErrorCode, reason: string, hint?: string): false {
    this.#lastError = reason;
    if (this.haltOnError === "yes") throw new TemplateError(code, reason, hint);
    if (this.haltOnError === "report") this.haltMsg(reason);
    return false;
  }

  #store(name: string, value: unknown, text: string, append: boolean): void {
    const joined = append ? (this.#variables.get(name)?.text ?? "") + text : text;
    this.#variables.set(name, append ? joined : value, joined);
  }

  #setPiece(name: string, piece: Piece): void {
    this.#variables.set(name, piece.text, piece.text, piece);
  }

  /** PHP takes "" and "0" for nothing, so a handle that holds one of them is not loaded. */
  #load(handle: string): Variable | undefined {
    const variable = this.#variables.get(handle);
    if (variable && !isBlank(variable.text)) return variable;
    const file = this.#files.get(handle);
    if (!file?.text) {
      const hint = variable || file ? undefined : "name it in setFile, setBlock or setVar";
      this.#halt("bad-call", `the handle "${handle}" ${variable || file ? "is empty" : "is unknown"}`, hint);
      return undefined;
    }
    this.#setPiece(handle, file);
    return this.#variables.get(handle);
  }

  /** A brace and what may be a name after it. Taking unclosed runs whole keeps the search linear. */
  #braceRuns(): RegExp {
    if (this.#illegals === "") return BRACE_RUNS;
    return new RegExp(`\\{[^ \\t\\r\\n}${this.#illegals.replace(/[\\\]^-]/g, "\\$&")}]*\\}?`, "g");
  }
}

const BRACE_RUNS = /\{[^ \t\r\n}]*\}?/g;

function isPlaceholder(run: string): boolean {
  return run.length > 2 && run.endsWith("}");
}
