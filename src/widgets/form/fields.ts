import { entriesOf, isArray } from "../../../runtime/collections.ts";
import { fail } from "../../../runtime/errors.ts";
import { Raw } from "../../../runtime/raw.ts";
import { raw, toText } from "../../../runtime/text.ts";
import { checkChoice } from "../../engine/options.ts";
import { didYouMean } from "../../source/diagnostics.ts";
import { type Content, markup } from "../markup.ts";
import { isListName, withoutList } from "../submission.ts";
import { dateParts } from "./date.ts";
import type { FormElement, GroupElement, Options } from "./definition.ts";

/** An element in its place in a form. */
export interface Field {
  readonly element: FormElement;
  /** With its group's name, as it is sent. Empty where it has none. */
  readonly name: string;
  /** Unique in the form. */
  readonly id: string;
  /** How many fields of this name come before it. */
  readonly position: number;
  readonly parent: Field | undefined;
  /** A group's elements, or a date's menus. */
  readonly children: Field[];
  /** What stands before, between and after the children that are not hidden. */
  readonly gaps: Raw[];
  /** Labels by value. */
  readonly options: ReadonlyMap<string, Content>;
  isFrozen: boolean;
}

/** `entry` and `choice` take the user's input. */
const ROLES = {
  text: "entry",
  password: "entry",
  textarea: "entry",
  file: "entry",
  select: "choice",
  checkbox: "choice",
  advcheckbox: "choice",
  radio: "choice",
  hidden: "hidden",
  hiddenselect: "hidden",
  submit: "button",
  reset: "button",
  button: "button",
  xbutton: "button",
  image: "button",
  static: "content",
  link: "content",
  header: "divider",
  html: "divider",
  group: "compound",
  date: "compound",
} as const satisfies Record<FormElement["type"], string>;

export const roleOf = ({ element }: Field): (typeof ROLES)[FormElement["type"]] => ROLES[element.type];

export const isVisible = (field: Field): boolean => roleOf(field) !== "hidden";

export const takesInput = (field: Field): boolean => ["entry", "choice", "hidden"].includes(roleOf(field));

export const family = (field: Field): Field[] => [field, ...field.children.flatMap(family)];

export function isMultiple({ element, name }: Field): boolean {
  if (element.type !== "select" && element.type !== "hiddenselect") return isListName(name);
  return Boolean(element.multiple || element.attributes?.multiple) || isListName(name);
}

/** The author's own markup may hold a script or a style sheet, where an entity would not be read. */
export function isOwnMarkup({ element }: Field): boolean {
  return element.type === "static" && element.text instanceof Raw;
}

export function labelsOf({ element }: Field): Raw[] {
  return [element.label ?? []].flat().map(markup);
}

function optionMap(options: Options): Map<string, Content> {
  if (!isArray(options)) fail("bad-option", "a select needs options: a list, an object or a Map");
  const pairs: unknown[][] = Array.isArray(options)
    ? options.map((option) => (Array.isArray(option) ? option : [option?.value ?? option, option?.label ?? option]))
    : entriesOf(options);
  if (pairs.flat().some(isArray)) {
    fail("bad-option", "an option cannot hold a list or a record", "write it as [value, label] or { value, label }");
  }
  return new Map(pairs.map(([value, label]) => [toText(value), label as Content]));
}

function gapsOf({ separator }: GroupElement, count: number): Raw[] {
  const separators = [separator ?? raw("&nbsp;")].flat();
  const gap = (index: number): Raw => markup(index % count > 0 ? separators[(index - 1) % separators.length] : "");
  return Array.from({ length: count + 1 }, (_, index) => gap(index));
}

function nameWithin(parent: Field | undefined, name: string | undefined): string {
  if (!parent?.name || (parent.element.type === "group" && parent.element.appendName === false)) return name ?? "";
  if (name === undefined) return parent.name;
  if (name === "[]") return `${parent.name}[]`;
  return `${parent.name}${name.replace(/^[^[]*/, (first) => `[${first || parent.children.length}]`)}`;
}

/** A form's fields, in order and by name. */
export class Fields {
  readonly top: Field[] = [];
  readonly #formName: string;
  readonly #byName = new Map<string, Field[]>();
  readonly #idCounts = new Map<string, number>();

  constructor(formName: string) {
    this.#formName = formName;
  }

  /** Groups and dates are followed by their children. */
  get all(): Field[] {
    return this.top.flatMap(family);
  }

  add(element: FormElement): Field {
    const field = this.#place(element, undefined);
    this.top.push(field);
    return field;
  }

  /** `tags` and `tags[]` are the same name. */
  find(name: string): readonly Field[] {
    return this.#byName.get(withoutList(name)) ?? [];
  }

  require(name: string): readonly [Field, ...Field[]] {
    const [first, ...others] = this.find(String(name));
    if (first) return [first, ...others];
    return fail("bad-call", `the form has no element "${name}"`, didYouMean(String(name), this.#byName.keys()));
  }

  #place(element: FormElement, parent: Field | undefined): Field {
    checkElement(element, parent);
    const name = nameWithin(parent, element.name);
    const field: Field = {
      element,
      name,
      id: toText(element.attributes?.id) || this.#freshId(name || element.type),
      position: this.find(name).length,
      parent,
      children: [],
      gaps: [],
      options: element.type === "select" || element.type === "hiddenselect" ? optionMap(element.options) : new Map(),
      isFrozen: Boolean(element.frozen || parent?.isFrozen),
    };
    if (name && roleOf(field) !== "divider") this.#register(field);
    if (element.type === "group") {
      for (const child of element.elements) field.children.push(this.#place(child, field));
      field.gaps.push(...gapsOf(element, field.children.filter(isVisible).length));
    } else if (element.type === "date") {
      const { menus, gaps } = dateParts(element);
      for (const menu of menus) field.children.push(this.#place(menu, field));
      field.gaps.push(...gaps);
    }
    return field;
  }

  #register(field: Field): void {
    const namesakes = this.#byName.get(withoutList(field.name)) ?? [];
    const [first] = namesakes;
    const { type } = field.element;
    const mayShare = !takesInput(field) || type === "radio" || isListName(field.name);
    if (first && first !== field.parent && !(first.element.type === type && mayShare)) {
      fail("bad-option", `the form already has an element "${field.name}"`, "a list's name ends in []");
    }
    namesakes.push(field);
    this.#byName.set(withoutList(field.name), namesakes);
  }

  /** A count follows two hyphens, which no name turns into. */
  #freshId(name: string): string {
    const id = `${this.#formName}-${name}`.replace(/[^\p{L}\p{N}_]+/gu, "-").replace(/-$/, "");
    const count = (this.#idCounts.get(id) ?? 0) + 1;
    this.#idCounts.set(id, count);
    return count === 1 ? id : `${id}--${count}`;
  }
}

function checkElement(element: FormElement, parent: Field | undefined): void {
  const { type, name } = element;
  if (["hierselect", "autocomplete"].includes(type)) {
    fail("unsupported", `the ${type} "${name}" needs QuickForm's scripts`, "use select or text elements");
  }
  checkChoice("an element's type", String(type), Object.keys(ROLES));
  if (parent && (type === "group" || ROLES[type] === "divider")) fail("bad-option", `a group cannot hold a ${type}`);
  if (type === "group" && !Array.isArray(element.elements)) fail("bad-option", `the group "${name}" needs elements`);
  if (type === "date" && !name) fail("bad-option", "a date needs a name");
}
