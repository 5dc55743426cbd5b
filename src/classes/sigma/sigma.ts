import { entriesOf, isArray } from "../../../runtime/collections.ts";
import { toText } from "../../../runtime/text.ts";
import { SIGMA } from "../../dialects/blocks/rules.ts";
import type { CallSlot } from "../../dialects/blocks/slots.ts";
import { GLOBAL } from "../../dialects/blocks/syntax.ts";
import type { CompiledTemplate, Reading } from "../blocks/compile.ts";
import { forEachValue, printed, type Values } from "../blocks/options.ts";
import { replaceTag } from "../blocks/rescan.ts";
import { type Callback, Functions } from "./functions.ts";
import { IntegratedTemplate } from "./integrated-template.ts";
import type { LiveBlock } from "./live-block.ts";
import type { Pass } from "./pass.ts";

export interface BlockTree {
  name: string;
  children?: BlockTree[];
}

const reading = (block: string): Reading => ({ key: "sigma", rules: SIGMA, block });

/** PEAR's HTML_Template_Sigma. Where that returns an error, this throws a `TemplateError`; success is 1, as there. */
export class Sigma extends IntegratedTemplate<1> {
  protected readonly settings: Record<string, unknown> = {
    preserve_data: false,
    trim_on_save: true,
    charset: undefined,
    exceptions: true,
  };
  readonly #globals = new Map<string, unknown>();
  readonly #functions = new Functions(this.options);

  /** Does nothing: compiled blocks are kept in memory. */
  setCacheRoot(_root: string | null): void {}

  override setOption(option: string, value: unknown): 1 {
    if (option === "charset") this.#functions.setCharset(toText(value));
    return super.setOption(option, value);
  }

  setTemplate(template: string, removeUnknownVariables = true, removeEmptyBlocks = true): 1 {
    return this.#load(this.compiler.text(toText(template), reading(GLOBAL)), removeUnknownVariables, removeEmptyBlocks);
  }

  loadTemplateFile(filename: string, removeUnknownVariables = true, removeEmptyBlocks = true): 1 {
    return this.#load(this.readFile(filename, reading(GLOBAL)), removeUnknownVariables, removeEmptyBlocks);
  }

  addBlock(placeholder: string, block: string, template: string): 1 {
    this.blocks.add(placeholder, this.compiler.text(toText(template), reading(block)).root);
    return 1;
  }

  addBlockFile(placeholder: string, block: string, filename: string): 1 {
    this.blocks.add(placeholder, this.readFile(filename, reading(block)).root);
    return 1;
  }

  replaceBlock(block: string, template: string, keepContent = false): 1 {
    this.blocks.replace(this.compiler.text(toText(template), reading(block)).root, keepContent);
    return 1;
  }

  replaceBlockFile(block: string, filename: string, keepContent = false): 1 {
    this.blocks.replace(this.readFile(filename, reading(block)).root, keepContent);
    return 1;
  }

  /** A named value that is a record or a list sets `name.key` for each of its entries. */
  setVariable(variable: string | Values, value: unknown = ""): void {
    assign(this.variables, variable, value);
  }

  /** Global values are never used up, and do not make a block appear. */
  setGlobalVariable(variable: string | Values, value: unknown = ""): void {
    assign(this.#globals, variable, value);
  }

  clearVariables(): void {
    this.variables.clear();
  }

  setCurrentBlock(block: string = GLOBAL): 1 {
    this.currentBlock = this.blocks.require(block).name;
    return 1;
  }

  getCurrentBlock(): string {
    return this.currentBlock;
  }

  touchBlock(block: string): 1 {
    Object.assign(this.blocks.require(block), { isTouched: true, isHidden: false });
    return 1;
  }

  hideBlock(block: string): 1 {
    Object.assign(this.blocks.require(block), { isTouched: false, isHidden: true });
    return 1;
  }

  /** With `preserveArgs`, the callback gets its arguments with their placeholders unfilled. */
  setCallbackFunction(name: string, callback: Callback, preserveArgs = false): 1 {
    this.#functions.set(name, callback, preserveArgs);
    return 1;
  }

  get(block: string = GLOBAL, clear = false): string {
    const live = this.blocks.require(block);
    const text = this.output(live, this.removeUnknownVariables);
    if (clear) live.rows = "";
    return text;
  }

  getBlockList(parent?: string, recursive?: false): string[];
  getBlockList(parent: string, recursive: true): BlockTree;
  getBlockList(parent: string = GLOBAL, recursive = false): string[] | BlockTree {
    const treeOf = ({ name, children }: LiveBlock): BlockTree =>
      children.length > 0 ? { name, children: children.map(({ block }) => treeOf(block)) } : { name };
    const live = this.blocks.require(parent);
    return recursive ? treeOf(live) : live.children.map(({ block }) => block.name);
  }

  getPlaceholderList(block: string = GLOBAL): string[] {
    return this.blocks.require(block).placeholders.map(({ name }) => name);
  }

  #load(template: CompiledTemplate, removeUnknownVariables: boolean, removeEmptyBlocks: boolean): 1 {
    this.start(template);
    Object.assign(this, { removeUnknownVariables, removeEmptyBlocks });
    return 1;
  }

