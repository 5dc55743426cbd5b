import { entriesOf, isArray, type Key } from "../../collections.ts";
import { checkOutput, spend } from "../../limits.ts";
import { unwrap } from "../../raw.ts";
import { floatToText, toText } from "../../text.ts";
import { badValue } from "./arguments.ts";
import { shortestDigits } from "./decimal.ts";

// Both always return their text, as with a second argument of true.

export function className(value: object): string {
  return Object.getPrototypeOf(value)?.constructor?.name ?? "stdClass";
}

function lines(value: object, line: (key: Key, item: unknown) => string): string {
  const entries = entriesOf(value);
  spend(entries.length / 16);
  return checkOutput(entries.map(([key, item]) => line(key, item)).join(""));
}

function readable(given: unknown, parents: readonly unknown[]): string {
  const value = unwrap(given);
  if (typeof value !== "object" || value === null) return toText(value);
  const title = isArray(value) ? "Array" : `${className(value)} Object`;
  if (parents.includes(value)) return `${title}\n *RECURSION*`;
  const indent = " ".repeat(parents.length * 8);
  const body = lines(value, (key, item) => `${indent}    [${key}] => ${readable(item, [...parents, value])}\n`);
  return `${title}\n${indent}(\n${body}${indent})\n`;
}

export function print_r(value: unknown, _returns?: unknown): string {
  return readable(value, []);
}

function scalarAsCode(value: unknown): string {
  if (Object.is(value, -0)) return "-0.0";
  if (typeof value === "string") return `'${value.replace(/['\\]/g, "\\$&").replaceAll("\0", `' . "\\0" . '`)}'`;
  if (typeof value === "boolean" || typeof value === "bigint" || Number.isSafeInteger(value)) return `${value}`;
  if (typeof value !== "number") return "NULL";
  return Number.isFinite(value) ? shortestDigits(value).replace(/^-?\d+$/, "$&.0") : floatToText(value);
}

function asCode(given: unknown, parents: readonly unknown[]): string {
  const value = unwrap(given);
  if (typeof value !== "object" || value === null) return scalarAsCode(value);
  if (parents.includes(value)) badValue("var_export() cannot write a value that contains itself");
  const indent = "  ".repeat(parents.length);
  const margin = indent + (isArray(value) ? "  " : "   ");
  const body = lines(value, (key, item) => `${margin}${scalarAsCode(key)} => ${asCode(item, [...parents, value])},\n`);
  const start = indent && `\n${indent}`;
  if (isArray(value)) return `${start}array (\n${body}${indent})`;
  if (className(value) === "stdClass") return `${start}(object) array(\n${body}${indent})`;
  return `${start}\\${className(value)}::__set_state(array(\n${body}${indent}))`;
}

export function var_export(value: unknown, _returns?: unknown): string {
  return asCode(value, []);
}
