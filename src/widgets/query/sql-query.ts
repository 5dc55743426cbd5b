import { entriesOf } from "../../../runtime/collections.ts";
import { fail } from "../../../runtime/errors.ts";
import type { Raw } from "../../../runtime/raw.ts";
import { checkChoice } from "../../engine/options.ts";
import type { FormElement, Options } from "../form/definition.ts";
import { Form, type FormOptions } from "../form/form.ts";
import { type Content, markup } from "../markup.ts";
import { checkSubmission, type Submission, textOf, valuesAt } from "../submission.ts";
import { type Draw, drawWith, type Templates } from "../templates.ts";
import { type Condition, DATABASES, OPERATORS, type Where, whereOf } from "./where.ts";
import { LANGUAGES, type QueryWords } from "./words.ts";

export interface QueryViews {
  query: {
    readonly start: Raw;
    readonly finish: Raw;
    readonly title: Raw;
    /** The controls of each condition. */
    readonly conditions: readonly (readonly Raw[])[];
    readonly buttons: readonly Raw[];
  };
}

export interface SqlQueryOptions extends Pick<FormOptions, "method" | "action" | "attributes"> {
  /** The only columns that a condition can name: a list, or labels by name. */
  readonly columns: readonly string[] | Readonly<Record<string, Content>>;
  /** Begins the names of all controls, so that a page can have several queries. "query" by default. */
  readonly name?: string;
  /** "en" by default. */
  readonly language?: keyof typeof LANGUAGES | QueryWords;
  /** Decides quotes and placeholders. "sqlite" by default. */
  readonly database?: keyof typeof DATABASES;
  /** How many the form begins with. 1 by default. */
  readonly conditions?: number;
  /** 20 by default. */
  readonly maxConditions?: number;
  /** Whether it has buttons for more and fewer conditions. True by default. */
  readonly variable?: boolean;
  readonly inputSize?: number;
  readonly inputMax?: number;
  readonly templates?: Templates<QueryViews>;
}

const TEMPLATES: Readonly<Record<keyof QueryViews, string>> = {
  query: `{$start}
<fieldset class="query">
<legend>{$title}</legend>
{foreach $conditions as $controls}<div class="condition">{foreach $controls as $control}{$control} {/foreach}</div>
{/foreach}<div class="buttons">{foreach $buttons as $button}{$button} {/foreach}</div>
</fieldset>
{$finish}
`,
};

const JOINS = ["and", "or"] as const;

/** PHPLIB's `Sql_Query`. All its state is in the submission, so it needs no session and one serves every request. */
export class SqlQuery {
  readonly #options: SqlQueryOptions;
  readonly #name: string;
  readonly #columns: ReadonlyMap<string, Content>;
  readonly #words: QueryWords;
  readonly #most: number;
  readonly #draw: Draw<QueryViews>;

  constructor(options: SqlQueryOptions) {
    const { columns, name = "query", language = "en", conditions = 1, maxConditions = 20 } = options;
    checkChoice("database", options.database, Object.keys(DATABASES));
    if (typeof language === "string") checkChoice("language", language, Object.keys(LANGUAGES));
    this.#options = options;
    this.#name = name;
    this.#columns = new Map(
      entriesOf(columns).map(([key, label]) => [`${Array.isArray(columns) ? label : key}`, label as Content]),
    );
    if (this.#columns.size === 0) fail("bad-option", "a query needs at least one column");
    this.#words = typeof language === "string" ? LANGUAGES[language] : language;
    this.#most = Math.max(conditions, maxConditions);
    this.#draw = drawWith(TEMPLATES, options.templates);
  }

  /** Undefined where no value was typed. Throws `bad-query` for a column or comparison that the form does not offer. */
  where(submitted: Submission): Where | undefined {
    const conditions = this.#rows(submitted).flatMap((row): Condition[] => {
      const value = this.#read(submitted, `value_${row}`);
      if (!value) return [];
      const choice = <Choice extends string>(part: string, choices: readonly Choice[], fallback?: Choice): Choice => {
        const sent = this.#read(submitted, `${part}_${row}`) ?? fallback;
        const found = choices.find((offered) => offered === sent);
        return found ?? fail("bad-query", `condition ${row} has a ${part} that the form does not offer`);
      };
      const column = choice("column", [...this.#columns.keys()]);
      return [{ join: choice("join", JOINS, "and"), column, operator: choice("comparison", OPERATORS), value }];
    });
    return conditions.length > 0 ? whereOf(conditions, DATABASES[this.#options.database ?? "sqlite"]) : undefined;
  }

  /** The form, with what was submitted, and grown or shrunk where a button asked for that. */
  render(submitted: Submission = {}): Raw {
    const { method = "get", action, attributes, variable = true } = this.#options;
    const rows = this.#rows(submitted);
    const form = new Form({ name: this.#name, method, action, attributes }).submit(submitted);
    form.addElement({ type: "hidden", name: this.#field("count") });
    form.setConstants({ [this.#field("count")]: rows.length });
    const show = (element: FormElement): Raw => form.addElement(element).element(element.name ?? "");
    const button = (word: "search" | "more" | "fewer", disabled = false): Raw =>
      show({ type: "submit", name: this.#field(word), value: this.#words[word], attributes: { disabled } });
    const conditions = rows.map((row) => this.#controls(row).map(show));
    // The first button is the one that Enter presses.
    const buttons = [button("search")];
    if (variable) buttons.push(button("more", rows.length >= this.#most), button("fewer", rows.length <= 1));
    const title = markup(this.#words.title);
    return this.#draw("query", { start: form.start(), finish: form.finish(), title, conditions, buttons });
  }

  #controls(row: number): FormElement[] {
    const words = this.#words;
    const { inputSize: size, inputMax: maxlength } = this.#options;
    const select = (part: string, label: string, options: Options): FormElement => ({
      type: "select",
      name: this.#field(`${part}_${row}`),
      options,
      attributes: { "aria-label": `${label} ${row}` },
    });
    const worded = (keys: readonly (keyof QueryWords)[]): Options => new Map(keys.map((key) => [key, words[key]]));
    const attributes = { size, maxlength, "aria-label": `${words.value} ${row}` };
    return [
      ...(row > 1 ? [select("join", words.join, worded(JOINS))] : []),
      select("column", words.column, this.#columns),
      select("comparison", words.operator, worded(OPERATORS)),
      { type: "text", name: this.#field(`value_${row}`), attributes },
    ];
  }

  /** The conditions' numbers, from 1. */
  #rows(submitted: Submission): number[] {
    const { conditions = 1, variable = true } = this.#options;
    checkSubmission(submitted);
    const pressed = (button: string): number => (this.#read(submitted, button) === undefined ? 0 : 1);
    const sent = Number.parseInt(this.#read(submitted, "count") ?? "", 10) || conditions;
    const wanted = variable ? sent + pressed("more") - pressed("fewer") : conditions;
    return Array.from({ length: Math.max(1, Math.min(wanted, this.#most)) }, (_, index) => index + 1);
  }

  #field(part: string): string {
    return `${this.#name}[${part}]`;
  }

  #read(submitted: Submission, part: string): string | undefined {
    const values = valuesAt(submitted, this.#field(part));
    return values && textOf(values.at(-1));
  }
}
