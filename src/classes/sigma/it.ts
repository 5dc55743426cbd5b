import { entriesOf } from "../../../runtime/collections.ts";
import { fail, TemplateError } from "../../../runtime/errors.ts";
import { member } from "../../../runtime/member.ts";
import { toText } from "../../../runtime/text.ts";
import { IT as RULES, type Rules } from "../../dialects/blocks/rules.ts";
import { deferredName } from "../../dialects/blocks/slots.ts";
import { GLOBAL } from "../../dialects/blocks/syntax.ts";
import type { CompiledBlock, CompiledTemplate, FunctionCall, Reading } from "../blocks/compile.ts";
import { forEachValue, printed, type Values } from "../blocks/options.ts";
import { replaceTag } from "../blocks/rescan.ts";
import { IntegratedTemplate } from "./integrated-template.ts";
import type { LiveBlock } from "./live-block.ts";
import type { Pass } from "./pass.ts";

/** It gets the call's arguments as one list or, where they are expanded, one by one. */
type Callback = ((args: string[]) => unknown) | ((...args: string[]) => unknown);

const WHOLE: Reading = { key: "it", rules: RULES, block: GLOBAL };
const WITHOUT_CALLS: Rules = { ...RULES, calls: "none" };

/** Only a whole template is searched for calls. */
const part = (block: string): Reading => ({ key: "it part", rules: WITHOUT_CALLS, block });

const byName = (names: readonly string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, name]));

/** PEAR's HTML_Template_IT and HTML_Template_ITX. Where those return an error, this throws a `TemplateError`. */
export class IT extends IntegratedTemplate<boolean> {
  /** Why loading a template returned false. */
  readonly err: TemplateError[] = [];
  /** Whether loading the same file again starts afresh. */
  clearCache = false;
  /** Whether `parse` drops the values that it did not use. */
  clearCacheOnParse = false;

  protected readonly settings: Record<string, unknown> = { preserve_data: false, use_preg: true, preserve_input: true };
  readonly #callbacks = new Map<string, (args: string[]) => unknown>();
  #template: CompiledTemplate | undefined;

  override setOption(option: string, value: unknown): 1 {
    if (option !== "removeEmptyBlocks") return super.setOption(option, value);
    this.removeEmptyBlocks = Boolean(value);
    return 1;
  }

  setOptions(options: Values): 1 {
    for (const [option, value] of entriesOf(options)) this.setOption(`${option}`, value);
    return 1;
  }

  setTemplate(template: string, removeUnknownVariables = true, removeEmptyBlocks = true): boolean {
    Object.assign(this, { removeUnknownVariables, removeEmptyBlocks });
    return this.#attempt(() => this.start(this.compiler.text(toText(template), WHOLE)));
  }

