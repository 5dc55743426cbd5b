import { isArray, listOf } from "../collections.ts";
import { escaped, html } from "../escape.ts";
import { escapedOperand } from "../markup.ts";
import { Raw } from "../raw.ts";
import { raw } from "../text.ts";

const holdsMarkup = (value: unknown): boolean =>
  value instanceof Raw || (isArray(value) && listOf(value).some((item) => item instanceof Raw));

/** For an operator that puts its operands together: where one is markup, the others are escaped to match. */
export function joinMarkup(operation: (...operands: unknown[]) => unknown, ...operands: unknown[]): unknown {
  const result = operation(...operands);
  if (typeof result !== "string" || !operands.some(holdsMarkup)) return result;
  return raw(operation(...operands.map((operand) => escapedOperand(operand))));
}

/** `wash` makes text of markup's tags and quotes. The data in it is escaped already, so entities stay. */
export function washMarkup(value: unknown): unknown {
  return value instanceof Raw
    ? raw(value.toString().replace(/[<>"']|&(?!#?\w+;)/g, (special) => escaped(special, html)))
    : value;
}
