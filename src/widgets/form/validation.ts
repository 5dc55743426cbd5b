import type { Attributes, Content } from "../markup.ts";
import { isListName, withoutList } from "../submission.ts";
import { type Field, type Fields, roleOf, takesInput } from "./fields.ts";
import type { Answer, Input } from "./input.ts";
import { answerText, type Check, type Context, checkOf, type FormRule, messagesOf, type Rule } from "./rules.ts";

interface BoundRule extends Check {
  readonly rule: Rule;
}

/** The elements that heed each constraint attribute. */
const HEEDED_BY: Readonly<Record<string, readonly string[]>> = {
  required: ["text", "password", "textarea", "select", "checkbox", "advcheckbox", "radio", "file"],
  minlength: ["text", "password", "textarea"],
  maxlength: ["text", "password", "textarea"],
  pattern: ["text", "password"],
  type: ["text"],
  accept: ["file"],
};

const isRequiring = ({ rule }: BoundRule): boolean => rule.type === "required";

/** What a group's rule counts: its elements, with those of one name as one. */
function membersOf(group: Field): Field[][] {
  const byName = new Map<string, Field[]>();
  for (const child of group.children.flatMap((field) => (field.children.length > 0 ? field.children : field))) {
    if (!takesInput(child)) continue;
    // Check boxes are counted one by one, even as a list.
    const key = child.element.type === "checkbox" ? child.id : child.name;
    byName.set(key, [...(byName.get(key) ?? []), child]);
  }
  return [...byName.values()];
}

/** Where only some of a group must pass, no single element has to. */
const bindsAll = ({ howMany }: Rule, group: Field): boolean => !howMany || howMany >= membersOf(group).length;

/** A form's rules and the errors that they found. */
export class Validation {
  /** By element name, without `[]`. */
  readonly errors: Map<string, Content> = new Map();
  readonly formRules: FormRule[] = [];
  readonly #rules = new Map<string, BoundRule[]>();
  readonly #fields: Fields;
  readonly #input: Input;

  constructor(fields: Fields, input: Input) {
    this.#fields = fields;
    this.#input = input;
  }

  add(rule: Rule): void {
    const check = checkOf(rule);
    const [name = ""] = [rule.element].flat().map((element) => withoutList(this.#fields.require(element)[0].name));
    this.#rules.set(name, [...this.#rulesOf(name), { ...check, rule }]);
  }

  /** Adds to `errors`. An element keeps its first. With `names`, only those are checked, and not the whole form. */
  run(names?: readonly string[]): void {
    const context: Context = {
      values: this.#input.values(this.#fields.all),
      textOf: (name) => answerText(this.#answers(this.#fields.find(name)).at(-1) ?? ""),
    };
    const report = (name: string, message: Content | undefined): void => {
      if (message !== undefined && !this.errors.has(name)) this.errors.set(name, message);
    };
    for (const name of names?.map(withoutList) ?? this.#rules.keys()) report(name, this.#fault(name, context));
    for (const rule of names ? [] : this.formRules) {
      for (const [name, message] of messagesOf(rule, context.values)) report(withoutList(name), message);
    }
  }

  /** A group is also required, or wrong, where one of its elements is. */
  isRequired(field: Field): boolean {
    const isOwn = this.#ownsName(field) && this.#rulesOf(field.name).some(isRequiring);
    return !field.isFrozen && (isOwn || field.children.some((child) => this.isRequired(child)));
  }

  errorOf(field: Field): Content | undefined {
    const own = this.#ownsName(field) && field.name ? this.errors.get(withoutList(field.name)) : undefined;
    return own ?? field.children.map((child) => this.errorOf(child)).find((error) => error !== undefined);
  }

  /** The rules that a browser can check, as attributes. Of two for one attribute, the first counts. */
  constraintsOf(field: Field): Attributes {
    const { element, name, parent } = field;
    const shared = parent ? this.#rulesOf(parent.name).filter(({ rule }) => bindsAll(rule, parent)) : [];
    const entries = [...(this.#ownsName(field) ? this.#rulesOf(name) : []), ...shared]
      .flatMap(({ constraints = {} }) => Object.entries(constraints))
      .filter(([attribute]) => HEEDED_BY[attribute]?.includes(element.type))
      .filter(([attribute]) => attribute !== "required" || element.type === "select" || !isListName(name));
    return Object.fromEntries(
      entries.filter(([key], index) => entries.findIndex(([other]) => other === key) === index),
    );
  }

  /** Radio buttons without names share their group's, whose rules and errors are the group's alone. */
  #ownsName(field: Field): boolean {
    return !field.parent || withoutList(field.name) !== field.parent.name;
  }

  #rulesOf(name: string): readonly BoundRule[] {
    return this.#rules.get(withoutList(name)) ?? [];
  }

  #answers(fields: readonly Field[]): Answer[] {
    return fields.flatMap((field) => this.#input.answers(field)).filter((answer) => answer !== "");
  }

  #fault(name: string, context: Context): Content | undefined {
    const fields = this.#fields.require(name);
    const members = roleOf(fields[0]) === "compound" ? membersOf(fields[0]) : [fields];
    const given = members.map((member) => this.#answers(member)).filter((answers) => answers.length > 0);
    // Only `required` objects to an element that is left empty.
    const rules = this.#rulesOf(name).filter((rule) => given.length > 0 || isRequiring(rule));
    return rules.find(({ rule, passes }) => {
      const passing = given.filter((answers) => answers.every((answer) => passes(answer, context)));
      const count = members.length === 1 && rule.howMany ? passing.flat().length : passing.length;
      return count < (rule.howMany || members.length);
    })?.rule.message;
  }
}
