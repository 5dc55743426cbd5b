import { member } from "../../../runtime/member.ts";
import { toBool } from "../../../runtime/php/index.ts";
import { isListName, pathOf, type Submission, textOf, valuesAt, withoutList } from "../submission.ts";
import { partOf } from "./date.ts";
import type { FormValues, Upload } from "./definition.ts";
import { type Field, isMultiple, takesInput } from "./fields.ts";
import { type Entry, nest } from "./nest.ts";

type Items = readonly unknown[];

/** One thing that the user entered, chose or uploaded. */
export type Answer = string | Upload;

/** Where a form's values come from. Constants win over what was submitted, and that over defaults. */
export class Input {
  /** Later ones first. */
  readonly constants: Submission[] = [];
  readonly defaults: Submission[] = [];
  submitted: Submission | undefined;

  /** What the field shows, or undefined. */
  shown(field: Field): Items | undefined {
    const sent = this.#sent(field);
    if (sent || (this.submitted && isSilentWhenEmpty(field))) return sent;
    return firstIn(this.defaults, field) ?? ownValue(field);
  }

  isChecked(field: Field): boolean {
    return isCheckedBy(field, this.shown(field) ?? []);
  }

  /** What the rules judge. A default is no answer. */
  answers(field: Field): Answer[] {
    const items = this.#sent(field) ?? [];
    if (field.element.type === "advcheckbox" && !isCheckedBy(field, items)) return [];
    return accepted(field, items);
  }

  /** Nested as the names are. It has only the form's own elements, and only choices that it offered. */
  values(fields: readonly Field[]): FormValues {
    return nest(fields.flatMap((field) => (field.name ? this.#entries(field) : []))) as FormValues;
  }

  #sent(field: Field): Items | undefined {
    const isSendable = this.submitted && takesInput(field) && field.name;
    return firstIn(this.constants, field) ?? (isSendable ? valuesAt(this.submitted ?? {}, sentName(field)) : undefined);
  }

  #entries(field: Field): Entry[] {
    const { element, name } = field;
    const path = pathOf(withoutList(name));
    if (element.type === "submit" || element.type === "xbutton") {
      const pressed = this.submitted && valuesAt(this.submitted, name);
      return pressed ? [[path, textOf(pressed.at(-1))]] : [];
    }
    if (!takesInput(field)) return [];
    if (element.type === "checkbox" && element.value === undefined && !isListName(name)) {
      return [[path, this.isChecked(field)]];
    }
    const answers = accepted(field, this.shown(field) ?? []);
    return answers.map((answer) => [isList(field) ? [...path, ""] : path, answer]);
  }
}

const isList = (field: Field): boolean => isMultiple(field) || Boolean(field.element.attributes?.multiple);

/** Express's parser makes an object of a long list, which only a list's name reads. */
const sentName = (field: Field): string => (isList(field) ? `${withoutList(field.name)}[]` : field.name);

/** A browser sends nothing for these when they are cleared, so their default must not come back. */
function isSilentWhenEmpty(field: Field): boolean {
  const { type } = field.element;
  return type === "checkbox" || ((type === "select" || type === "hiddenselect") && isMultiple(field));
}

function firstIn(sources: readonly Submission[], { name, parent, element }: Field): Items | undefined {
  if (!name) return undefined;
  for (const source of sources) {
    const part = parent?.element.type === "date" && partOf(valuesAt(source, parent.name)?.[0], element.name ?? "");
    const items = part ? [part] : valuesAt(source, name);
    if (items) return items;
  }
  return undefined;
}

function ownValue(field: Field): Items | undefined {
  const { element } = field;
  if (element.type === "checkbox" || element.type === "radio" || element.type === "advcheckbox") {
    return element.checked ? [valueWhenChecked(field)] : undefined;
  }
  return "value" in element && element.value !== undefined ? [element.value].flat() : undefined;
}

export function valueWhenChecked({ element }: Field): string {
  if (element.type === "advcheckbox") return textOf(element.values?.[1] ?? 1);
  return textOf(member(element, "value") ?? 1);
}

export function valueWhenCleared({ element }: Field): string {
  return element.type === "advcheckbox" ? textOf(element.values?.[0]) : "";
}

function isCheckedBy(field: Field, items: Items): boolean {
  const { element, name } = field;
  const value = valueWhenChecked(field);
  if (isListName(name)) return items.some((item) => textOf(item) === value);
  const item = items.at(-1);
  if (element.type === "radio") return item !== undefined && textOf(item) === value;
  const isPlainBox = element.type === "checkbox" && element.value === undefined;
  return isPlainBox ? toBool(textOf(item)) : item === true || (item !== undefined && textOf(item) === value);
}

/** An empty file input sends a file with no name. */
function isUpload(item: unknown): item is Upload {
  const { name, size } = (item ?? {}) as Partial<Upload>;
  return typeof size === "number" && typeof name === "string" && (name !== "" || size > 0);
}

/** A radio button or a list of check boxes with no value of its own gets one each time that it is shown. */
export function isOpenChoice({ element, name }: Field): boolean {
  const isChoice = element.type === "radio" || (element.type === "checkbox" && isListName(name));
  return isChoice && element.value === undefined;
}

function accepted(field: Field, sent: Items): Answer[] {
  const { type } = field.element;
  const items = isList(field) ? sent : sent.slice(-1);
  if (type === "advcheckbox") return [isCheckedBy(field, items) ? valueWhenChecked(field) : valueWhenCleared(field)];
  if ((type === "checkbox" || type === "radio") && !isOpenChoice(field)) {
    return isCheckedBy(field, items) ? [valueWhenChecked(field)] : [];
  }
  // The first field of a list answers for all.
  if (isListName(field.name) && field.position > 0) return [];
  if (type === "file") return items.filter(isUpload);
  const texts = items.map(textOf);
  return type === "select" || type === "hiddenselect" ? texts.filter((text) => field.options.has(text)) : texts;
}
