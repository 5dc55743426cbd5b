import { entriesOf, isArray, isStream, listOf } from "../collections.ts";
import { checkOutput, spend } from "../limits.ts";
import { member } from "../member.ts";
import { toArray } from "../php/array.ts";
import { toBool } from "../php/numbers.ts";
import { toText } from "../text.ts";
import { type Attributes, attributeOr, escapeOnce, extraAttributes, withStrictFlags } from "./attributes.ts";

// {html_options}, {html_radios} and {html_checkboxes}.

type Choice = readonly [value: unknown, label: unknown];

function asList(value: unknown): unknown {
  return isStream(value) ? listOf(value) : toArray(value);
}

/** From `options`, or from `values` and `output`. Undefined where the tag has neither. */
function choicesOf(attributes: Attributes, optionsName: string): Choice[] | undefined {
  if (Object.hasOwn(attributes, optionsName)) return entriesOf(asList(attributes[optionsName]));
  if (!Object.hasOwn(attributes, "values")) return undefined;
  const labels = listOf(asList(attributes.output));
  return listOf(asList(attributes.values)).map((value, index) => [value, member(labels, index)]);
}

/** The selected values as they appear in the markup. */
function selectionOf(attributes: Attributes, name: string): ReadonlySet<string> {
  const selected = attributes[name];
  if (!Object.hasOwn(attributes, name)) return new Set();
  return new Set((isArray(selected) || isStream(selected) ? listOf(selected) : [selected]).map(escapeOnce));
}

const OPTIONS_ATTRIBUTES: readonly string[] = [
  "name",
  "class",
  "id",
  "options",
  "values",
  "output",
  "selected",
  "strict",
];

export function htmlOptions(attributes: Attributes): string {
  const choices = choicesOf(attributes, "options");
  if (!choices) return "";
  const selection = selectionOf(attributes, "selected");
  const { name, class: className, id } = attributes;
  const optionClass = toBool(className) ? ` class="${toText(className)} option"` : "";
  const render = (group: readonly Choice[], idPrefix: string): string => {
    spend(group.length / 16);
    let text = "";
    for (const [index, [value, label]] of group.entries()) {
      const key = escapeOnce(value);
      const optionId = idPrefix && `${idPrefix}-${index}`;
      if (isArray(label)) text += `<optgroup label="${key}">\n${render(entriesOf(label), optionId)}</optgroup>\n`;
      else {
        const state = selection.has(key) ? ' selected="selected"' : "";
        text += `<option value="${key}"${state}${optionClass}${optionId && ` id="${optionId}"`}>${escapeOnce(label)}</option>\n`;
      }
    }
    return checkOutput(text);
  };
  const options = render(choices, toBool(id) ? toText(id) : "");
  if (!toBool(name)) return options;
  const identity =
    (toBool(className) ? ` class="${toText(className)}"` : "") + (toBool(id) ? ` id="${toText(id)}"` : "");
  const extra = extraAttributes(withStrictFlags(attributes), (key) => OPTIONS_ATTRIBUTES.includes(key));
  return `<select name="${toText(name)}"${identity}${extra}>\n${options}</select>\n`;
}

const INPUT_ATTRIBUTES =
  /^(name|separator|checked|selected|escape|labels|label_ids|options|values|output|assign|strict)$/;

function inputs(type: "radio" | "checkbox", attributes: Attributes): string[] | undefined {
  // Smarty 2 called the options after the function.
  const oldName = type === "radio" ? "radios" : "checkboxes";
  const choices = choicesOf(attributes, Object.hasOwn(attributes, oldName) ? oldName : "options");
  if (!choices) return undefined;
  const selectedName = Object.keys(attributes).findLast((key) => key === "checked" || key === "selected") ?? "selected";
  const selection = selectionOf(attributes, selectedName);
  const name = toText(attributeOr(attributes, "name", type));
  const hasLabels = toBool(attributeOr(attributes, "labels", true));
  const hasIds = hasLabels && toBool(attributes.label_ids);
  const write = toBool(attributeOr(attributes, "escape", true)) ? escapeOnce : toText;
  const extra = extraAttributes(withStrictFlags(attributes), (key) => key === oldName || INPUT_ATTRIBUTES.test(key));
  const start = `<input type="${type}" name="${escapeOnce(name)}${type === "radio" ? "" : "[]"}"`;
  const isChecked = (key: string): boolean =>
    type === "checkbox" ? selection.has(key) : isRadioChecked(attributes, selectedName, key);
  spend(choices.length / 16);
  return choices.map(([value, label]) => {
    const key = escapeOnce(value);
    const id = hasIds ? `${name}_${toText(value)}`.replace(/[^\p{L}\p{N}_.-]/gu, "_") : "";
    const state = isChecked(key) ? ' checked="checked"' : "";
    const input = `${start} value="${key}"${id && ` id="${id}"`}${state}${extra} />${write(label)}`;
    return (hasLabels ? `<label${id && ` for="${id}"`}>${input}</label>` : input) + toText(attributes.separator);
  });
}

/** Smarty compares a radio button's escaped value with the selected one as it was given. */
function isRadioChecked(attributes: Attributes, name: string, key: string): boolean {
  return Object.hasOwn(attributes, name) && !isArray(attributes[name]) && toText(attributes[name]) === key;
}

/** The markup of each button, or undefined where the tag gives no choices. */
export function htmlRadios(attributes: Attributes): string[] | undefined {
  return inputs("radio", attributes);
}

export function htmlCheckboxes(attributes: Attributes): string[] | undefined {
  return inputs("checkbox", attributes);
}

export function joinLines(lines: readonly string[] | undefined): string {
  return checkOutput(lines?.join("\n") ?? "");
}
