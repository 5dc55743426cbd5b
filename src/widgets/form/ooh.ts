import { preg_match } from "../../../runtime/php/index.ts";
import type { Attributes, Content } from "../markup.ts";
import type { FormElement, Scalar } from "./definition.ts";
import { type Rule, sizeRule } from "./rules.ts";

type Flag = boolean | 0 | 1;

/** An element as PHPLIB's OOH Forms describes it. `label` is an addition, and `attributes` replaces `extrahtml`. */
export interface OohElement {
  readonly type: "text" | "textarea" | "hidden" | "select" | "radio" | "checkbox" | "file" | "submit" | "reset";
  readonly name: string;
  readonly label?: Content;
  readonly attributes?: Attributes;
  readonly value?: Scalar | readonly Scalar[];
  readonly multiple?: Flag;
  readonly size?: number;
  readonly pass?: Flag;
  readonly src?: string;
  readonly maxlength?: number;
  readonly minlength?: number;
  readonly length_e?: Content;
  readonly valid_e?: Content;
  /** A POSIX expression, without delimiters. */
  readonly valid_regex?: string;
  readonly icase?: Flag;
  readonly checked?: Flag;
  readonly rows?: number;
  readonly cols?: number;
  readonly wrap?: string;
  readonly options?: readonly (Scalar | { readonly value: Scalar; readonly label: Content })[];
}

const optionsOf = ({ options = [] }: OohElement): { value: Scalar; label: Content }[] =>
  options.map((option) => (typeof option === "object" ? option : { value: option, label: option }));

export function elementOf(ooh: OohElement): FormElement {
  const { type, label, size, maxlength, rows, cols, wrap, value, src } = ooh;
  const name = ooh.multiple ? `${ooh.name}[]` : ooh.name;
  const attributes = { size: type === "file" ? undefined : size, maxlength, rows, cols, wrap, ...ooh.attributes };
  const common = { name, label, attributes };
  const values = [value ?? []].flat();
  switch (type) {
    case "select": {
      const options = optionsOf(ooh);
      const named = (given: Scalar): Scalar => {
        const option = options.find((item) => `${item.value}` === `${given}`);
        return (option ?? options.find((item) => `${item.label}` === `${given}`))?.value ?? given;
      };
      return { ...common, type, options, value: values.map(named) };
    }
    case "radio":
      return { ...common, type };
    case "checkbox":
      return ooh.multiple ? { ...common, type } : { ...common, type, value: values[0], checked: Boolean(ooh.checked) };
    case "submit":
    case "reset":
      return src === undefined ? { ...common, type, value: values[0] } : { ...common, type: "image", src };
    case "file":
      return { ...common, type };
    default:
      return { ...common, type: type === "text" && ooh.pass ? "password" : type, value };
  }
}

/** The value of radio buttons and of a list of check boxes says which are checked. */
export function defaultsOf({ type, name, multiple, value }: OohElement): Record<string, unknown> {
  return type === "radio" || (type === "checkbox" && multiple) ? { [name]: value } : {};
}

/** Unlike QuickForm's, these rules also judge an empty value, so most imply `required`. */
export function rulesOf(ooh: OohElement): Rule[] {
  const { type, name: element, minlength, length_e: tooShort, valid_e: invalid, valid_regex: source } = ooh;
  const rules: Rule[] = [];
  if (tooShort !== undefined && minlength) {
    rules.push({ element, type: "required", message: tooShort });
    rules.push({ element, type: "minlength", format: minlength, message: tooShort });
  }
  if (type === "file" && ooh.size) rules.push(sizeRule(element, ooh.size, invalid));
  if (invalid === undefined) return rules;
  const required: Rule = { element, type: "required", message: invalid };
  if (source !== undefined) {
    const format = `\x01${source}\x01Du${ooh.icase ? "i" : ""}`;
    if (preg_match(format, "") === 0) rules.push(required);
    rules.push({ element, type: "regex", format, message: invalid });
  } else if (type === "radio") rules.push(required);
  else if (type === "select" && !ooh.multiple && (ooh.size ?? 1) === 1) {
    const prompt = `${optionsOf(ooh)[0]?.value}`;
    rules.push(required, { element, type: "callback", format: (value) => value !== prompt, message: invalid });
  }
  return rules;
}
