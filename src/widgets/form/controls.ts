import { nl2br } from "../../../runtime/php/index.ts";
import type { Raw } from "../../../runtime/raw.ts";
import { raw } from "../../../runtime/text.ts";
import { type Attributes, attributeList, type Content, joined, markup } from "../markup.ts";
import { isListName, textOf, withoutList } from "../submission.ts";
import { type Field, isMultiple, isVisible } from "./fields.ts";
import { valueWhenChecked, valueWhenCleared } from "./input.ts";
import type { Model } from "./model.ts";
import { answerText } from "./rules.ts";

export interface Style {
  /** Whether the rules are mirrored as attributes. */
  readonly constraints?: boolean | undefined;
  /** QuickForm writes a password back into the page, and does not freeze a file. */
  readonly asQuickForm?: boolean;
  /** Further attributes of a control that the user can change. */
  readonly extra?: (field: Field) => Attributes;
}

const MASK = raw("**********");

/** Draws single elements. Attributes come in QuickForm's order: the author's, then those of the type. */
export class Controls {
  readonly #model: Model;
  readonly #style: Style;

  constructor(model: Model, style: Style) {
    this.#model = model;
    this.#style = style;
  }

  html(field: Field): Raw {
    const { draw, input } = this.#model;
    const { element } = field;
    switch (element.type) {
      case "text":
      case "password":
        return this.#text(field);
      case "textarea":
        return this.#textarea(field);
      case "select":
        return this.#select(field);
      case "checkbox":
      case "advcheckbox":
      case "radio":
        return this.#toggle(field);
      case "file":
        return this.#file(field);
      case "hidden":
        return draw("input", { attributes: fixed(field, { type: "hidden", value: this.#value(field) ?? "" }) });
      case "hiddenselect":
        return raw(this.#chosen(field).reduce((all, value) => `${all}${this.#carrier(field, value, false)}\n`, ""));
      case "submit":
      case "reset":
      case "button":
        return draw("input", { attributes: fixed(field, { value: this.#value(field), type: element.type }) });
      case "image":
        return draw("input", { attributes: fixed(field, { type: "image", src: element.src }) });
      case "xbutton":
        return draw("button", { attributes: fixed(field, {}), text: markup(element.text) });
      case "link":
        return draw("link", { attributes: fixed(field, { href: element.href }), text: markup(element.text) });
      case "static": {
        const given = field.element.name === undefined ? undefined : input.shown(field)?.[0];
        return markup((given as Content | undefined) ?? element.text);
      }
      case "header":
      case "html":
        return markup(element.text);
      case "group":
      case "date":
        return joined([this.hidden(field.children), withGaps(field, (child) => this.html(child))]);
    }
  }

  /** The hidden ones among `fields`, a line each. */
  hidden(fields: readonly Field[]): Raw {
    return raw(fields.reduce((all, field) => (isVisible(field) ? all : `${all}${this.html(field)}\n`), ""));
  }

  #value(field: Field): string | undefined {
    const item = this.#model.input.shown(field)?.at(isListName(field.name) ? field.position : -1);
    return item === undefined ? undefined : textOf(item);
  }

  /** In the order of the options. */
  #chosen(field: Field): string[] {
    const shown = (this.#model.input.shown(field) ?? []).map(textOf);
    const values = new Set(isMultiple(field) || field.element.type === "hiddenselect" ? shown : shown.slice(-1));
    return [...field.options.keys()].filter((value) => values.has(value));
  }

  #editable(field: Field, own: Attributes, last: Attributes = {}): Raw {
    const { constraints, extra } = this.#style;
    const mirrored = constraints ? this.#model.validation.constraintsOf(field) : {};
    const authored = field.element.attributes ?? {};
    const added = Object.entries({ ...mirrored, ...extra?.(field) }).filter(([name]) => authored[name] === undefined);
    return fixed(field, own, { ...last, ...Object.fromEntries(added) });
  }

  /** Sends a frozen element's value again. */
  #carrier(field: Field, value: string, keepsId = true): Raw {
    const id = keepsId ? field.element.attributes?.id : undefined;
    return this.#model.draw("input", { attributes: attributeList({ type: "hidden", name: sentAs(field), value, id }) });
  }

  #text(field: Field): Raw {
    const { draw } = this.#model;
    const value = this.#value(field);
    const isSecret = field.element.type === "password";
    if (field.isFrozen) {
      const texts = value ? [isSecret ? MASK : markup(value)] : [];
      return draw("frozen", { texts, hidden: isSecret ? raw("") : this.#carrier(field, value ?? "") });
    }
    const type = isSecret ? "password" : (field.element.attributes?.type ?? "text");
    const shown = isSecret && !this.#style.asQuickForm ? undefined : value;
    return draw("input", { attributes: this.#editable(field, { type, value: shown }) });
  }

  #file(field: Field): Raw {
    const { draw, input } = this.#model;
    if (field.isFrozen && !this.#style.asQuickForm) {
      return draw("frozen", { texts: input.answers(field).map(answerText).map(markup), hidden: raw("") });
    }
    return draw("input", { attributes: this.#editable(field, { type: "file" }) });
  }

  #textarea(field: Field): Raw {
    const { draw } = this.#model;
    const value = this.#value(field) ?? "";
    const text = markup(value);
    if (!field.isFrozen) {
      const attributes = this.#editable(field, {});
      // A browser drops a line break that follows the opening tag, so one at the start is written twice.
      const lines = `${text}`.replace(/\r\n?|\n/g, "&#010;").replace(/^&#010;/, "$&$&");
      return draw("textarea", { attributes, text: raw(lines) });
    }
    const wraps = field.element.attributes?.wrap !== "off";
    return draw("frozenTextarea", {
      text: wraps ? raw(nl2br(text)) : text,
      wraps,
      hidden: this.#carrier(field, value),
    });
  }

  #select(field: Field): Raw {
    const { draw } = this.#model;
    const chosen = this.#chosen(field);
    if (field.isFrozen) {
      return draw("frozen", {
        texts: chosen.map((value) => markup(field.options.get(value))),
        hidden: joined(chosen.map((value) => this.#carrier(field, value, chosen.length === 1))),
      });
    }
    const selected = new Set(chosen);
    const options = Array.from(field.options, ([value, label]) => ({
      attributes: attributeList({ value, selected: selected.has(value) }),
      label: markup(label),
    }));
    return draw("select", { attributes: this.#editable(field, { multiple: isMultiple(field) }), options });
  }

  #toggle(field: Field): Raw {
    const { draw, input } = this.#model;
    const { element, id } = field;
    const text = markup("text" in element ? element.text : "");
    const checked = input.isChecked(field);
    const value = valueWhenChecked(field);
    const radio = element.type === "radio";
    const cleared = (keepsId: boolean): Raw =>
      element.type === "advcheckbox" ? this.#carrier(field, valueWhenCleared(field), keepsId) : raw("");
    if (field.isFrozen) {
      const hidden = checked ? this.#carrier(field, value) : cleared(true);
      return draw("frozenToggle", { radio, checked, text, hidden });
    }
    const own = radio ? { value, type: "radio", id } : { type: "checkbox", value, id };
    return draw("toggle", { attributes: this.#editable(field, own, { checked }), id, text, hidden: cleared(false) });
  }
}

function sentAs(field: Field): string | undefined {
  const isList = isMultiple(field) || (field.element.type === "file" && field.element.attributes?.multiple);
  return field.name ? `${withoutList(field.name)}${isList ? "[]" : ""}` : undefined;
}

/** A name that is only the group's comes after the type's own attributes. */
function fixed(field: Field, own: Attributes, last: Attributes = {}): Raw {
  const name = { name: sentAs(field) };
  const defined = Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined));
  const typed = field.element.name === undefined ? { ...defined, ...name } : { ...name, ...defined };
  return attributeList({ ...field.element.attributes, ...typed, ...last });
}

/** The visible children of a group or a date, with what separates them. */
export function withGaps({ children, gaps }: Field, html: (child: Field) => Raw): Raw {
  const parts = children.filter(isVisible).map(html);
  return raw(gaps.map((gap, index) => `${gap}${parts[index] ?? ""}`).join(""));
}
