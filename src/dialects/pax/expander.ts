import type { Unit } from "../../ir/index.ts";
import { errorAt } from "../../source/diagnostics.ts";
import { partOf, type Span, textOf } from "../../source/source.ts";
import { belowHeading, type Code, normalized, type Passage, splitAt, trimmed, verbatim } from "./passage.ts";
import { openPath, type Project } from "./project.ts";
import { type Scanner, scannerFor, type Token } from "./scanner.ts";
import type { Node } from "./syntax.ts";
import type { Tag } from "./tag-file.ts";

/** What the names in a passage mean. */
export interface Surroundings {
  /** The menu item whose layout this is. */
  readonly item?: ReadonlyMap<string, Span> | undefined;
  /** The values of a tag's parameters, with the surroundings that they were written in. */
  readonly parameters?: ReadonlyMap<string, readonly [Passage, Surroundings]> | undefined;
  /** phpCMS goes through the tag file twice, replacing each tag in turn. This text was put in at that step. */
  readonly step: number;
  /** In a PAXINC file, the project's tags and variables do not apply, and braces that nothing fills stay. */
  readonly isIncluded: boolean;
}

/** A PAX tag such as PAXINC, or a placeholder with attributes such as `{MENU NAME="MAIN"}`. */
export type Directive = (page: Expander, argument: Span, tag: Span) => void;

export const OUTERMOST: Surroundings = { step: -1, isIncluded: false };

/** What a passage costs beside its length, so that no chain of empty ones is free. */
const PASSAGE_COST = 32;

/** Turns a template into nodes by replacing, from left to right, all that is known while compiling. */
export class Expander {
  readonly unit: Unit;
  readonly project: Project;
  /** Undefined where the data alone fills the template. */
  readonly content: ReadonlyMap<string, Span> | undefined;
  readonly nodes: Node[] = [];
  readonly #directives: ReadonlyMap<string, Directive>;
  readonly #scan: Scanner;
  readonly #openFields = new Set<Span>();
  readonly #blocks = new Map<string, Span>();
  readonly #counts = new Map<Directive, number>();
  #size = 0;

  constructor(unit: Unit, project: Project, content: Expander["content"], directives: ReadonlyMap<string, Directive>) {
    this.unit = unit;
    this.project = project;
    this.content = content;
    this.#directives = directives;
    this.#scan = scannerFor(project.tags);
  }

  text(span: Span, text: string): void {
    if (text !== "") this.nodes.push({ kind: "text", span, text });
  }

  /** How often the directive has asked before, on this page. */
  count(directive: Directive): number {
    const count = this.#counts.get(directive) ?? 0;
    this.#counts.set(directive, count + 1);
    return count;
  }

  open(path: string, at: Span): Span {
    return openPath(this.unit, path, at, this.project.variables);
  }

  /** Counts text that goes into the page, so that files and tags which multiply one another meet a limit. */
  spend(span: Span): void {
    const { sourceSize } = this.unit.options.limits;
    if (this.#size > sourceSize) throw errorAt(span, "limit", `the page grows past limits.sourceSize (${sourceSize})`);
    this.#size += span.end - span.start + PASSAGE_COST;
  }

  /** A content file's template is read line by line, as phpCMS does; one that is rendered by itself stays as it is. */
  template(file: Span): void {
    const span = partOf(file, 0, textOf(file).trimEnd().length);
    this.expand(this.content ? { span, lines: "trimmed", hasComments: false } : verbatim(file));
  }

  expand(passage: Passage, around: Surroundings = OUTERMOST): void {
    this.spend(passage.span);
    const { isIncluded, parameters, step } = around;
    const tokens = this.#scan(passage.span, {
      hasComments: passage.hasComments,
      variables: isIncluded ? [] : [...(parameters?.keys() ?? []), ...this.project.variables.keys()],
      allows: (tag) => !isIncluded && tag.index + this.project.tags.length > step,
    });
    this.unit.nested(passage.span, () => {
      for (const token of tokens) this.#replace(token, passage, around);
    });
  }

  #replace(token: Token, passage: Passage, around: Surroundings): void {
    const { span } = token;
    switch (token.kind) {
      case "text":
        this.text(span, normalized(textOf(span), passage));
        break;
      case "field":
        this.#field(token.name, span, around);
        break;
      case "variable": {
        const parameter = around.parameters?.get(token.name);
        if (parameter) this.expand(...parameter);
        else this.text(span, this.project.variables.get(token.name) ?? "");
        break;
      }
      case "tag":
        this.#tag(token.tag, { ...passage, span: token.values }, span, around);
        break;
      case "directive":
        this.#directives.get(token.name)?.(this, token.argument, span);
        break;
      case "code":
        this.#code(token.code);
        break;
      case "comment":
        break;
    }
  }

  #tag({ index, parameters: names, body }: Tag, values: Passage, at: Span, around: Surroundings): void {
    const spans = splitAt(values.span, ",");
    const valueAt = (place: number): Passage => ({ ...values, span: spans[place] ?? partOf(at, 0) });
    const parameters = new Map(names.map((name, place) => [name, [valueAt(place), around] as const]));
    const step = index > around.step ? index : index + this.project.tags.length;
    this.expand({ span: { ...body, via: at }, lines: "joined", hasComments: true }, { ...around, parameters, step });
  }

  #field(name: string, at: Span, { item, isIncluded }: Surroundings): void {
    const cell = item?.get(name);
    const value = cell ?? this.content?.get(name);
    if (!value) {
      this.nodes.push({ kind: "field", span: at, name, fallback: isIncluded ? textOf(at) : "" });
    } else if (!cell && name.startsWith("SCRIPT")) {
      const path = trimmed(value);
      this.#code({ language: "PAXPHP", name, span: this.open(textOf(path), path), tag: path, isFile: true });
    } else if (!this.#openFields.has(value)) {
      this.#openFields.add(value);
      this.expand({ span: belowHeading(value), lines: "trimmed", hasComments: true });
      this.#openFields.delete(value);
    }
  }

  /** One block may appear many times, as a DYNATAG does, but no two blocks may share a name. */
  #code(code: Code): void {
    const first = this.#blocks.get(code.name) ?? code.tag;
    this.#blocks.set(code.name, first);
    if (first.source.name !== code.tag.source.name || first.start !== code.tag.start) {
      const { file, line } = first.source.position(first.start);
      this.unit.report(errorAt(code.tag, "syntax", `the block name "${code.name}" is already used at ${file}:${line}`));
    }
    if (code.isFile) this.spend(code.span);
    this.nodes.push({ kind: "code", code });
  }
}
