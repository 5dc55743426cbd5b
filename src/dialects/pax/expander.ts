import type { Unit } from "../../ir/index.ts";
import { errorAt, within } from "../../source/diagnostics.ts";
import type { Span } from "../../source/source.ts";
import { splitAt } from "./menu-file.ts";
import {
  belowHeading,
  CODE_START,
  type Code,
  FIELD_NAME,
  normalized,
  type Passage,
  partOf,
  readCode,
  textOf,
  trimmed,
} from "./passage.ts";
import { openPath, type Project } from "./project.ts";
import type { Node } from "./syntax.ts";
import type { Tag } from "./tag-file.ts";

/** What the names in a passage mean. */
export interface Surroundings {
  /** The menu item whose layout this is. */
  readonly item?: ReadonlyMap<string, Span> | undefined;
  /** The values of a tag's parameters, with the surroundings that they were written in. */
  readonly parameters?: ReadonlyMap<string, readonly [Passage, Surroundings]> | undefined;
  /** The tags and fields being replaced, which stay as they are inside themselves. */
  readonly open: ReadonlySet<Tag | Span>;
  /** In a PAXINC file, the project's tags and variables do not apply, and braces that nothing fills stay. */
  readonly isIncluded: boolean;
}

/** A PAX tag such as PAXINC, or a placeholder with attributes such as `{MENU NAME="MAIN"}`. */
export type Directive = (page: Expander, argument: Span, tag: Span, around: Surroundings) => void;

export const OUTERMOST: Surroundings = { open: new Set(), isIncluded: false };

const quoted = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

/** Turns a template into nodes by replacing, from left to right, all that is known while compiling. */
export class Expander {
  readonly unit: Unit;
  readonly project: Project;
  /** Undefined where the data alone fills the template. */
  readonly content: ReadonlyMap<string, Span> | undefined;
  readonly nodes: Node[] = [];
  readonly #directives: ReadonlyMap<string, Directive>;
  readonly #tags = new Map<string, Tag>();
  readonly #patterns: Readonly<Record<"page" | "included", RegExp>>;
  readonly #blocks = new Map<string, Span>();
  readonly #counts = new Map<Directive, number>();
  #size = 0;

