import { entriesOf } from "../../../runtime/collections.ts";
import type { Raw } from "../../../runtime/raw.ts";
import { raw } from "../../../runtime/text.ts";
import { type Content, markup } from "../markup.ts";
import { isListName, pathOf, textOf } from "../submission.ts";
import { type Draw, drawWith, type Templates } from "../templates.ts";
import { Controls } from "./controls.ts";
import type { GroupElement } from "./definition.ts";
import { type Field, isVisible, labelsOf, roleOf } from "./fields.ts";
import { valueWhenChecked, valueWhenCleared } from "./input.ts";
import type { Model } from "./model.ts";
import { type Entry, nest } from "./nest.ts";

interface Decoration {
  readonly label: Raw;
  readonly html: Raw;
  readonly required: boolean;
  readonly error: Raw | null;
}

interface DecorationViews {
  requiredTemplate: Decoration;
  errorTemplate: Decoration;
}

/** Each template's output replaces the `label` or the `html`, whichever it prints. */
export interface ArrayOptions extends Templates<DecorationViews> {
  /** Whether the rules are mirrored as attributes, which QuickForm does not do. */
  readonly constraints?: boolean | undefined;
}

/** Beside these keys it has an entry for each element. */
export interface FormArray {
  readonly frozen: boolean;
  readonly javascript: string;
  readonly attributes: Raw;
  readonly requirednote: Raw;
  readonly errors: Readonly<Record<string, Raw>>;
  readonly hidden: Raw;
  readonly [element: string]: unknown;
}

// Unicode sets these aside for such use. They show which of the two a template prints.
const LABEL_MARK = "\uFDD2";
const HTML_MARK = "\uFDD3";

/** Builds what QuickForm's ArraySmarty renderer gives. */
export class ArrayRenderer {
  readonly #model: Model;
  readonly #controls: Controls;
  readonly #options: Templates<DecorationViews>;
  readonly #decorate: Draw<DecorationViews>;

  constructor(model: Model, { constraints, ...templates }: ArrayOptions) {
    this.#model = model;
    this.#controls = new Controls(model, { constraints, asQuickForm: true });
    this.#options = templates;
    this.#decorate = drawWith<DecorationViews>({ requiredTemplate: "", errorTemplate: "" }, templates);
  }

  toArray(): FormArray {
    const { fields, validation, attributes, requiredNote, isFrozen } = this.#model;
    const entries: Entry[] = Object.entries({
      frozen: isFrozen,
      javascript: "",
      attributes,
      requirednote: requiredNote,
      errors: Object.fromEntries(Array.from(validation.errors, ([name, error]) => [name, markup(error)])),
      hidden: this.#controls.hidden(fields.all),
    }).map(([key, value]) => [[key], value]);
    let [headers, elements] = [0, 0];
    for (const field of fields.top.filter(isVisible)) {
      const { type } = field.element;
      if (type === "header") {
        entries.push([["header", field.name || `${headers}`], this.#controls.html(field)]);
        headers++;
      }
      if (roleOf(field) === "divider") continue;
      entries.push([field.name ? keyOf(field, field.name) : [`element_${elements + 1}`], this.#entry(field)]);
      elements += 1 + (type === "group" ? field.children.filter(isVisible).length : 0);
    }
    return nest(entries, true) as FormArray;
  }

  #entry(field: Field): unknown {
    const { element, name } = field;
    const error = this.#model.validation.errorOf(field);
    const labels = labelsOf(field);
    const { label, html, ...status } = this.#decorated({
      required: this.#model.validation.isRequired(field),
      error: error === undefined ? null : markup(error),
      label: labels[0] ?? raw(""),
      html: this.#controls.html(field),
    });
    const isGroup = element.type === "group";
    const record = {
      name: name || (isGroup ? "" : null),
      value: this.#value(field) ?? null,
      type: element.type === "advcheckbox" ? "checkbox" : element.type,
      frozen: field.isFrozen && roleOf(field) !== "button" && element.type !== "file",
      ...status,
      label: Array.isArray(element.label) ? [label, ...labels.slice(1)] : label,
      ...(isGroup && { separator: separatorOf(element.separator) }),
      html,
    };
    if (!isGroup) return record;
    const children = field.children.filter(isVisible);
    const entries: Entry[] = [
      ...Object.entries(record).map(([key, value]): Entry => [["group", key], value]),
      ...children.map((child): Entry => [["group", ...keyOf(child, child.element.name)], this.#entry(child)]),
    ];
    return entriesOf(nest(entries, true))[0]?.[1];
  }

  #decorated(plain: Decoration): Decoration {
    let view = plain;
    if (view.required && this.#options.requiredTemplate) {
      const { label, html, text } = this.#apply("requiredTemplate", view);
      view = { ...view, ...(label && { label: text }), ...(html && { html: text }) };
    }
    if (view.error !== null && this.#options.errorTemplate) {
      const { label, html, text } = this.#apply("errorTemplate", view);
      const error = this.#decorate("errorTemplate", { ...view, label: raw(""), html: raw("") });
      view = { ...view, ...(label ? { label: text } : html && { html: text }), error };
    }
    return view;
  }

  /** The template's output, and whether it prints the label and the html. */
  #apply(name: keyof DecorationViews, view: Decoration): { text: Raw; label: boolean; html: boolean } {
    const marked = `${this.#decorate(name, { ...view, label: raw(LABEL_MARK), html: raw(HTML_MARK) })}`;
    return { text: this.#decorate(name, view), label: marked.includes(LABEL_MARK), html: marked.includes(HTML_MARK) };
  }

  /** Data, not markup: it is as the user sent it. */
  #value(field: Field): unknown {
    const { input } = this.#model;
    const { element } = field;
    switch (element.type) {
      case "checkbox":
        return input.isChecked(field);
      case "advcheckbox":
        return input.isChecked(field) ? valueWhenChecked(field) : valueWhenCleared(field);
      case "radio":
        return valueWhenChecked(field);
      case "select":
        return input.shown(field)?.map(field.parent?.element.type === "date" ? textOf : scalar);
      case "group":
      case "date":
        return this.#compoundValue(field);
      case "static":
      case "file":
        return undefined;
      default: {
        const item = input.shown(field)?.at(isListName(field.name) ? field.position : -1);
        return item === undefined ? undefined : scalar(item);
      }
    }
  }

  #compoundValue({ children }: Field): unknown {
    const entries = children.flatMap((child): Entry[] => {
      const { type, name } = child.element;
      const isToggle = ["radio", "checkbox", "advcheckbox"].includes(type);
      if (isToggle && !this.#model.input.isChecked(child)) return [];
      const value = type === "advcheckbox" || this.#value(child);
      return value === undefined ? [] : [[["group", ...(name === undefined ? [] : pathOf(name))], value]];
    });
    return entriesOf(nest(entries))[0]?.[1];
  }
}

const scalar = (item: unknown): unknown => (typeof item === "object" ? textOf(item) : item);

/** Radio buttons of one name are told apart by their values. */
function keyOf(field: Field, name: string | undefined): string[] {
  const path = name === undefined ? [] : pathOf(name);
  if (field.element.type === "radio") return [...path, valueWhenChecked(field)];
  return path.length > 0 ? path : [""];
}

function separatorOf(separator: GroupElement["separator"]): Raw | Raw[] | null {
  if (separator === undefined) return null;
  return Array.isArray(separator) ? separator.map(markup) : markup(separator as Content);
}
