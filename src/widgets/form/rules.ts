import { isPlainObject } from "../../../runtime/collections.ts";
import { fail } from "../../../runtime/errors.ts";
import { compilePattern } from "../../../runtime/php/functions/pcre.ts";
import { preg_match, toFloat } from "../../../runtime/php/index.ts";
import { checkChoice } from "../../engine/options.ts";
import type { Attributes, Content } from "../markup.ts";
import type { FormValues, Upload } from "./definition.ts";
import type { Answer } from "./input.ts";

type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";

type Test =
  | { readonly type: "required" | "email" | keyof typeof PATTERNS }
  | { readonly type: "minlength" | "maxlength" | "maxfilesize"; readonly format: number }
  | { readonly type: "rangelength"; readonly format: readonly [least: number, most: number] }
  | { readonly type: "mimetype"; readonly format: string | readonly string[] }
  /** A string is a PHP pattern with its delimiters. */
  | { readonly type: "regex"; readonly format: RegExp | string }
  /** For a file, it gets the file's name; the file is in `values`. */
  | { readonly type: "callback"; readonly format: (value: string, values: FormValues) => boolean };

export type Rule = {
  readonly message: Content;
  /** In a group, how many elements must pass. All by default, or one of radio buttons. */
  readonly howMany?: number;
} & (
  | (Test & { readonly element: string })
  | { readonly type: "compare"; readonly element: readonly [string, string]; readonly format?: Comparison }
);

/** Gives messages by element name, or nothing where all is well. The name "" is the form as a whole. */
export type FormRule = (values: FormValues) => Readonly<Record<string, Content | undefined>> | undefined;

export interface Context {
  readonly values: FormValues;
  readonly textOf: (name: string) => string;
}

/** A rule's two halves, side by side so that they agree. */
export interface Check {
  readonly passes: (answer: Answer, context: Context) => boolean;
  readonly constraints?: Attributes;
}

