import { member } from "../../../runtime/member.ts";
import type { Raw } from "../../../runtime/raw.ts";
import { raw } from "../../../runtime/text.ts";
import { GLOBAL } from "../../dialects/blocks/syntax.ts";
import { type Content, markup, shielded } from "../markup.ts";
import { withoutList } from "../submission.ts";
import { Controls } from "./controls.ts";
import { type Field, family, isOwnMarkup, isVisible, labelsOf } from "./fields.ts";
import { hasRequired, type Model } from "./model.ts";

/** An `IT` or a `Sigma` with its template loaded. */
export interface BlockTemplate {
  currentBlock: string;
  setVariable(name: string, value: unknown): void;
  parse(block: string): unknown;
  touchBlock(block: string): unknown;
  blockExists(block: string): boolean;
  placeholderExists(placeholder: string, block: string): string;
}

export interface BlockOptions {
  /** Block names by element name. */
  readonly elementBlocks?: Readonly<Record<string, string>> | undefined;
  /** "qf_header" by default. */
  readonly headerBlock?: string | undefined;
  /** Whether the rules are mirrored as attributes, which QuickForm does not do. */
  readonly constraints?: boolean | undefined;
}

const MAIN_LOOP = "qf_main_loop";
const ERROR_LOOP = "qf_error_loop";

/** Blocks of the convention itself, which an element named `errors` or `header` must not be drawn in. */
const STRUCTURAL = /^qf_(errors|header|required_note)$|_(loop|required|error)$/;

/** Other braces stay, as in QuickForm's output. */
const inert = (html: Raw): Raw => shielded(html, /\{(?=[\w.:-]+\})/g);

/** Fills a template by QuickForm's ITDynamic convention. */
export class BlockRenderer {
  readonly #model: Model;
  readonly #template: BlockTemplate;
  readonly #options: BlockOptions;
  readonly #controls: Controls;

  constructor(model: Model, template: BlockTemplate, options: BlockOptions) {
    this.#model = model;
    this.#template = template;
    this.#options = options;
    this.#controls = new Controls(model, { constraints: options.constraints, asQuickForm: true });
  }

  fill(): void {
    const template = this.#template;
    const { currentBlock } = template;
    // IT takes only the variables of the current block.
    template.currentBlock = GLOBAL;
    try {
      for (const field of this.#model.fields.top) this.#field(field);
      this.#listUnplacedErrors();
      if (hasRequired(this.#model)) template.setVariable("qf_required_note", this.#model.requiredNote);
      template.setVariable("qf_attributes", inert(this.#model.attributes));
      template.setVariable("qf_javascript", "");
    } finally {
      template.currentBlock = currentBlock;
    }
  }

  #field(field: Field): void {
    const { type } = field.element;
    if (type === "html") return;
    for (const member of family(field)) {
      if (!isVisible(member)) this.#show("qf_hidden_loop", "qf_hidden", this.#html(member));
    }
    if (!isVisible(field)) return;
    if (type === "header") {
      const block = this.#chosenBlock(field) ?? this.#options.headerBlock ?? "qf_header";
      this.#show(block, "qf_header", this.#html(field));
    } else if (type === "group") this.#group(field, this.#blockOf(field, "qf"));
    else this.#element(field, this.#blockOf(field, "qf"));
    this.#template.parse(MAIN_LOOP);
  }

  #group(group: Field, block: string): void {
    this.#status(group, block);
    for (const [index, child] of group.children.filter(isVisible).entries()) {
      const childBlock = this.#blockOf(child, block);
      if (index > 0) this.#offer(childBlock, "qf_separator", group.gaps[index]);
      this.#element(child, childBlock);
      this.#template.parse(`${block}_loop`);
    }
    this.#labels(group, block, "qf_group_label");
    this.#template.parse(block);
  }

  #element(field: Field, block: string): void {
    this.#status(field, block);
    this.#labels(field, block, "qf_label");
    this.#show(block, "qf_element", this.#html(field));
  }

  #status(field: Field, block: string): void {
    const { validation } = this.#model;
    const template = this.#template;
    if (validation.isRequired(field) && template.blockExists(`${block}_required`)) {
      template.touchBlock(`${block}_required`);
    }
    // A group shows the errors of its elements.
    const error = field.parent ? undefined : validation.errorOf(field);
    if (error === undefined) return;
    // Left for the next block that has the placeholder, which in a group may be an element's, as in QuickForm.
    if (template.blockExists(`${block}_error`)) template.setVariable("qf_error", inert(markup(error)));
    else this.#listError(error);
  }

  #labels(field: Field, block: string, placeholder: string): void {
    const [label = raw(""), ...others] = labelsOf(field).map(inert);
    this.#offer(block, placeholder, label);
    for (const [index, other] of others.entries()) {
      const suffix = `_label_${index + 2}`;
      if (this.#template.blockExists(`${block}${suffix}`)) this.#show(`${block}${suffix}`, `qf${suffix}`, other);
    }
  }

  /** Errors of the whole form and of hidden elements have no block of their own. */
  #listUnplacedErrors(): void {
    const { fields, validation } = this.#model;
    for (const [name, error] of validation.errors) {
      const isPlaced = fields.find(name).some((field) => isVisible(field.parent ?? field));
      if (!isPlaced) this.#listError(error);
    }
  }

  #listError(error: Content): void {
    if (this.#template.blockExists(ERROR_LOOP)) this.#show(ERROR_LOOP, "qf_error", inert(markup(error)));
  }

  #chosenBlock({ name }: Field): string | undefined {
    const block = member(this.#options.elementBlocks, name);
    return typeof block === "string" && this.#template.blockExists(block) ? block : undefined;
  }

  #blockOf(field: Field, prefix: string): string {
    const candidates = [field.element.type, withoutList(field.name)].map((suffix) => `${prefix}_${suffix}`);
    const found = candidates.find((block) => !STRUCTURAL.test(block) && this.#template.blockExists(block));
    return this.#chosenBlock(field) ?? found ?? `${prefix}_element`;
  }

  #html(field: Field): Raw {
    const html = this.#controls.html(field);
    return isOwnMarkup(field) ? html : inert(html);
  }

  /** A value that this block does not use up would make another one appear. */
  #offer(block: string, placeholder: string, value: Raw | undefined): void {
    if (this.#template.placeholderExists(placeholder, block)) this.#template.setVariable(placeholder, value);
  }

  #show(block: string, placeholder: string, value: Raw): void {
    this.#template.setVariable(placeholder, value);
    this.#template.parse(block);
  }
}
