import { entriesOf, isArray, sizeOf } from "../collections.ts";
import { escaped, html } from "../escape.ts";
import { checkOutput, spend } from "../limits.ts";
import { byteLength } from "../php/functions/bytes.ts";
import { gettype, var_export } from "../php/functions/index.ts";
import { isNumeric, toInt } from "../php/numbers.ts";
import { unwrap } from "../raw.ts";
import { raw, toText } from "../text.ts";
import { attributeNames, attributePath, isObject } from "./attributes.ts";

// The operators that describe a value.

function className(object: unknown): string {
  return Object.getPrototypeOf(object)?.constructor?.name ?? "";
}

export function getClass(value: unknown): string | false {
  return isObject(value) && className(value).toLowerCase();
}

export function isClass(value: unknown, name: unknown): boolean {
  return getClass(value) === toText(name).toLowerCase();
}

export function getType(input: unknown): string {
  const value = unwrap(input);
  if (typeof value === "string") return `string[${byteLength(value)}]`;
  if (typeof value === "boolean") return `boolean[${value}]`;
  if (isObject(value)) return `object[${className(value)}]`;
  return isArray(value) ? `array[${sizeOf(value)}]` : gettype(value).toLowerCase();
}

function shownValue(value: unknown): string {
  if (typeof value === "boolean") return `${value}`;
  if (isObject(value)) return "Object";
  if (isArray(value)) return `Array(${sizeOf(value)})`;
  return typeof value === "string" && !isNumeric(value) ? `'${value}'` : toText(value);
}

interface Row {
  readonly level: number;
  readonly name: string;
  readonly type: string;
  readonly value: string;
}

function* rowsOf(container: unknown, level: number, depth: number): Iterable<Row> {
  if (level >= depth) return;
  const entries = isObject(container)
    ? attributeNames(container).map((name) => [name, attributePath(container, [name])])
    : entriesOf(container);
  for (const [name, item] of entries) {
    spend(1);
    const value = unwrap(item);
    yield {
      level,
      name: toText(name),
      type: isObject(value) ? getType(value) : gettype(value),
      value: shownValue(value),
    };
    yield* rowsOf(value, level + 1, depth);
  }
}

/** `attribute( show, depth, format )`. With `asMarkup`, the names and values in the table are escaped. */
export function listAttributes(
  input: unknown,
  asMarkup: boolean,
  show: unknown,
  depth: unknown = 2,
  format?: unknown,
): unknown {
  if (!isArray(input) && !isObject(input)) return var_export(input, true);
  const withValues = unwrap(show) === "show";
  const rows = [...rowsOf(input, 0, toInt(depth))];
  if (unwrap(format) === "text") {
    const line = ({ level, name, type, value }: Row): string =>
      `${"    ".repeat(level)}${name} (${type}${withValues ? `=${value}` : ""})\n`;
    return checkOutput(rows.map(line).join(""));
  }
  const safe = (text: string): string => (asMarkup ? escaped(text, html) : text);
  const line = (open: string, close: string, cells: readonly string[]): string =>
    `<tr>${cells
      .slice(0, withValues ? 3 : 2)
      .map((cell) => `${open}${cell}${close}\n`)
      .join("")}</tr>\n`;
  const body = rows.map(({ level, name, type, value }) =>
    line("<td>", "</td>", ["&gt;".repeat(level) + safe(name), safe(type), safe(value)]),
  );
  const table = checkOutput(
    `<table>${line('<th align="left">', "</th>", ["Attribute", "Type", "Value"])}${body.join("")}</table>\n`,
  );
  return asMarkup ? raw(table) : table;
}

export function dump(
  input: unknown,
  asMarkup: boolean,
  show: unknown = "show",
  depth: unknown = 1,
  format?: unknown,
): unknown {
  return isArray(input) && sizeOf(input) === 0
    ? var_export(input, true)
    : listAttributes(input, asMarkup, show, depth, format);
}
