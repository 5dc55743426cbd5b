import { type Escaper, escaped } from "../escape.ts";
import { type DateFormat, formatDate } from "../php/functions/date.ts";
import { number_format } from "../php/functions/number-format.ts";
import { strtotime } from "../php/functions/strtotime.ts";
import { trim } from "../php/functions/trim.ts";
import { parseNumeric } from "../php/numbers.ts";
import { unwrap } from "../raw.ts";
import { toText } from "../text.ts";
import { printable } from "./fields.ts";
import type { Format, NumberFormat, SignedFormat } from "./parse-format.ts";

// Parameter `frm`. A value that the format does not fit is printed as it is, through `escaper` if there is one.

function unformatted(value: unknown, escaper: Escaper | undefined): string {
  const text = typeof value === "string" ? trim(value) : printable(value);
  return escaper ? escaped(text, escaper) : toText(text);
}

function numberOf(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  if (typeof value === "bigint") return Number(value);
  const text = unwrap(value);
  return typeof text === "string" ? parseNumeric(text) : undefined;
}

export function formatNumber(value: unknown, format: NumberFormat, escaper?: Escaper): string {
  const number = typeof value === "number" ? value : numberOf(value);
  if (number === undefined) return unformatted(value, escaper);
  const digits = number_format(number * format.scale, format.decimals, format.point, format.thousands);
  return format.prefix + (digits.length < format.width ? digits.padStart(format.width, "0") : digits) + format.suffix;
}

/** Text is read as a date first, and as a timestamp only where that fails. */
function momentOf(value: unknown): Date | number | undefined {
  if (value instanceof Date || typeof value === "number") return value;
  const text = unwrap(value);
  if (typeof text !== "string") return numberOf(value);
  const written = trim(text);
  if (written === "") return undefined;
  const time = strtotime(written);
  return time === false ? (parseNumeric(text) ?? 0) : time;
}

export function formatMoment(value: unknown, format: DateFormat, escaper?: Escaper): string {
  const moment = momentOf(value);
  if (moment === undefined) return unformatted(value, escaper);
  return formatDate(format, typeof moment === "number" ? Math.trunc(moment) : moment);
}

function formatSigned(given: unknown, format: SignedFormat, escaper: Escaper | undefined): string {
  if (typeof given === "number") return formatBySign(given, format);
  const value = unwrap(given);
  if (value instanceof Date) return formatValue(value, format.positive, escaper);
  const text = trim(toText(value));
  if (text === "") return format.empty;
  const number = numberOf(value) ?? strtotime(text);
  if (number === false) {
    return format.negative.kind === "number" ? formatNumber(0, format.negative) : format.negative.source;
  }
  return formatBySign(number, format);
}

function formatBySign(number: number, { positive, negative, zero }: SignedFormat): string {
  return formatValue(Math.abs(number), number < 0 ? negative : number === 0 ? zero : positive);
}

export function formatValue(value: unknown, format: Format, escaper?: Escaper): string {
  switch (format.kind) {
    case "number":
      return formatNumber(value, format, escaper);
    case "date":
      return formatMoment(value, format.letters, escaper);
    case "signed":
      return formatSigned(value, format, escaper);
    case "text":
      return format.source;
  }
}
