import type { PlaceholderSlot } from "../../dialects/blocks/slots.ts";
import type { CompiledBlock } from "../blocks/compile.ts";

/** One instance's use of a compiled block: what is grafted onto it, and its repetitions so far. */
export class LiveBlock {
  readonly name: string;
  readonly code: CompiledBlock;
  /** Those that no added block has taken the place of. */
  placeholders: readonly PlaceholderSlot[];
  readonly children: { readonly index: number; block: LiveBlock }[];
  parent: LiveBlock | undefined;
  /** Repetitions that the parent has not yet taken. */
  rows = "";
  /** Whether `rows` may hold placeholders. */
  isLoose = false;
  /** Whether `rows` counts as content even if its values are all empty, as it does within one call of `parse`. */
  hasBlankRow = false;
  isTouched = false;
  isHidden = false;

  constructor(code: CompiledBlock, parent?: LiveBlock) {
    this.name = code.name;
    this.code = code;
    this.placeholders = code.placeholders;
    this.children = code.children.map(({ index, block }) => ({ index, block: new LiveBlock(block, this) }));
    this.parent = parent;
  }

  takeRows(): string {
    const { rows } = this;
    this.rows = "";
    this.isLoose = false;
    this.hasBlankRow = false;
    return rows;
  }

  has(placeholder: string): boolean {
    const slot = this.code.slotByName.get(placeholder);
    return slot !== undefined && (this.placeholders === this.code.placeholders || this.placeholders.includes(slot));
  }

  hasWithin(placeholder: string): boolean {
    return this.has(placeholder) || this.children.some(({ block }) => block.hasWithin(placeholder));
  }

  /** Itself and all blocks inside it, outermost first. */
  family(members: LiveBlock[] = []): LiveBlock[] {
    members.push(this);
    for (const { block } of this.children) block.family(members);
    return members;
  }

  /** Puts a block in the place of a placeholder. */
  graft(placeholder: string, block: LiveBlock): void {
    for (const { name, index } of this.placeholders) if (name === placeholder) this.children.push({ index, block });
    this.placeholders = this.placeholders.filter(({ name }) => name !== placeholder);
    block.parent = this;
  }

  /** Hands its place in its parent to another block. */
  yieldTo(block: LiveBlock): void {
    for (const child of this.parent?.children ?? []) if (child.block === this) child.block = block;
    block.parent = this.parent;
  }
}
