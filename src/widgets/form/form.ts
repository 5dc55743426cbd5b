import { fail } from "../../../runtime/errors.ts";
import type { Raw } from "../../../runtime/raw.ts";
import { checkChoice } from "../../engine/options.ts";
import { type Attributes, attributeList, type Content, markup } from "../markup.ts";
import { checkSubmission, isEmpty, type Submission, withoutList } from "../submission.ts";
import { type Draw, drawWith, type Templates } from "../templates.ts";
import type { FormElement, FormValues, Scalar } from "./definition.ts";
import { Fields, family } from "./fields.ts";
import { Input } from "./input.ts";
import { type BlockOptions, BlockRenderer, type BlockTemplate } from "./it-dynamic.ts";
import { finishTag, layOut, startTag } from "./layout.ts";
import type { Model } from "./model.ts";
import { defaultsOf, elementOf, type OohElement, rulesOf } from "./ooh.ts";
import { type FormRule, type Rule, sizeRule } from "./rules.ts";
import { drawSingle, placeholdersOf } from "./single.ts";
import { type ArrayOptions, ArrayRenderer, type FormArray } from "./smarty-array.ts";
import { Validation } from "./validation.ts";
import { FORM_TEMPLATES, type FormViews } from "./views.ts";

export interface FormOptions {
  readonly name: string;
  /** "post" by default. */
  readonly method?: "get" | "post";
  /** The page's own address by default. */
  readonly action?: string;
  readonly attributes?: Attributes;
  readonly elements?: readonly FormElement[];
  readonly rules?: readonly (Rule | FormRule)[];
  readonly defaults?: Submission;
  /** Values that a submission cannot change. */
  readonly constants?: Submission;
  readonly requiredNote?: Content;
  /** In bytes, for each file. */
  readonly maxFileSize?: number;
  /** Whether `render` and `element` mirror the rules as attributes. True by default. */
  readonly constraints?: boolean;
  readonly templates?: Templates<FormViews>;
}

/** The form of one request, for templates that were written for QuickForm or OOH Forms. */
export class Form {
  readonly #options: FormOptions;
  readonly #fields: Fields;
  readonly #input = new Input();
  readonly #validation: Validation;
  readonly #draw: Draw<FormViews>;
  #hasFile = false;
  #isFrozen = false;

  constructor(options: FormOptions) {
    if (!options?.name) fail("bad-option", "a form needs a name");
    checkChoice("a form's method", options.method, ["get", "post"]);
    this.#options = options;
    this.#fields = new Fields(options.name);
    this.#validation = new Validation(this.#fields, this.#input);
    this.#draw = drawWith(FORM_TEMPLATES, options.templates);
    for (const element of options.elements ?? []) this.addElement(element);
    for (const rule of options.rules ?? []) this.addRule(rule);
    if (options.defaults) this.setDefaults(options.defaults);
    if (options.constants) this.setConstants(options.constants);
  }

  addElement(element: FormElement): this {
    const { maxFileSize } = this.#options;
    const elements = element.type === "group" ? [element.elements ?? []].flat() : [element];
    // PHP heeds this element only where it comes before the files.
    if (!this.#hasFile && elements.some(({ type }) => type === "file")) {
      this.#hasFile = true;
      if (maxFileSize) this.#fields.add({ type: "hidden", name: "MAX_FILE_SIZE", value: maxFileSize });
    }
    for (const field of family(this.#fields.add(element))) {
      if (maxFileSize && field.name && field.element.type === "file") this.addRule(sizeRule(field.name, maxFileSize));
      field.isFrozen ||= this.#isFrozen;
    }
    return this;
  }

  /** Adds an element and its rules from a description for OOH Forms. */
  addOohElement(element: OohElement): this {
    this.addElement(elementOf(element));
    this.#input.defaults.push(defaultsOf(element));
    for (const rule of rulesOf(element)) this.addRule(rule);
    return this;
  }

  addRule(rule: Rule | FormRule): this {
    if (typeof rule === "function") this.#validation.formRules.push(rule);
    else this.#validation.add(rule);
    return this;
  }

  setDefaults(values: Submission): this {
    this.#input.defaults.unshift(checkSubmission(values));
    return this;
  }

  setConstants(values: Submission): this {
    this.#input.constants.unshift(checkSubmission(values));
    return this;
  }

  /** Takes what the user sent, and forgets earlier errors. For a "get" form, an empty query is no submission. */
  submit(values: Submission): this {
    const isFirstVisit = isEmpty(checkSubmission(values)) && this.#options.method === "get";
    this.#input.submitted = isFirstVisit ? undefined : values;
    this.#validation.errors.clear();
    return this;
  }

  get isSubmitted(): boolean {
    return this.#input.submitted !== undefined;
  }

  /** True where the form was submitted and has no errors. With `names`, only those elements' rules run. */
  validate(names?: readonly string[]): boolean {
    if (this.isSubmitted) this.#validation.run(names);
    return this.isSubmitted && this.#validation.errors.size === 0;
  }

  /** Nested as the names are. It has only the form's own elements, and only choices that the form offers. */
  get values(): FormValues {
    return this.#input.values(this.#fields.all);
  }

  /** Messages by element name. */
  get errors(): ReadonlyMap<string, Content> {
    return this.#validation.errors;
  }

  /** The name "" is the form as a whole. */
  setError(name: string, message: Content): this {
    if (name !== "") this.#fields.require(name);
    this.#validation.errors.set(withoutList(name), message);
    return this;
  }

  /** Shows the named elements, or all, as text. Hidden inputs send their values again. */
  freeze(names?: readonly string[]): this {
    const fields = names?.flatMap((name) => this.#fields.require(name)) ?? this.#fields.top;
    for (const field of fields.flatMap(family)) field.isFrozen = true;
    this.#isFrozen ||= !names;
    return this;
  }

  /** The whole form in the default layout. */
  render(): Raw {
    return layOut(this.#model(), this.#options.constraints ?? true);
  }

  /** Fills an `IT` or `Sigma` template by the ITDynamic convention. */
  renderInto(template: BlockTemplate, options: BlockOptions = {}): void {
    new BlockRenderer(this.#model(), template, options).fill();
  }

  /** What Smarty form templates read. */
  toArray(options: ArrayOptions = {}): FormArray {
    return new ArrayRenderer(this.#model(), options).toArray();
  }

  /** The opening tag. */
  start(): Raw {
    return startTag(this.#model());
  }

  /** `which` is the value of a radio button or check box, the caption of a button, or the index in a list of texts. */
  element(name: string, which?: Scalar): Raw {
    return drawSingle(this.#model(), name, which, this.#options.constraints ?? true);
  }

  /** The hidden elements and the closing tag. */
  finish(): Raw {
    return finishTag(this.#model());
  }

  /** `form_start`, `form_finish`, and `NAME_html`, `NAME_label` and `NAME_error` for each element. */
  toPlaceholders(): Record<string, Raw> {
    return placeholdersOf(this.#model(), this.#options.constraints ?? true);
  }

  #model(): Model {
    const { name, action, method = "post", attributes, requiredNote } = this.#options;
    const enctype = this.#hasFile ? { enctype: "multipart/form-data" } : {};
    return {
      fields: this.#fields,
      input: this.#input,
      validation: this.#validation,
      draw: this.#draw,
      attributes: attributeList({ action, method, name, id: name, ...attributes, ...enctype }),
      requiredNote: requiredNote === undefined ? this.#draw("requiredNote", {}) : markup(requiredNote),
      isFrozen: this.#isFrozen,
    };
  }
}