// Each is valid with the `v` flag, as the `pattern` attribute needs.
const PATTERNS = {
  lettersonly: /^[a-zA-Z]+$/,
  alphanumeric: /^[a-zA-Z0-9]+$/,
  numeric: /^-?(?:\d+(?:\.\d*)?|\.\d+)$/,
  nonzero: /^-?[1-9]/,
  nopunctuation: /^[^!"#$%'\x28\x29*+,.\x2f<=>?@\x5b\]^\x7b\x7d~]+$/,
};

const EMAIL = /^(?:[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*|"[^"\r\n]+")@[a-z\d-]+(?:\.[a-z\d-]+)+$/i;

const COMPARISONS: Readonly<Record<Comparison, (left: string, right: string) => boolean>> = {
  "==": (left, right) => left === right,
  "!=": (left, right) => left !== right,
  "<": (left, right) => toFloat(left) < toFloat(right),
  "<=": (left, right) => toFloat(left) <= toFloat(right),
  ">": (left, right) => toFloat(left) > toFloat(right),
  ">=": (left, right) => toFloat(left) >= toFloat(right),
};

const OTHER_TYPES = "required email minlength maxlength rangelength maxfilesize mimetype regex callback compare";

export const answerText = (answer: Answer): string => (typeof answer === "string" ? answer : answer.name);

function ofText(passes: (text: string, context: Context) => boolean, constraints: Attributes = {}): Check {
  return { passes: (answer, context) => passes(answerText(answer), context), constraints };
}

function ofFile(passes: (file: Upload) => boolean, constraints: Attributes = {}): Check {
  return { passes: (answer) => typeof answer !== "string" && passes(answer), constraints };
}

/** Counts as a browser does: UTF-16 units, and a line break as one. */
function ofLength(limits: { minlength?: number; maxlength?: number }): Check {
  const { minlength = 0, maxlength = Infinity } = limits;
  return ofText((text) => {
    const { length } = text.replaceAll("\r\n", "\n");
    return length >= minlength && length <= maxlength;
  }, limits);
}

/** The attribute matches the whole value and has only the flag `v`. An expression that it cannot carry is left out. */
function patternAttribute({ source, flags }: RegExp): Attributes {
  if (/[ims]/.test(flags)) return {};
  try {
    new RegExp(source, "v");
  } catch {
    return {};
  }
  const isWhole = /^\^[^|]*[^\\]\$$/.test(source);
  return { pattern: isWhole ? source : `.*(?:${source}).*` };
}

// Unlike `test`, `search` keeps no position in an expression with the flag `g`.
const ofExpression = (expression: RegExp): Check =>
  ofText((text) => text.search(expression) >= 0, patternAttribute(expression));

function ofPhpPattern(source: string): Check | undefined {
  const pattern = compilePattern(source);
  if (!pattern) return undefined;
  // Without `u`, PHP matches bytes, which a browser's characters equal only in ASCII.
  const isPortable = pattern.unicode || !/[^\0-\x7f]|\\x[89a-f]/i.test(source);
  return ofText((text) => preg_match(source, text) === 1, isPortable ? patternAttribute(pattern.expression) : {});
}

/** A promise is truthy, so an asynchronous rule would let everything pass. */
function synchronous<Result>(result: Result): Result {
  if (!(result instanceof Promise)) return result;
  return fail("bad-call", "a rule cannot be asynchronous", "await the check after validate(), then call setError()");
}

/** QuickForm's own form rules return true where all is well. Any other plain value would lose its meaning here. */
export function messagesOf(rule: FormRule, values: FormValues): [name: string, message: Content][] {
  const result: unknown = synchronous(rule(values)) ?? true;
  if (result === true) return [];
  if (!isPlainObject(result)) {
    fail("bad-call", "a form's rule must return messages by element name, or nothing", 'the name "" is the whole form');
  }
  return Object.entries(result).filter((entry): entry is [string, Content] => (entry[1] ?? false) !== false);
}

const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;

/** Undefined where the format does not suit the type. */
function build(rule: Rule): Check | undefined {
  switch (rule.type) {
    case "required":
      return ofText((text) => text !== "", { required: true });
    case "email":
      return ofText((text) => EMAIL.test(text), { type: "email" });
    case "minlength":
    case "maxlength":
      return isCount(rule.format) ? ofLength({ [rule.type]: rule.format }) : undefined;
    case "rangelength": {
      const [minlength, maxlength] = Array.isArray(rule.format) ? rule.format : [];
      return isCount(minlength) && isCount(maxlength) ? ofLength({ minlength, maxlength }) : undefined;
    }
    case "maxfilesize":
      return isCount(rule.format) ? ofFile(({ size }) => size <= rule.format) : undefined;
    case "mimetype": {
      const types = [rule.format].flat();
      const isListed = ({ type }: Upload): boolean =>
        types.includes(type) || types.includes(`${type}`.replace(/\/.*/, "/*"));
      return rule.format ? ofFile(isListed, { accept: types.join(",") }) : undefined;
    }
    case "regex":
      return rule.format instanceof RegExp ? ofExpression(rule.format) : ofPhpPattern(String(rule.format));
    case "callback":
      if (typeof rule.format !== "function") return undefined;
      return ofText((text, { values }) => synchronous(rule.format(text, values)));
    case "compare": {
      const { format = "==", element } = rule;
      if (!Object.hasOwn(COMPARISONS, format) || !Array.isArray(element)) return undefined;
      return ofText((text, { textOf }) => COMPARISONS[format](text, textOf(element[1])));
    }
    default:
      return ofExpression(PATTERNS[rule.type]);
  }
}

export function checkOf(rule: Rule): Check {
  checkChoice("a rule's type", String(rule.type), [...OTHER_TYPES.split(" "), ...Object.keys(PATTERNS)]);
  if (rule.message === undefined) fail("bad-option", `the ${rule.type} rule of "${rule.element}" needs a message`);
  const format = "format" in rule ? rule.format : undefined;
  return build(rule) ?? fail("bad-option", `the ${rule.type} rule of "${rule.element}" cannot take ${String(format)}`);
}

export function sizeRule(element: string, bytes: number, message?: Content): Rule {
  return { element, type: "maxfilesize", format: bytes, message: message ?? `The file is larger than ${bytes} bytes` };
}