  /** Loading the file that is loaded keeps its output so far, unless `clearCache` is set. */
  loadTemplateFile(filename: string, removeUnknownVariables = true, removeEmptyBlocks = true): boolean {
    Object.assign(this, { removeUnknownVariables, removeEmptyBlocks });
    return this.#attempt(() => {
      const template = this.readFile(filename, WHOLE);
      if (template.text === "") fail("bad-call", `the template "${filename}" is empty`);
      if (template === this.#template && !this.clearCache) this.variables.clear();
      else this.start(template);
    });
  }

  /** Starts afresh with the template as it was loaded. */
  init(): void {
    this.start(this.#template);
  }

  /** Forgets the template and all values. */
  free(): void {
    this.start(undefined);
  }

  addBlock(placeholder: string, block: string, template: string): true {
    this.blocks.add(placeholder, withContent(this.compiler.text(toText(template), part(block))));
    return true;
  }

  addBlockFile(placeholder: string, block: string, filename: string): true {
    this.blocks.add(placeholder, this.#file(filename, block));
    return true;
  }

  replaceBlock(block: string, template: string, keepContent = false): true {
    this.blocks.replace(withContent(this.compiler.text(toText(template), part(block))), keepContent);
    return true;
  }

  replaceBlockFile(block: string, filename: string, keepContent = false): true {
    this.blocks.replace(this.#file(filename, block), keepContent);
    return true;
  }

  /** Takes a block, and those in it, out of the template. */
  removeBlockData(block: string): void {
    const live = this.blocks.require(block);
    this.blocks.remove(live);
    live.isHidden = true;
  }

  /** Only the placeholders of the current block, and of the blocks in it, can be set. */
  setVariable(variable: string | Values, value: unknown = ""): void {
    const scope = this.blocks.find(this.currentBlock);
    const set = (name: string, item: unknown): void => {
      if (scope?.hasWithin(name)) this.variables.set(name, item);
    };
    if (typeof variable === "object") forEachValue(variable, set);
    else set(`${variable}`, value);
  }

  setCurrentBlock(block: string = GLOBAL): true {
    this.currentBlock = this.blocks.require(block).name;
    return true;
  }

  /** The touch lasts until the block comes out empty. */
  touchBlock(block: string): true {
    this.blocks.require(block).isTouched = true;
    return true;
  }

  override parse(block: string = GLOBAL): boolean {
    const isEmpty = super.parse(block);
    if (this.clearCacheOnParse) this.variables.clear();
    return isEmpty;
  }

  get(block: string = GLOBAL): string {
    const live = this.blocks.find(block);
    return live ? this.output(live, this.#removesAllUnknowns()) : "";
  }

  override placeholderExists(placeholder: string, block = ""): string {
    return block === "" || this.blockExists(block) ? super.placeholderExists(placeholder, block) : "";
  }

  getBlockList(): Record<string, string> {
    return byName(this.blocks.all().map(({ name }) => name));
  }

  getBlockVariables(block: string): Record<string, string> {
    return byName(this.blocks.find(block)?.placeholders.map(({ name }) => name) ?? []);
  }

  blockVariableExists(block: string, variable: string): boolean {
    return this.blocks.find(block)?.has(variable) ?? false;
  }

  /** Looks in the blocks inside it too. */
  checkPlaceholderExists(block: string, placeholder: string): boolean {
    return this.blocks.find(block)?.hasWithin(placeholder) ?? false;
  }

  findPlaceholderBlocks(placeholder: string): string[] {
    return this.blocks.holding(placeholder).map(({ name }) => name);
  }

  /** The template's distinct `func_` calls. An index in this list is what `setFunctionContent` takes. */
  getFunctionCalls(): FunctionCall[] {
    return (this.#template?.calls ?? []).map(({ name, args }) => ({ name, args: [...args] }));
  }

  setFunctionContent(index: number, content: unknown): void {
    this.variables.set(deferredName(index), content);
  }

  /** `callback` is a function or, with `object`, may be the name of its method. */
  setCallbackFunction(
    name: string,
    callback: Callback | string,
    object: object | "" = "",
    expandArguments = false,
  ): true {
    const run: unknown = typeof callback === "string" ? member(object, callback) : callback;
    if (typeof run !== "function") fail("bad-call", `the callback for "${name}" is not a function`);
    this.#callbacks.set(name, (args) => Reflect.apply(run, object || undefined, expandArguments ? args : [args]));
    return true;
  }

  /** Replaces all callbacks. */
  setCallbackFunctionTable(callbacks: Readonly<Record<string, Callback>>): void {
    this.#callbacks.clear();
    for (const [name, callback] of Object.entries(callbacks)) this.setCallbackFunction(name, callback);
  }

  /** Sets the content of each call that has a callback, or a function in `plugins.functions`. */
  performCallback(): void {
    for (const [index, { name, args }] of this.getFunctionCalls().entries()) {
      const callback = this.#callbacks.get(name);
      const plugin = member(this.options.plugins?.functions, name);
      if (callback) this.setFunctionContent(index, callback([...args]));
      else if (typeof plugin === "function") this.setFunctionContent(index, plugin(...args));
    }
  }

  protected override start(template: CompiledTemplate | undefined): void {
    super.start(template);
    this.#template = template;
  }

  #removesAllUnknowns(): boolean {
    return this.removeUnknownVariables && !this.settings.preserve_input;
  }

  #attempt(load: () => void): boolean {
    try {
      load();
      return true;
    } catch (error) {
      if (!(error instanceof TemplateError) || !["not-found", "syntax", "bad-call"].includes(error.code)) throw error;
      this.err.push(error);
      return false;
    }
  }

  #file(filename: string, block: string): CompiledBlock {
    return withContent(this.readFile(filename, part(block)));
  }

  protected repeat(block: LiveBlock, pass: Pass, isOutermost: boolean): boolean {
    const { code } = block;
    const slots = new Array<string>(code.size);
    // Without `preserve_input`, IT clears an inner block of its placeholders before it puts their values in.
    const losesValues = !isOutermost && this.#removesAllUnknowns();
    let isFilled = false;
    let unknown: string[] | undefined;
    for (const { index, name, tag } of block.placeholders) {
      const value = this.takeVariable(name, tag, pass);
      isFilled ||= value !== undefined;
      if (value !== undefined) slots[index] = losesValues ? "" : this.slotText(value, tag, code, pass);
      else if (this.removeUnknownVariables) {
        slots[index] = "";
        unknown ??= [];
        unknown.push(tag);
      } else {
        slots[index] = tag;
        pass.isLoose = true;
      }
    }
    let hasBlanks = isFilled;

    for (const { index, block: child } of block.children) {
      if (!child.isHidden) this.repeat(child, pass, false);
      isFilled ||= child.rows !== "" || child.hasBlankRow;
      hasBlanks ||= child.hasBlankRow;
      pass.isLoose ||= child.isLoose;
      slots[index] = child.takeRows();
    }
    if (!isFilled && this.removeEmptyBlocks) {
      if (!block.isTouched) return false;
      block.isTouched = false;
    }

    let text = code.fill(slots);
    if (pass.isLoose) {
      if (isOutermost) text = pass.rescan(text, this.#pageText);
      for (const tag of unknown ?? []) text = replaceTag(text, tag, "", this.options);
    }
    // PHP takes "0" for empty, so IT writes over it.
    block.rows = isOutermost && block.rows === "0" && text !== "" ? text : block.rows + text;
    if (losesValues) block.rows = this.withoutUnknowns(block.rows);
    block.hasBlankRow = !isOutermost && !losesValues && hasBlanks;
    block.isLoose ||= pass.isLoose;
    return isFilled;
  }

  /** With `use_preg`, `${1}` in a value is read as a group of the pattern that found the placeholder. */
  readonly #pageText = (value: unknown, tag: string): string => {
    const text = this.protect(printed(this.options, value));
    return this.settings.use_preg ? text.replace(/\$\{(\d\d?)\}/g, (_, group) => (Number(group) ? "" : tag)) : text;
  };
}

function withContent({ root, text }: CompiledTemplate): CompiledBlock {
  return text === "" ? fail("bad-call", `the block "${root.name}" is given no content`) : root;
}
