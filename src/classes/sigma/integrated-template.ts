import { fail, type TemplateError } from "../../../runtime/errors.ts";
import { underRoot } from "../../dialects/blocks/markers.ts";
import { BRACES, type Delimiters, unknownPattern } from "../../dialects/blocks/placeholders.ts";
import { GLOBAL } from "../../dialects/blocks/syntax.ts";
import { didYouMean } from "../../source/diagnostics.ts";
import { BlockCompiler, type CompiledBlock, type CompiledTemplate, type Reading } from "../blocks/compile.ts";
import { type ClassOptions, optionsOf, printed, write } from "../blocks/options.ts";
import { replaceTag } from "../blocks/rescan.ts";
import { BlockSet } from "./block-set.ts";
import type { LiveBlock } from "./live-block.ts";
import { Pass } from "./pass.ts";

/** Stands for the opening delimiter in preserved data. Unicode sets these characters aside for such use. */
const PRESERVED = "\uFDD0\uFDD1";

const UNKNOWN_IN_BRACES = new RegExp(unknownPattern(BRACES), "g");

/** What IT and Sigma have in common. */
export abstract class IntegratedTemplate<Result> {
  removeUnknownVariables = true;
  removeEmptyBlocks = true;
  currentBlock: string = GLOBAL;

  protected options: ClassOptions;
  protected compiler: BlockCompiler;
  protected readonly delimiters: Delimiters;
  protected blocks: BlockSet = new BlockSet();
  /** A value that is used up becomes undefined, which is far cheaper than deleting it for every row. */
  protected readonly variables: Map<string, unknown> = new Map();
  protected abstract readonly settings: Record<string, unknown>;
  #isGlobalParsed = false;
  #hasPreserved = false;

  constructor(rootOrOptions: ClassOptions | string = {}) {
    const options = optionsOf(rootOrOptions);
    this.options = options;
    this.compiler = new BlockCompiler(options);
    this.delimiters = options.delimiters ?? BRACES;
  }

  setRoot(root: string): void {
    this.options = { ...this.options, root };
    this.compiler = new BlockCompiler(this.options);
  }

  setOption(option: string, value: unknown): 1 {
    if (!Object.hasOwn(this.settings, option)) {
      fail("bad-option", `unknown option "${option}"`, didYouMean(String(option), Object.keys(this.settings)));
    }
    this.settings[option] = value;
    return 1;
  }

  abstract loadTemplateFile(filename: string, removeUnknownVariables?: boolean, removeEmptyBlocks?: boolean): Result;
  abstract addBlockFile(placeholder: string, block: string, filename: string): Result;
  abstract replaceBlockFile(block: string, filename: string, keepContent?: boolean): Result;

  // PHP ignores the case of a method's name, and these spellings are as common as the others.

  loadTemplatefile(filename: string, removeUnknownVariables?: boolean, removeEmptyBlocks?: boolean): Result {
    return this.loadTemplateFile(filename, removeUnknownVariables, removeEmptyBlocks);
  }

  addBlockfile(placeholder: string, block: string, filename: string): Result {
    return this.addBlockFile(placeholder, block, filename);
  }

  replaceBlockfile(block: string, filename: string, keepContent?: boolean): Result {
    return this.replaceBlockFile(block, filename, keepContent);
  }

  /** Adds one repetition of the block, using up the values that it and the blocks in it take. True where it is empty. */
  parse(block: string = GLOBAL): boolean {
    const live = this.blocks.require(block);
    if (block === GLOBAL) this.#isGlobalParsed = true;
    return !this.repeat(live, new Pass(this.options), true);
  }

  parseCurrentBlock(): boolean {
    return this.parse(this.currentBlock);
  }

  abstract get(block?: string): string;

  show(block: string = GLOBAL): void {
    write(this.options, this.get(block));
  }

  errorMessage(error: TemplateError): string {
    return error.message;
  }

  blockExists(block: string): boolean {
    return this.blocks.find(block) !== undefined;
  }

  /** The name of the first block that has the placeholder, or "". */
  placeholderExists(placeholder: string, block = ""): string {
    if (block === "") return this.blocks.holding(placeholder)[0]?.name ?? "";
    return this.blocks.require(block).has(placeholder) ? block : "";
  }

  /** Adds a repetition to `block.rows` where the block is shown. True where it is not empty. */
  protected abstract repeat(block: LiveBlock, pass: Pass, isOutermost: boolean): boolean;

  protected start(template: CompiledTemplate | undefined): void {
    this.blocks = new BlockSet(template?.root);
    this.variables.clear();
    this.currentBlock = GLOBAL;
    this.#isGlobalParsed = false;
  }

  protected readFile(name: string, reading: Reading): CompiledTemplate {
    const template = this.compiler.file(this.options.root ? underRoot(name) : name, reading);
    return template ?? fail("not-found", `there is no template "${name}" under the root`);
  }

  /** Uses up a variable. Undefined where it is not set. */
  protected takeVariable(name: string, tag: string, pass: Pass): unknown {
    const value = this.variables.get(name) ?? undefined;
    if (value === undefined) return undefined;
    this.variables.set(name, undefined);
    pass.take(tag, value);
    return value;
  }

  /** What fills a slot now. A value that takes part in other placeholders leaves its tag, for `pass.rescan`. */
  protected slotText(value: unknown, tag: string, code: CompiledBlock, pass: Pass): string {
    const text = this.protect(printed(this.options, value));
    if (!code.composesTags && !text.includes(this.delimiters[0])) return text;
    pass.isLoose = true;
    return tag;
  }

  /** Keeps data from being read as placeholders, where `preserve_data` asks for that. */
  protected protect(text: string): string {
    if (!this.settings.preserve_data) return text;
    this.#hasPreserved = true;
    return replaceTag(text, this.delimiters[0], PRESERVED, this.options);
  }

  protected restore(text: string): string {
    return this.#hasPreserved ? replaceTag(text, PRESERVED, this.delimiters[0], this.options) : text;
  }

  /** A block's repetitions so far. Asking for the whole template parses it, once. */
  protected output(block: LiveBlock, removesUnknowns: boolean): string {
    if (block.name === GLOBAL && !this.#isGlobalParsed) this.parse();
    return this.restore(removesUnknowns ? this.withoutUnknowns(block.rows) : block.rows);
  }

  protected withoutUnknowns(text: string): string {
    const unknown = this.delimiters === BRACES ? UNKNOWN_IN_BRACES : new RegExp(unknownPattern(this.delimiters), "g");
    return text.replace(unknown, "");
  }
}
