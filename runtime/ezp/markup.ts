import { entriesOf, isArray, listOf } from "../collections.ts";
import { escaped, html } from "../escape.ts";
import { fromEntries } from "../php/array.ts";
import { Raw } from "../raw.ts";
import { raw } from "../text.ts";

// Where the option `escape` is "html", these carry markup through operators, so that data is escaped exactly once.

type Operation = (...operands: unknown[]) => unknown;

function mapText(value: unknown, change: (text: string) => unknown): unknown {
  const one = (item: unknown): unknown => (typeof item === "string" ? change(item) : item);
  return isArray(value) ? fromEntries(entriesOf(value).map(([key, item]) => [key, one(item)])) : one(value);
}

const holdsMarkup = (value: unknown): boolean =>
  value instanceof Raw || (isArray(value) && listOf(value).some((item) => item instanceof Raw));

/** For an operator whose result is made of its input alone. */
export function keepMarkup(operation: Operation, input: unknown, ...args: unknown[]): unknown {
  const result = operation(input, ...args);
  return input instanceof Raw ? mapText(result, raw) : result;
}

/** For an operator that puts its operands together: where one is markup, the others are escaped to match. */
export function joinMarkup(operation: Operation, ...operands: unknown[]): unknown {
  const result = operation(...operands);
  if (typeof result !== "string" || !operands.some(holdsMarkup)) return result;
  const escapeOne = (item: unknown): unknown =>
    typeof item === "string" || (typeof item === "object" && item !== null && !isArray(item))
      ? escaped(item, html)
      : item;
  const escapeAll = (operand: unknown): unknown =>
    isArray(operand)
      ? fromEntries(entriesOf(operand).map(([key, item]) => [key, escapeOne(item)]))
      : escapeOne(operand);
  return raw(operation(...operands.map(escapeAll)));
}
