import { fail, TemplateError } from "../../../runtime/errors.ts";
import { didYouMean } from "../../source/diagnostics.ts";
import type { CompiledBlock } from "../blocks/compile.ts";
import { LiveBlock } from "./live-block.ts";

/** The blocks of a loaded template by name, as `addBlock` and `replaceBlock` change them. */
export class BlockSet {
  readonly #blocks = new Map<string, LiveBlock>();

  constructor(root?: CompiledBlock) {
    if (root) this.#register(new LiveBlock(root));
  }

  all(): LiveBlock[] {
    return [...this.#blocks.values()];
  }

  find(name: string): LiveBlock | undefined {
    return this.#blocks.get(name);
  }

  require(name: string): LiveBlock {
    const block = this.#blocks.get(name);
    if (block) return block;
    const hint = this.#blocks.size > 0 ? didYouMean(String(name), this.#blocks.keys()) : "load a template first";
    throw new TemplateError("bad-call", `there is no block "${name}"`, hint);
  }

  holding(placeholder: string): LiveBlock[] {
    return this.all().filter((block) => block.has(placeholder));
  }

  add(placeholder: string, code: CompiledBlock): void {
    const [parent, second] = this.holding(placeholder);
    if (!parent) fail("bad-call", `there is no placeholder "${placeholder}"`);
    if (second) fail("bad-call", `the placeholder "${placeholder}" is in both "${parent.name}" and "${second.name}"`);
    const block = new LiveBlock(code);
    this.#refuseNamesakes(block, new Set());
    parent.graft(placeholder, block);
    this.#register(block);
  }

  replace(code: CompiledBlock, keepContent: boolean): void {
    const old = this.require(code.name);
    const block = new LiveBlock(code);
    this.#refuseNamesakes(block, new Set(old.family()));
    if (keepContent) Object.assign(block, { rows: old.rows, isLoose: old.isLoose });
    old.yieldTo(block);
    this.remove(old);
    this.#register(block);
  }

  remove(block: LiveBlock): void {
    for (const { name } of block.family()) this.#blocks.delete(name);
  }

  #refuseNamesakes(block: LiveBlock, leaving: ReadonlySet<LiveBlock>): void {
    for (const { name } of block.family()) {
      const namesake = this.#blocks.get(name);
      if (namesake && !leaving.has(namesake)) fail("bad-call", `there is already a block "${name}"`);
    }
  }

  #register(block: LiveBlock): void {
    for (const member of block.family()) this.#blocks.set(member.name, member);
  }
}
