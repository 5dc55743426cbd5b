import { fail } from "../../../runtime/errors.ts";
import type { Raw } from "../../../runtime/raw.ts";
import { raw } from "../../../runtime/text.ts";
import { type Attributes, joined, markup, shielded } from "../markup.ts";
import { isListName, pathOf, withoutList } from "../submission.ts";
import { Controls, withGaps } from "./controls.ts";
import type { FormElement, Scalar } from "./definition.ts";
import { type Field, isOwnMarkup, isVisible, labelsOf, roleOf } from "./fields.ts";
import { isOpenChoice, valueWhenChecked } from "./input.ts";
import { finishTag, startTag } from "./layout.ts";
import type { Model } from "./model.ts";

function variantOf(field: Field, which: Scalar): Field | undefined {
  const { element, name } = field;
  const id = `${field.id}--${`${which}`.replace(/\s/g, "_")}`;
  const valued = { ...field, id, element: { ...element, value: which } as FormElement };
  if (isOpenChoice(field) || roleOf(field) === "button") return valued;
  if (roleOf(field) === "choice") return valueWhenChecked(field) === `${which}` ? field : undefined;
  return isListName(name) ? { ...field, id, position: Number(which) } : undefined;
}

/** One element, or all of its name. Hidden elements of a group are left to `finishTag`. */
export function drawSingle(model: Model, name: string, which: Scalar | undefined, constraints: boolean): Raw {
  const extra = (field: Field): Attributes => ({
    id: field.id,
    "aria-invalid": model.validation.errorOf(field) === undefined ? undefined : "true",
  });
  const controls = new Controls(model, { constraints, extra });
  const html = (field: Field): Raw => (roleOf(field) === "compound" ? withGaps(field, html) : controls.html(field));
  const fields = model.fields.require(name);
  if (which === undefined) return roleOf(fields[0]) === "compound" ? html(fields[0]) : joined(fields.map(html), "\n");
  const variant = fields.map((field) => variantOf(field, which)).find(Boolean);
  return variant ? html(variant) : fail("bad-call", `the element "${name}" has no value "${which}"`);
}

/** `person[first]` becomes `person_first`. */
export function placeholdersOf(model: Model, constraints: boolean): Record<string, Raw> {
  const entries: [string, Raw][] = [
    ["form_start", shielded(startTag(model))],
    ["form_finish", shielded(finishTag(model))],
  ];
  for (const field of model.fields.all) {
    if (!isVisible(field) || model.fields.find(field.name)[0] !== field) continue;
    const prefix = pathOf(withoutList(field.name)).join("_");
    const html = drawSingle(model, field.name, undefined, constraints);
    entries.push(
      [`${prefix}_html`, isOwnMarkup(field) ? html : shielded(html)],
      [`${prefix}_label`, shielded(labelsOf(field)[0] ?? raw(""))],
      [`${prefix}_error`, shielded(markup(model.validation.errorOf(field)))],
    );
  }
  return Object.fromEntries(entries);
}
