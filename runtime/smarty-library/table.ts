import { isArray, isStream, listOf, sizeOf } from "../collections.ts";
import { checkLength, spend } from "../limits.ts";
import { member } from "../member.ts";
import { modulo } from "../php/arithmetic.ts";
import { toArray } from "../php/array.ts";
import { isNull } from "../php/functions/arguments.ts";
import { isNumeric, toBool, toInt } from "../php/numbers.ts";
import { splitText } from "../split.ts";
import { toText } from "../text.ts";
import { type Attributes, attributeOr } from "./attributes.ts";

/** The attributes of the nth element, where an array of them is cycled through. */
function cycled(attributes: unknown, index: number): string {
  const chosen = isArray(attributes) ? member(attributes, modulo(index, sizeOf(attributes))) : attributes;
  return toBool(chosen) ? ` ${toText(chosen)}` : "";
}

/** `cols` is a number of columns, or their headings. */
function headingsOf(cols: unknown): readonly unknown[] | undefined {
  if (!toBool(cols) || isNumeric(cols)) return undefined;
  return isArray(cols) ? listOf(cols) : splitText(toText(cols), ",");
}

function dimensions({ cols, rows }: Attributes, count: number): [columns: number, rows: number] {
  const columns = headingsOf(cols)?.length ?? (toBool(cols) ? toInt(cols) : 3);
  if (isNull(rows)) return [columns, columns > 0 ? Math.ceil(count / columns) : 0];
  return [isNull(cols) && toInt(rows) > 0 ? Math.ceil(count / toInt(rows)) : columns, toInt(rows)];
}

export function htmlTable(attributes: Attributes): string {
  if (isNull(attributes.loop)) return "";
  const text = (name: string, fallback: string): string => toText(attributeOr(attributes, name, fallback));
  const cells = isStream(attributes.loop) ? listOf(attributes.loop) : toArray(attributes.loop);
  const count = sizeOf(cells);
  const [columns, rows] = dimensions(attributes, count);
  spend(Math.max(rows, 0) * Math.max(columns, 1));
  const goesRight = text("hdir", "right") === "right";
  const goesDown = text("vdir", "down") === "down";
  const fillsRows = text("inner", "cols") === "cols";

  let table = `<table ${text("table_attr", 'border="1"')}>\n`;
  if (toBool(attributes.caption)) table += `<caption>${toText(attributes.caption)}</caption>\n`;
  const headings = headingsOf(attributes.cols);
  if (headings) {
    const heads = (goesRight ? headings : headings.toReversed()).map(
      (heading, index) => `<th${cycled(attributes.th_attr, index)}>${toText(heading)}</th>\n`,
    );
    table += `<thead><tr>\n${heads.join("")}</tr></thead>\n`;
  }
  table += "<tbody>\n";
  for (let row = 0; row < rows; row++) {
    table += `<tr${cycled(attributes.tr_attr, row)}>\n`;
    for (let column = 0; column < columns; column++) {
      const x = goesRight ? column : columns - 1 - column;
      const y = goesDown ? row : rows - 1 - row;
      const index = fillsRows ? y * columns + x : x * rows + y;
      const content = index < count ? toText(member(cells, index)) : text("trailpad", "&nbsp;");
      table += `<td${cycled(attributes.td_attr, column)}>${content}</td>\n`;
    }
    table += "</tr>\n";
    checkLength(table.length);
  }
  return `${table}</tbody>\n</table>\n`;
}
