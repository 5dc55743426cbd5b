import { PHPLIB, SPACE } from "../../dialects/blocks/rules.ts";
import { GLOBAL } from "../../dialects/blocks/syntax.ts";
import { bodyRange, indentBefore, lineBreakAt } from "../../dialects/blocks/white-space.ts";
import { quotePattern } from "../../source/text.ts";
import type { BlockCompiler, CompiledBlock, CompiledTemplate, Reading } from "../blocks/compile.ts";

/** Markers stay text until `setBlock` asks for them. */
export const FLAT: Reading = { key: "phplib", rules: { ...PHPLIB, markers: /(?!)/g }, block: GLOBAL };

export interface Cut {
  /** The parent, with a placeholder where the block was. */
  readonly rest: Piece;
  readonly block: Piece;
}

const pieces = new WeakMap<CompiledTemplate, Piece>();

/** A template, or a part that `setBlock` cut from one. It remembers its code and its cuts for all instances. */
export class Piece {
  readonly text: string;
  #code: CompiledBlock | undefined;
  readonly #cuts = new Map<string, Cut>();

  private constructor(text: string, code?: CompiledBlock) {
    this.text = text;
    this.#code = code;
  }

  static of(template: CompiledTemplate): Piece {
    const piece = pieces.get(template) ?? new Piece(template.text, template.root);
    pieces.set(template, piece);
    return piece;
  }

  code(compiler: BlockCompiler): CompiledBlock {
    this.#code ??= compiler.text(this.text, FLAT).root;
    return this.#code;
  }

  /** Every block of that name gives way to the placeholder; the first is the one kept. Undefined where there is none. */
  cut(block: string, placeholder: string): Cut | undefined {
    const key = `${block}\0${placeholder}`;
    const known = this.#cuts.get(key);
    if (known) return known;

    const { text } = this;
    const marker = (word: string): RegExp => new RegExp(`<!--${SPACE}+${word} ${quotePattern(block)}${SPACE}+-->`, "g");
    const [begins, ends] = [marker("BEGIN"), marker("END")];
    let body: string | undefined;
    let rest = "";
    let copied = 0;
    for (let begin = begins.exec(text); begin; begin = begins.exec(text)) {
      ends.lastIndex = begins.lastIndex;
      const end = ends.exec(text);
      if (!end) break;
      const between = text.slice(begins.lastIndex, end.index);
      body ??= between.slice(...bodyRange(between));
      rest += `${text.slice(copied, indentBefore(text, begin.index))}{${placeholder}}`;
      copied = lineBreakAt(text, ends.lastIndex);
      begins.lastIndex = copied;
    }
    if (body === undefined) return undefined;
    const cut = { rest: new Piece(rest + text.slice(copied)), block: new Piece(body) };
    this.#cuts.set(key, cut);
    return cut;
  }
}
