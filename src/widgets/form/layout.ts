import type { Raw } from "../../../runtime/raw.ts";
import { raw } from "../../../runtime/text.ts";
import { type Attributes, joined, markup } from "../markup.ts";
import { Controls, withGaps } from "./controls.ts";
import { type Field, family, isVisible, labelsOf, roleOf } from "./fields.ts";
import { hasRequired, type Model } from "./model.ts";

/** One field, or a run of radio buttons or check boxes of one name. */
type Row = [Field, ...Field[]];

const isLabelable = (field: Field): boolean => !field.isFrozen && ["entry", "choice"].includes(roleOf(field));

const isCompound = (row: Row): boolean => row.length > 1 || roleOf(row[0]) === "compound";

function rowsOf(fields: readonly Field[]): Row[] {
  const rows: Row[] = [];
  for (const field of fields.filter(isVisible)) {
    const last = rows.at(-1);
    const isToggle = field.element.type === "radio" || field.element.type === "checkbox";
    if (isToggle && last?.[0].name === field.name) last.push(field);
    else rows.push([field]);
  }
  return rows;
}

export const startTag = ({ draw, attributes }: Model): Raw => draw("start", { attributes });

export function finishTag(model: Model): Raw {
  return model.draw("finish", { hidden: new Controls(model, {}).hidden(model.fields.all) });
}

/** The default layout: every control has a name, and hints and errors are tied to their controls. */
export function layOut(model: Model, constraints: boolean): Raw {
  const { draw, fields, validation } = model;
  const places = new Map(fields.all.map((field, index) => [field, index]));
  const placeOf = (name: string): number => fields.find(name).map((field) => places.get(field))[0] ?? places.size;
  const inPageOrder = [...validation.errors].sort(([first], [second]) => placeOf(first) - placeOf(second));
  const errors = inPageOrder.map(([name, error]) => ({
    id: fields.find(name).flatMap(family).find(isLabelable)?.id,
    message: markup(error),
  }));
  return draw("layout", {
    start: startTag(model),
    finish: finishTag(model),
    errors,
    rows: rowsOf(fields.top).map((row) => drawRow(model, row, constraints)),
    requiredNote: hasRequired(model) ? model.requiredNote : undefined,
  });
}

function drawRow(model: Model, row: Row, constraints: boolean): Raw {
  const { draw, validation } = model;
  const [first] = row;
  const { id } = first;
  const [label = raw(""), ...hints] = labelsOf(first);
  const error = validation.errorOf(first);
  const compound = isCompound(row);
  const describedBy = [hints.length > 0 && `${id}--hint`, error !== undefined && `${id}--error`]
    .filter(Boolean)
    .join(" ");

  const extra = (field: Field): Attributes => ({
    id: field.id,
    "aria-label": compound ? unseenLabel(field) : undefined,
    "aria-describedby": (!compound && describedBy) || undefined,
    "aria-invalid": isAtFault(model, field) ? "true" : undefined,
  });
  const controls = new Controls(model, { constraints, extra });
  const part = (field: Field): Raw => {
    if (roleOf(field) === "compound") return withGaps(field, part);
    const isLabelShown = field.parent?.element.type === "group";
    const ownLabel = (isLabelShown ? labelsOf(field)[0] : undefined) ?? raw("");
    return draw("part", { id: field.id, label: ownLabel, html: controls.html(field), labelable: isLabelable(field) });
  };

  return draw("row", {
    type: first.element.type,
    id,
    label,
    hints,
    error: error === undefined ? undefined : markup(error),
    html: compound ? joined(row.map(part), "\n") : controls.html(first),
    required: validation.isRequired(first),
    compound,
    labelable: isLabelable(first),
    describedBy,
  });
}

function isAtFault({ validation }: Model, field: Field): boolean {
  const { parent } = field;
  return validation.errorOf(field) !== undefined || Boolean(parent?.name && validation.errors.has(parent.name));
}

/** A name for a control that shows none: a date's menu, or an unlabelled part of a group. */
function unseenLabel({ element, parent }: Field): string | undefined {
  if (parent?.element.type === "date") return `${element.label}`;
  return element.label === undefined && !("text" in element && element.text) ? element.name : undefined;
}
