import { entriesOf, isArray } from "./collections.ts";
import { escaped, html } from "./escape.ts";
import { fromEntries } from "./php/array.ts";
import { Raw } from "./raw.ts";

// Carries `Raw` text through string functions, so that data is escaped exactly once.

/** Changes a value, or each item of an array. */
function mapItems(value: unknown, change: (item: unknown) => unknown): unknown {
  return isArray(value) ? fromEntries(entriesOf(value).map(([key, item]) => [key, change(item)])) : change(value);
}

const asMarkup = (item: unknown): unknown => (typeof item === "string" ? new Raw(item) : item);

/** For a function whose result is made of its input alone: markup stays markup. */
export function keepMarkup(
  operation: (...operands: unknown[]) => unknown,
  input: unknown,
  ...args: unknown[]
): unknown {
  const result = operation(input, ...args);
  return input instanceof Raw ? mapItems(result, asMarkup) : result;
}

/** An operand that is about to be joined with markup, with its text escaped. */
export function escapedOperand(operand: unknown): unknown {
  return mapItems(operand, (item) => {
    const isText = typeof item === "string" || (typeof item === "object" && item !== null && !isArray(item));
    return isText ? escaped(item, html) : item;
  });
}