  protected repeat(block: LiveBlock, pass: Pass, isOutermost: boolean): boolean {
    const { code } = block;
    const values = new Array<unknown>(code.size);
    let isFilled = false;
    for (const { index, name, tag } of block.placeholders) {
      const value = this.takeVariable(name, tag, pass);
      isFilled ||= value !== undefined;
      values[index] = this.#globals.size > 0 && this.#globals.has(name) ? (this.#globals.get(name) ?? "") : value;
    }

    const slots = new Array<string>(code.size);
    let hasBlanks = block.placeholders.length > 0;
    for (const { index, block: child } of block.children) {
      if (child.isHidden) {
        this.#discard(child, pass);
        slots[index] = "";
        continue;
      }
      this.repeat(child, pass, false);
      isFilled ||= child.rows !== "" || child.hasBlankRow;
      hasBlanks ||= child.hasBlankRow;
      pass.isLoose ||= child.isLoose;
      slots[index] = child.takeRows();
    }
    if (!isFilled && !block.isTouched && this.removeEmptyBlocks && block.name !== GLOBAL) return false;

    for (const { index, tag, isPrinted } of block.placeholders) {
      if (!isPrinted) continue;
      const value = values[index];
      pass.isLoose ||= value === undefined;
      slots[index] = value === undefined ? tag : this.slotText(value, tag, code, pass);
    }
    for (const call of code.calls) slots[call.index] = this.#call(call, values, pass);

    const text = code.fill(slots);
    block.rows += isOutermost && pass.isLoose ? this.#rescan(text, pass, this.#pageText) : text;
    block.hasBlankRow = !isOutermost && hasBlanks;
    block.isLoose ||= pass.isLoose;
    block.isTouched = false;
    return isFilled;
  }

  /** A hidden block uses up its values all the same. The rows that it has already wait for its parent's next turn. */
  #discard(block: LiveBlock, pass: Pass): void {
    for (const { name, tag } of block.placeholders) this.takeVariable(name, tag, pass);
    for (const { block: child } of block.children) {
      if (!child.isHidden) child.takeRows();
      this.#discard(child, pass);
    }
    block.isHidden = false;
  }

  readonly #pageText = (value: unknown): string => this.protect(printed(this.options, value));

  #rescan(text: string, pass: Pass, convert: (value: unknown) => string): string {
    let result = text;
    for (const [name, value] of this.#globals) {
      const tag = this.delimiters.join(name);
      if (result.includes(tag)) result = replaceTag(result, tag, convert(value), this.options);
    }
    return pass.rescan(result, convert);
  }

  #call({ name, args }: CallSlot, values: readonly unknown[], pass: Pass): string {
    const target = this.#functions.find(name);
    const [open] = this.delimiters;
    let result: string;
    if (!target) result = args[0]?.text ?? "";
    else if (target.preservesArgs) result = target.run(args.map(({ text }) => text));
    else {
      let hasUnknowns = false;
      const filled = args.map(({ text, slot }) => {
        const value = slot === undefined ? undefined : values[slot];
        if (value !== undefined && !(typeof value === "string" && value.includes(open))) return value;
        const argument = this.#rescan(text, pass, (item) => this.protect(toText(item)));
        hasUnknowns ||= argument.includes(open);
        return argument;
      });
      // Preserved data shows itself to the function, unless a placeholder beside it must stay one.
      if (hasUnknowns || !this.settings.preserve_data) result = target.run(filled);
      else
        result = this.protect(target.run(filled.map((item) => (typeof item === "string" ? this.restore(item) : item))));
    }
    pass.isLoose ||= result.includes(open);
    return result;
  }
}

function assign(variables: Map<string, unknown>, variable: string | Values, value: unknown): void {
  if (typeof variable === "object") forEachValue(variable, (name, item) => variables.set(name, item));
  else if (typeof value !== "object" || !isArray(value)) variables.set(`${variable}`, value);
  else for (const [key, item] of entriesOf(value)) assign(variables, `${variable}.${key}`, item);
}
