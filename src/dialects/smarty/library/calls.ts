import * as ir from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import { library } from "./runtime.ts";
import type { FunctionCall } from "./types.ts";

// What the lowerings of the function tags share.

/** Whether the template alone decides the value. */
function isWritten(value: ir.Expression): boolean {
  if (value.kind === "list") return value.items.every(isWritten);
  if (value.kind === "record") return value.entries.every(([, item]) => isWritten(item));
  if (value.kind === "call") return value.callee.traits.pure === true && value.args.every(isWritten);
  return value.kind === "literal" || value.kind === "runtime";
}

/**
 * The attributes as one object. Smarty writes those that match `unescaped` into the page as they are; under the
 * "html" option, those that come from the data are escaped.
 */
export function attributesOf({ attributes, unit }: FunctionCall, unescaped?: RegExp): ir.Expression {
  const needsEscaping = (name: string, value: ir.Expression): boolean =>
    unit.options.escape === "html" && unescaped?.test(name) === true && !isWritten(value);
  return ir.record(
    Array.from(attributes, ([name, value]) => [name, needsEscaping(name, value) ? library.escapeData(value) : value]),
  );
}

/** Prints the result or, where the tag has `assign` and the result is not undefined, stores it. */
export function printOrAssign(
  call: FunctionCall,
  result: ir.Expression,
  print: (result: ir.Expression) => ir.Expression = (text) => text,
): ir.Expression {
  const name = call.attributes.get("assign");
  if (name === undefined) return print(result);
  const value = ir.local("result");
  const stored = ir.logical(ir.binary(value, "!==", undefined), "&&", call.assign(name, value));
  return ir.sequence(
    ir.assignment(value, result),
    ir.conditional(ir.php.toBool(name), ir.sequence(stored, ""), print(value)),
  );
}

/** Smarty only warns of these faults too, and prints nothing. */
export function warn({ unit, span }: FunctionCall, reason: string): void {
  unit.warn(errorAt(span, "bad-argument", `${reason}, so the tag prints nothing`));
}

/** Warns unless the tag has one of these attributes. */
export function expectOneOf(call: FunctionCall, ...names: string[]): void {
  if (!names.some((name) => call.attributes.has(name))) warn(call, `the attribute ${names[0]} is missing`);
}

/** Under the "html" option, escapes text that comes from an attribute, unless the template spells that out. */
export function escapedUnlessWritten(call: FunctionCall, text: ir.Expression, attribute: string): ir.Expression {
  const source = call.attributes.get(attribute);
  const isData = call.unit.options.escape === "html" && !(source && isWritten(source));
  return isData ? ir.core.escaped(text, ir.core.html) : text;
}
