import * as ir from "../../../ir/index.ts";
import type { FieldAccess } from "../extension.ts";
import { type OperationCall, operationsOf } from "../syntax/operations.ts";
import { has, parameterOf, spell } from "../syntax/tag.ts";
import type { Encoding } from "./encoding.ts";
import { nameText, parameterText, phraseValue } from "./phrase.ts";
import { fieldInfo, usesPlugin } from "./plugins.ts";
import { printableValue, type Site } from "./read.ts";
import { helpers } from "./runtime.ts";
import { isLenient } from "./scope.ts";
import { markup, textOf } from "./value.ts";

/** A field's value on its way through `ope`. */
export interface Operand {
  readonly value: ir.Expression;
  /** What is still to be done to it for the page. */
  readonly encoding: Encoding;
}

interface Step extends Operand {
  readonly site: Site;
  readonly calls: readonly OperationCall[];
  readonly text: ir.Expression;
  readonly argument: ir.Expression;
  /** `utf8` is among the tag's operations. */
  readonly isUtf8: boolean;
}

const MB_CASE_TITLE = 2;

function parameterOr(name: string, otherwise: string, site: Site): ir.Operand {
  const parameter = parameterOf(site.tag, name);
  return parameter ? parameterText(parameter, site) : otherwise;
}

function cut({ site, text, argument, encoding, isUtf8 }: Step): ir.Expression {
  const { tag, scope } = site;
  if (has(tag, "maxhtml")) return text;
  const [limit, ending] = [ir.php.toInt(argument), parameterOr("maxend", "...", site)];
  if (isUtf8 || has(tag, "maxutf8")) return helpers.cutCharacters(text, limit, ending);
  return helpers.cutBytes(
    text,
    limit,
    ending,
    encoding.escaper !== undefined && scope.context.settings.escape === "original",
  );
}

/** `mok` and `mko` leave a space where the magnet is to stay. */
function magnetSwitch(name: string, keeps: boolean): (step: Step) => ir.Expression {
  return ({ calls, text, site }) => {
    const choices = calls.filter((call) => call.name === name).map(({ argument }) => nameText(argument, site));
    return ir.conditional(helpers.isAmong(text, ir.list(choices)), keeps ? " " : "", keeps ? "" : " ");
  };
}

const OPERATIONS = new Map<string, (step: Step) => ir.Expression>([
  ["add", ({ value, argument }): ir.Expression => ir.binary(ir.php.toNumber(value), "+", ir.php.toNumber(argument))],
  ["mul", ({ value, argument }): ir.Expression => ir.php.multiply(value, argument)],
  ["div", ({ value, argument }): ir.Expression => ir.php.divide(value, argument)],
  ["mod", ({ value, argument }): ir.Expression => ir.php.modulo(value, argument)],
  ["max", cut],
  ["mok", magnetSwitch("mok", true)],
  ["mko", magnetSwitch("mko", false)],
  ["nif", ({ value, argument }): ir.Expression => helpers.blankIf(value, argument)],
  ["msk", ({ text, argument }): ir.Expression => helpers.mask(text, argument)],
  ["minv", ({ value }): ir.Expression => value],
  ["utf8", ({ value }): ir.Expression => value],
  ["upper", ({ text, isUtf8 }): ir.Expression => (isUtf8 ? ir.php.mb_strtoupper(text) : ir.php.strtoupper(text))],
  ["lower", ({ text, isUtf8 }): ir.Expression => (isUtf8 ? ir.php.mb_strtolower(text) : ir.php.strtolower(text))],
  ["upper1", ({ text }): ir.Expression => ir.php.ucfirst(text)],
  [
    "upperw",
    ({ text, isUtf8 }): ir.Expression =>
      isUtf8 ? ir.php.mb_convert_case(text, MB_CASE_TITLE) : ir.php.ucwords(ir.php.strtolower(text)),
  ],
  ["debug_val", ({ value }): ir.Expression => helpers.describeValue(value)],
]);

/** The tag prints nothing, though its value still works its magnet. */
export function isInvisible({ tag, scope }: Site): boolean {
  const effects = scope.context.layout.effects.get(tag)?.values() ?? [];
  return (
    operationsOf(tag).some(({ name }) => /^m(?:inv|ok|ko)$/.test(name)) ||
    [...effects].some(({ invisible }) => invisible)
  );
}

/** Each item is escaped, and the separator is the template's own markup. */
function list({ value, encoding }: Operand, site: Site): Operand {
  const { protect = "", ...perItem } = encoding.conversion;
  const separator = parameterOr("valsep", ",", site);
  const escaper = encoding.escaper ?? (encoding.converter && ir.core.html);
  return {
    value: helpers.joinList(value, separator, ir.literal(perItem), ...(escaper ? [escaper] : [])),
    encoding: { conversion: protect ? { protect } : {} },
  };
}

export function fieldAccess(site: Site, value: ir.Expression): FieldAccess {
  return {
    span: site.scope.context.page.span(site.tag),
    parameter: (name: string): ir.Expression | undefined => {
      const phrase = parameterOf(site.tag, name)?.value;
      return phrase && nameText(phrase, site, { val: markup(ir.core.toText(value)), takesVariables: true });
    },
  };
}

export function applyOperations(start: Operand, site: Site): Operand {
  const { tag, scope } = site;
  const { context } = scope;
  const calls = operationsOf(tag);
  context.page.checkDepth(calls.length, tag);
  // In the original, a limit that is not above zero cancels all of a tag's operations.
  const isVoid = ({ name, argument }: OperationCall): boolean =>
    name === "max" && argument.every((part) => typeof part === "string") && !(Number.parseInt(spell(argument), 10) > 0);
  if (calls.some(isVoid)) return start;
  return calls.reduce((operand, call) => applyOperation(operand, call, calls, site), start);
}

function applyOperation(operand: Operand, call: OperationCall, calls: readonly OperationCall[], site: Site): Operand {
  const { tag, scope } = site;
  const { context } = scope;
  const { value } = operand;
  const effect = context.layout.effects.get(tag)?.get(call.text);
  if (effect) {
    const held = ir.local("value");
    const result = effect.apply?.(held, fieldAccess(site, held));
    return result ? { ...operand, value: ir.sequence(ir.assignment(held, value), result) } : operand;
  }
  if (call.text === "list") return list(operand, site);
  const argument = textOf(phraseValue(call.argument, site, {}));
  const operation = OPERATIONS.get(call.name);
  if (operation) {
    const text = ir.core.toText(printableValue({ value }));
    const isUtf8 = calls.some(({ name }) => name === "utf8");
    return { ...operand, value: operation({ ...operand, site, calls, text, argument, isUtf8 }) };
  }
  const isKnown = isLenient(tag, scope)
    ? usesPlugin("operations", call.name, tag, context)
    : context.unit.usePlugin("operations", call.name, context.page.span(tag), [...OPERATIONS.keys(), "list"]);
  const info = fieldInfo(site, ["argument", argument]);
  return isKnown ? { ...operand, value: helpers.transformed(value, "operations", call.name, info) } : operand;
}