  constructor(unit: Unit, project: Project, content: Expander["content"], directives: ReadonlyMap<string, Directive>) {
    this.unit = unit;
    this.project = project;
    this.content = content;
    this.#directives = directives;
    for (const tag of project.tags) if (!this.#tags.has(tag.opening)) this.#tags.set(tag.opening, tag);
    const common = [
      "(?<comment>(?<=\\n);.*\\r?\\n?)",
      CODE_START,
      "<!--\\s+(?<pax>PAX[A-Z]+)(?=\\s)",
      `\\{(?<field>${FIELD_NAME})\\}`,
    ];
    const tags = this.#tags.size > 0 ? [`(?<tag>${[...this.#tags.keys()].map(quoted).join("|")})`] : [];
    const own = ["\\{(?<word>MENU|TEMPLATE)\\s(?<attributes>[^{}]*)\\}", "(?<variable>\\$\\w+)", ...tags];
    this.#patterns = {
      page: new RegExp([...common, ...own].join("|"), "gu"),
      included: new RegExp(common.join("|"), "gu"),
    };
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

  /** A page's template is read line by line, as phpCMS does; one that is rendered by itself stays as it is. */
  template(file: Span, around: Surroundings): void {
    if (!this.content) this.expand({ span: file, lines: "verbatim", hasComments: false }, around);
    else
      this.expand(
        { span: partOf(file, 0, textOf(file).trimEnd().length), lines: "trimmed", hasComments: false },
        around,
      );
  }

  expand(passage: Passage, around: Surroundings): void {
    const { span } = passage;
    const text = textOf(span);
    const pattern = this.#patterns[around.isIncluded ? "included" : "page"];
    const unclosed = new Set<string>();
    let copied = 0;
    this.#spend(span);
    this.unit.nested(span, () => {
      for (let position = 0; ; ) {
        pattern.lastIndex = position;
        const match = pattern.exec(text);
        if (!match) break;
        const found = this.#recognize(match, passage, around, unclosed);
        position = found?.end ?? match.index + String.fromCodePoint(match[0].codePointAt(0) ?? 0).length;
        if (!found) continue;
        this.text(partOf(span, copied, match.index), normalized(text.slice(copied, match.index), passage));
        copied = position;
        found.replace();
      }
      this.text(partOf(span, copied, text.length), normalized(text.slice(copied), passage));
    });
  }

  /** Where the construct at the match ends, and how to replace it. Undefined where it is only text. */
  #recognize(
    match: RegExpExecArray,
    passage: Passage,
    around: Surroundings,
    unclosed: Set<string>,
  ): { end: number; replace(): void } | undefined {
    const { comment, language, pax, field, word, attributes = "", variable, tag } = match.groups ?? {};
    const end = match.index + match[0].length;
    const spanTo = (last: number): Span => partOf(passage.span, match.index, last);
    const closingOf = (closing: string): number => {
      const index = unclosed.has(closing) ? -1 : match.input.indexOf(closing, end);
      if (index < 0) unclosed.add(closing);
      return index;
    };

    if (comment !== undefined) return passage.hasComments ? { end, replace: () => {} } : undefined;
    if (field) return { end, replace: () => this.#field(field, spanTo(end), around) };
    if (variable) return this.#variable(variable, match.index, passage, around);
    if (language) {
      const code = readCode(passage.span, match);
      return { end: code.tag.end - passage.span.start, replace: () => this.#code(code) };
    }
    const directive = this.#directives.get(pax ?? word ?? "");
    if (directive) {
      const last = pax ? closingOf("-->") : end - 1;
      if (last < 0) throw errorAt(spanTo(end), "syntax", `this ${pax} is not closed`, 'end it with "-->"');
      const whole = spanTo(last + (pax ? 3 : 1));
      const argument = partOf(passage.span, pax ? end : last - attributes.length, last);
      return { end: whole.end - passage.span.start, replace: () => directive(this, argument, whole, around) };
    }

    const definition = this.#tags.get(tag ?? "");
    if (!definition || around.open.has(definition)) return undefined;
    const last = definition.parameters.length > 0 ? closingOf(definition.closing) : end;
    if (last < 0) return undefined;
    const whole = last + definition.closing.length;
    const values = splitAt(partOf(passage.span, end, last), ",").map((span) => ({ ...passage, span }));
    return { end: whole, replace: () => this.#tag(definition, values, spanTo(whole), around) };
  }

  /** The longest parameter or project variable that the word starts with. */
  #variable(
    word: string,
    start: number,
    passage: Passage,
    around: Surroundings,
  ): { end: number; replace(): void } | undefined {
    const { variables } = this.project;
    const names = [...(around.parameters?.keys() ?? []), ...Array.from(variables.keys(), (name) => `$${name}`)];
    const [name] = names
      .filter((name) => name !== "" && word.startsWith(name))
      .sort((left, right) => right.length - left.length);
    if (!name) return undefined;
    const end = start + name.length;
    const parameter = around.parameters?.get(name);
    const replace = (): void =>
      parameter
        ? this.expand(...parameter)
        : this.text(partOf(passage.span, start, end), variables.get(name.slice(1)) ?? "");
    return { end, replace };
  }

  #tag(tag: Tag, values: readonly Passage[], at: Span, around: Surroundings): void {
    const nothing: Passage = { span: partOf(at, 0, 0), lines: "verbatim", hasComments: false };
    const parameters = new Map(
      tag.parameters.map((name, index) => [name, [values[index] ?? nothing, around] as const]),
    );
    const inner = { ...around, parameters, open: new Set(around.open).add(tag) };
    this.expand({ span: { ...tag.body, via: at }, lines: "joined", hasComments: true }, inner);
  }

  #field(name: string, at: Span, around: Surroundings): void {
    const value = around.item?.get(name) ?? this.content?.get(name);
    if (!value) {
      this.nodes.push({ kind: "field", span: at, name, fallback: around.isIncluded ? textOf(at) : "" });
    } else if (name.startsWith("SCRIPT") && !around.item?.has(name)) {
      const path = trimmed(value);
      const span = within(at, () => this.open(textOf(path), path));
      this.nodes.push({ kind: "code", code: { language: "PAXPHP", name, span, tag: path, isFile: true } });
    } else if (!around.open.has(value)) {
      const inner = { open: new Set(around.open).add(value), isIncluded: false };
      this.expand({ span: belowHeading(value), lines: "trimmed", hasComments: true }, inner);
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
    this.nodes.push({ kind: "code", code });
  }

  /** Tags that multiply one another run into the limit. Even an empty passage has a price. */
  #spend(span: Span): void {
    const { sourceSize } = this.unit.options.limits;
    this.#size += span.end - span.start + 32;
    if (this.#size > sourceSize) throw errorAt(span, "limit", `the page grows past limits.sourceSize (${sourceSize})`);
  }
}
