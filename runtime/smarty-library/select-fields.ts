import { isArray } from "../collections.ts";
import { member } from "../member.ts";
import { isNull } from "../php/functions/arguments.ts";
import { toBool } from "../php/numbers.ts";
import { toText } from "../text.ts";
import { type Attributes, attributeOr, escapeOnce, extraAttributes } from "./attributes.ts";

export interface Option {
  readonly value: string;
  readonly label: string;
  readonly isSelected: boolean;
}

/** What {html_select_date} and {html_select_time} share. A field is named as in the form: "Day", "Hour". */
export class SelectFields {
  readonly #attributes: Attributes;
  readonly #prefix: string;
  readonly #copied: string;

  /** `known` matches the attributes that are not copied to the elements. */
  constructor(attributes: Attributes, defaultPrefix: string, known: RegExp) {
    this.#attributes = attributes;
    this.#prefix = this.text("prefix", defaultPrefix);
    const isShared = /^(time|prefix|field_array|(field|option)_separator|all_(extra|id|empty))$/;
    this.#copied = extraAttributes(attributes, (name) => isShared.test(name) || known.test(name));
  }

  text(name: string, fallback: string): string {
    return toText(attributeOr(this.#attributes, name, fallback));
  }

  flag(name: string, fallback: boolean): boolean {
    return toBool(attributeOr(this.#attributes, name, fallback));
  }

  /** Reads a `time` that is the form's own submitted fields. Undefined where it has no `anchor` field. */
  submitted(anchor: string): ((field: string) => unknown) | undefined {
    const { time, field_array: group } = this.#attributes;
    if (!isArray(time)) return undefined;
    const fields = [time, member(time, toText(group))].find((form) => !isNull(member(form, this.#prefix + anchor)));
    return fields === undefined ? undefined : (field: string): unknown => member(fields, this.#prefix + field);
  }

  name(field: string): string {
    const group = this.#attributes.field_array;
    return toBool(group) ? `${toText(group)}[${this.#prefix}${field}]` : this.#prefix + field;
  }

  #own(field: string, name: string): unknown {
    return this.#attributes[`${field.toLowerCase()}_${name}`];
  }

  #has(field: string, name: string): boolean {
    return Object.hasOwn(this.#attributes, `${field.toLowerCase()}_${name}`);
  }

  extra(field: string): string {
    const written = [this.#own("all", "extra"), this.#own(field, "extra")].filter(toBool);
    return written.map((extra) => ` ${toText(extra)}`).join("") + this.#copied;
  }

  #id(field: string): string {
    if (!this.#has(field, "id") && !this.#has("all", "id")) return "";
    const name = this.name(field);
    const id = this.#has(field, "id") ? toText(this.#own(field, "id")) || name : toText(this.#own("all", "id")) + name;
    return ` id="${escapeOnce(id)}"`;
  }

  select(field: string, options: readonly Option[]): string {
    const size = this.#own(field, "size");
    const empty = [field, "all"].find((owner) => this.#has(owner, "empty"));
    const lines = [
      `<select name="${this.name(field)}"${this.#id(field)}${toBool(size) ? ` size="${escapeOnce(size)}"` : ""}${this.extra(field)}>`,
      ...(empty ? [`<option value="">${toText(this.#own(empty, "empty"))}</option>`] : []),
      ...options.map(
        ({ value, label, isSelected }) =>
          `<option value="${value}"${isSelected ? ' selected="selected"' : ""}>${label}</option>`,
      ),
      "</select>",
    ];
    return lines.join(this.text("option_separator", "\n"));
  }

  join(fields: readonly string[]): string {
    return fields.join(this.text("field_separator", "\n"));
  }
}
