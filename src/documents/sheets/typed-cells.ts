import { DAY, zoneOffset } from "../../../runtime/calendar.ts";
import { renderTimeZone } from "../../../runtime/environment.ts";
import { escaped } from "../../../runtime/escape.ts";
import { strtotime } from "../../../runtime/php/functions/strtotime.ts";
import { parseNumeric, toBool } from "../../../runtime/php/numbers.ts";
import { unwrap } from "../../../runtime/raw.ts";
import { toText } from "../../../runtime/text.ts";
import { openText, sheetText } from "../merge/text.ts";
import { encodeXml, legalText } from "../xml.ts";
import { dateText, timeText } from "./cells.ts";

// `ope=tbs:num` and its kin. A value that does not fit the type is kept, as text.

export type CellType = "float" | "percentage" | "currency" | "boolean" | "date" | "time";

/** The serial number of 1 January 1970, in workbooks that count from 1900 and from 1904. */
export const EPOCHS = { 1900: 25_569, 1904: 24_107 } as const;

function numberOf(value: unknown): number | undefined {
  const number = typeof value === "number" ? value : parseNumeric(toText(value));
  return Number.isFinite(number) ? number : undefined;
}

const ISO_DAY = /^(\d{4})-(\d\d)-(\d\d)/;
/** Two moments that differ in every field. */
const CLOCKS = [0, 1_000_000_000] as const;

/** PHP also reads `a`, `May` and `0000-00-00`, by filling in from the clock or by counting on. Those are no dates. */
function timestampOf(text: string): number | undefined {
  const read = strtotime(text, CLOCKS[0]);
  if (read === false) return undefined;
  const iso = ISO_DAY.exec(text);
  if (!iso) return read === strtotime(text, CLOCKS[1]) ? read : undefined;
  const month = Number(iso[2]) - 1;
  return new Date(Date.UTC(Number(iso[1]), month, Number(iso[3]))).getUTCMonth() === month ? read : undefined;
}

/** As milliseconds on the wall clock of the render's zone. A number is a Unix timestamp. */
function wallTimeOf(value: unknown): number | undefined {
  const read = typeof value === "string" && value.trim() !== "" ? timestampOf(value) : undefined;
  const time = (read ?? numberOf(value) ?? Number.NaN) * 1000;
  return Math.abs(time) < 2.5e14 ? time + zoneOffset(time, renderTimeZone()) : undefined;
}

/** In seconds: a time without a day, such as `1:30 pm`, or a duration, whose hours may pass 23. */
function durationOf(value: unknown): number | undefined {
  const found =
    typeof value === "string" && /^\s*(\d{1,5}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?\s*(?:([ap])m\s*)?$/i.exec(value);
  if (!found) return undefined;
  const [, hour, minutes, seconds = 0, half] = found;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hour);
  return hours * 3600 + Number(minutes) * 60 + Number(seconds);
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
  if (type !== "date" && type !== "time") {
    const number = numberOf(value);
    if (number === undefined) return excelText(toText(value));
    return type === "boolean" ? ` t="b"><v>${number ? 1 : 0}</v>` : `><v>${number}</v>`;
  }
  const seconds = durationOf(value);
  if (seconds !== undefined) return `><v>${(seconds * 1000) / DAY}</v>`;
  const time = wallTimeOf(value);
  if (time === undefined) return excelText(toText(value));
  const serial = time / DAY + epoch;
  // Excel shows a day before its epoch as ####.
  return serial < 0 ? excelText(dateText(new Date(time).toISOString())) : `><v>${serial}</v>`;
}

function excelText(text: string): string {
  return text === "" ? ">" : ` t="inlineStr"><is><t xml:space="preserve">${escaped(text, sheetText)}</t></is>`;
}

function openValue(value: unknown, type: CellType): string | undefined {
  if (type !== "date" && type !== "time") {
    const number = numberOf(value);
    if (number === undefined) return undefined;
    return type === "boolean" ? `office:boolean-value="${number !== 0}"` : `office:value="${number}"`;
  }
  const timeValue = (clock: string): string => `office:time-value="PT${clock.replace(":", "H").replace(":", "M")}S"`;
  const seconds = type === "time" ? durationOf(value) : undefined;
  if (seconds !== undefined) return timeValue(timeText(seconds));
  const time = wallTimeOf(value);
  if (time === undefined) return undefined;
  const written = new Date(time).toISOString().slice(0, -5);
  return type === "date" ? `office:date-value="${written.replace("T00:00:00", "")}"` : timeValue(written.slice(-8));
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
