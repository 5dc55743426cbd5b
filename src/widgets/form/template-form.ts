import type { Raw } from "../../../runtime/raw.ts";
import { raw } from "../../../runtime/text.ts";
import { type Content, markup, shielded } from "../markup.ts";
import { checkSubmission, type Submission, textOf, valuesAt } from "../submission.ts";
import type { FormValues } from "./definition.ts";
import { Form, type FormOptions } from "./form.ts";

type Awaitable<Result> = Result | Promise<Result>;

/** Tells this form's submissions from those of others on the page. */
const MARKER = "form_name";

/** PHPLIB's `tpl_form`: a subclass sets up, checks and processes one form, and the application asks for the result. */
export abstract class TemplateForm<Values = FormValues> {
  /** Shared with the application, and with other forms that build the result step by step. */
  protected values: Values;
  readonly #options: FormOptions;
  #form: Form | undefined;

  constructor(options: FormOptions, values: Values) {
    this.#options = options;
    this.values = values;
  }

  /** Set up on first use, when the subclass has its own fields. */
  get form(): Form {
    if (!this.#form) {
      const { name } = this.#options;
      const form = new Form(this.#options).addElement({ type: "hidden", name: MARKER });
      this.setupFields(form.setConstants({ [MARKER]: name }));
      this.#form = form;
    }
    return this.#form;
  }

  /** The first error's message. */
  get error(): Content | undefined {
    return this.form.errors.values().next().value;
  }

  /** The shared values once the form is done with, or undefined where it must be displayed. */
  async getValues(submitted: Submission = {}): Promise<Values | undefined> {
    const isOurs = textOf(valuesAt(checkSubmission(submitted), MARKER)?.at(-1)) === this.#options.name;
    const isValid = isOurs && (await this.#validate(submitted));
    const isDone = await (isValid ? this.processInput(this.form.values) : this.processDefault());
    return isDone ? this.values : undefined;
  }

  /** The default layout, or `template` with the form's placeholders and `error`. */
  display(template?: (placeholders: Record<string, Raw>) => string | Raw): Raw {
    if (!template) return this.form.render();
    return raw(template({ ...this.form.toPlaceholders(), error: shielded(markup(this.error)) }));
  }

  /** What the user entered, to keep for `setDefaultValues`. */
  getDefaultValues(): FormValues {
    const { [MARKER]: _marker, ...values } = this.form.values;
    return values;
  }

  setDefaultValues(values: Submission): void {
    this.form.setDefaults(values);
  }

  protected abstract setupFields(form: Form): void;

  /** Runs once the rules pass. A message refuses the input. */
  protected validateInput(_input: FormValues): Awaitable<Content | undefined> {
    return undefined;
  }

  /** Runs on valid input. False displays the form again. By default the input is merged into `values`. */
  protected processInput(_input: FormValues): Awaitable<boolean> {
    this.values = { ...this.values, ...this.getDefaultValues() };
    return true;
  }

  /** Runs where there is no valid input. True skips the form. */
  protected processDefault(): Awaitable<boolean> {
    return false;
  }

  async #validate(submitted: Submission): Promise<boolean> {
    const { form } = this;
    if (!form.submit(submitted).validate()) return false;
    const message = await this.validateInput(form.values);
    if (message !== undefined) form.setError("", message);
    return form.errors.size === 0;
  }
}
