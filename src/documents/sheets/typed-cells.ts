import { DAY, zoneOffset } from "../../../runtime/calendar.ts";
import { renderTimeZone } from "../../../runtime/environment.ts";
import { escaped } from "../../../runtime/escape.ts";
import { strtotime } from "../../../runtime/php/functions/strtotime.ts";
import { parseNumeric, toBool } from "../../../runtime/php/numbers.ts";
import { unwrap } from "../../../runtime/raw.ts";
import { toText } from "../../../runtime/text.ts";
import { openText, sheetText } from "../merge/text.ts";
import { encodeXml, legalText } from "../xml.ts";

// `ope=tbs:num` and its kin. A value that does not fit the type is kept, as text.

export type CellType = "float" | "percentage" | "currency" | "boolean" | "date" | "time";

/** The serial number of 1 January 1970, in workbooks that count from 1900 and from 1904. */
export const EPOCHS = { 1900: 25_569, 1904: 24_107 } as const;

function numberOf(value: unknown): number | undefined {
  const number = typeof value === "number" ? value : parseNumeric(toText(value));
  return Number.isFinite(number) ? number : undefined;
}

/** As milliseconds on the wall clock of the render's zone. A number is a Unix timestamp. */
function wallTimeOf(value: unknown): number | undefined {
  const read = typeof value === "string" && value.trim() !== "" ? strtotime(value) : false;
  const time = (read === false ? (numberOf(value) ?? Number.NaN) : read) * 1000;
  return Math.abs(time) < 2.5e14 ? time + zoneOffset(time, renderTimeZone()) : undefined;
}

/** The value in a form that the rest of its tag, such as `if`, can work with. */
export function cellValue(given: unknown, type: CellType): unknown {
  const value = unwrap(given);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "" : value.getTime() / 1000;
  if (type !== "boolean") return value;
  return Number(toBool(value) && !(typeof value === "string" && /^false$/i.test(value)));
}

/** What follows the other attributes of an xlsx cell, up to its closing tag. */
export function excelCell(value: unknown, type: CellType, epoch: number): string {
  let number: number | undefined;
  if (type === "date" || type === "time") {
    const time = wallTimeOf(value);
    number = time === undefined ? undefined : time / DAY + epoch;
  } else number = numberOf(value);
  if (number !== undefined) return type === "boolean" ? ` t="b"><v>${number ? 1 : 0}</v>` : `><v>${number}</v>`;
  const text = escaped(toText(value), sheetText);
  return text === "" ? ">" : ` t="inlineStr"><is><t xml:space="preserve">${text}</t></is>`;
}

function openValue(value: unknown, type: CellType): string | undefined {
  if (type !== "date" && type !== "time") {
    const number = numberOf(value);
    if (number === undefined) return undefined;
    return type === "boolean" ? `office:boolean-value="${number !== 0}"` : `office:value="${number}"`;
  }
  const time = wallTimeOf(value);
  if (time === undefined) return undefined;
  const written = new Date(time).toISOString().slice(0, -5);
  if (type === "date") return `office:date-value="${written.replace("T00:00:00", "")}"`;
  return `office:time-value="${written.slice(-8).replace(/(..):(..):(..)/, "PT$1H$2M$3S")}"`;
}

/** What follows the other attributes of an ods cell, to the end of its opening tag. */
export function openCellType(value: unknown, type: CellType, currency = ""): string {
  const written = openValue(value, type);
  if (written === undefined) return toText(value) === "" ? ">" : ' office:value-type="string">';
  const unit = type === "currency" && currency ? ` office:currency="${encodeXml(legalText(currency))}"` : "";
  return ` office:value-type="${type}" ${written}${unit}>`;
}

/** The paragraph of an ods cell, which only text needs. */
export function openCellText(value: unknown, type: CellType): string {
  const isText = openValue(value, type) === undefined && toText(value) !== "";
  return isText ? `<text:p>${escaped(toText(value), openText)}</text:p>` : "";
}
