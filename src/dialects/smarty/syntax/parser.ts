import type { TemplateError } from "../../../../runtime/errors.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import type { Source, Span } from "../../../source/source.ts";
import type { SmartyUnit } from "../options.ts";
import { Cursor } from "./cursor.ts";
import type { Outline } from "./file.ts";
import type { StrippedRun } from "./strip.ts";
import { constantText, type Expression, type FunctionDefinition, type Head, type Text, type Variable } from "./tree.ts";

/** What a tag does to a line break right after it. One that "passes" leaves that to whatever came before it. */
export type LineBreak = "swallows" | "keeps" | "passes";

const CONTROL_TAG = /(?:\/?(?:if|foreach|for|section|while)|(?:foreach|for|section)?else|elseif)\b/y;

/** The state that the rules of the grammar share while they read one file. */
export class Parser extends Cursor {
  readonly unit: SmartyUnit;
  readonly errors: TemplateError[] = [];
  readonly outline: Outline = {
    parents: [],
    includes: [],
    topIncludes: [],
    functions: new Map(),
    calls: new Set(),
    reads: new Set(),
    assigns: new Set(),
    readsAny: false,
    topBlocks: 0,
    hasComputedBlock: false,
  };
  /** In the order of the file. */
  readonly texts: Text[] = [];
  /** The tags that await their closing tag, outermost first. */
  readonly openTags: string[] = [];
  readonly openFunctions: FunctionDefinition[] = [];
  /** Tags that had a fault, so that their closing tags are not reported too. */
  readonly brokenTags = new Set<string>();
  /** The variables that the open `{foreach}` tags set. */
  readonly loopVariables: string[] = [];
  /** What the tag being read has named so far. */
  mentions: string[] = [];
  /** Whether the innermost `{block}` has had a `{$smarty.block.child}`. */
  callsChild = false;
  /** Smarty drops a line break at the start of a file too, unless the file has blocks. */
  swallowsLineBreak: boolean | "unless it has blocks" = "unless it has blocks";
  /** The text that lost a line break in that way. */
  shortenedStart: Text | undefined;
  stripping = false;
  /** The run that more stripped text would continue. */
  strippedRun: StrippedRun | undefined;
  /** Those that have been continued. */
  readonly dividedRuns: Set<StrippedRun> = new Set();
  /** Whether the text between tags is that of a string in double quotes. */
  quoted = false;
  readonly #lastAssigned = new Map<string | undefined, number>();
  #closedNames: Set<string> | undefined;

  constructor(unit: SmartyUnit, source: Source) {
    super(source, unit.options.delimiters ?? ["{", "}"]);
    this.unit = unit;
  }

  nested<Result>(parse: () => Result): Result {
    return this.unit.nested(this.source.span(this.offset), parse);
  }

  /** A chain of operators, keys or modifiers becomes a tree as deep as it is long. */
  checkChain(links: number): void {
    const { nesting } = this.unit.options.limits;
    if (links < nesting) return;
    throw errorAt(this.source.span(this.offset), "limit", `the expression is longer than limits.nesting (${nesting})`);
  }

  /** Takes an opening delimiter, or the two of a tag such as `{{/foreach}}`. */
  beginTag(): boolean {
    if (this.#isDoubled(this.offset)) this.take(this.open);
    return this.take(this.open) !== undefined;
  }

  /** Smarty runs a tag of control in doubled delimiters, so that slip stays in templates. */
  #isDoubled(start: number): boolean {
    CONTROL_TAG.lastIndex = start + 2 * this.open.length;
    return this.text.startsWith(this.open + this.open, start) && CONTROL_TAG.test(this.text);
  }

  /** Takes the closing delimiter of the tag that began at `start`. */
  endTag(start: number, usual: LineBreak, nocache = false): Head {
    const isDoubled = this.#isDoubled(start);
    const lineBreak = isDoubled ? "keeps" : usual;
    this.expect(this.close);
    if (isDoubled) this.expect(this.close);
    if (lineBreak !== "passes") {
      this.swallowsLineBreak = lineBreak === "swallows";
      this.strippedRun = undefined;
    }
    return { span: this.spanFrom(start), nocache, mentions: this.mentions };
  }

  variable(name: Expression, span: Span): Variable {
    const known = constantText(name);
    if (known === undefined) this.outline.readsAny = true;
    else {
      this.mentions.push(`$${known}`);
      if (!this.loopVariables.includes(known)) this.outline.reads.add(known);
    }
    return { kind: "variable", name, span };
  }

  /** Notes that a tag assigns the variable of that name. */
  assigned<Name extends Expression | undefined>(name: Name): Name {
    const known = constantText(name);
    if (known !== undefined) {
      this.outline.assigns.add(known);
      this.changed(known);
    } else if (name) this.mayAssignAny();
    return name;
  }

  changed(name: string): void {
    this.#lastAssigned.set(name, this.offset);
  }

  /** Notes a tag whose effect on the variables cannot be seen here. */
  mayAssignAny(): void {
    this.#lastAssigned.set(undefined, this.offset);
  }

  /** Whether no tag that was read after `offset` can change the variable. */
  isUnchangedSince(offset: number, name: string): boolean {
    return [name, undefined].every((key) => (this.#lastAssigned.get(key) ?? 0) < offset);
  }

  /** Whether the file has a closing tag of that name. */
  isClosedSomewhere(name: string): boolean {
    this.#closedNames ??= new Set(this.text.split(this.open).map((rest) => /^\s*\/(\w+)/.exec(rest)?.[1] ?? ""));
    return this.#closedNames.has(name);
  }

  /** A tag's name in the file's own delimiters, for messages. */
  show(name: string): string {
    return this.open + name + this.close;
  }
}
