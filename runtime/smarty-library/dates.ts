import { stringArg } from "../php/functions/arguments.ts";
import { time } from "../php/functions/clock.ts";
import { date } from "../php/functions/date.ts";
import { mktime } from "../php/functions/mktime.ts";
import { strftime } from "../php/functions/strftime.ts";
import { strtotime } from "../php/functions/strtotime.ts";
import { isNumeric, toBool, toInt } from "../php/numbers.ts";
import { toText } from "../text.ts";

export const DEFAULT_DATE_FORMAT = "%b %e, %Y";

const MYSQL_TIMESTAMP = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)$/;

/** In seconds. What is empty or cannot be read is the present. */
export function toTimestamp(value: unknown): number {
  if (value instanceof Date) return Math.floor(value.getTime() / 1000);
  if (!toBool(value)) return time();
  if (typeof value === "number" && value < 1e13) return toInt(value);
  const text = stringArg(value);
  const [, year, month, day, hour, minute, second] = (text.length === 14 && MYSQL_TIMESTAMP.exec(text)) || [];
  if (year !== undefined) return mktime(hour, minute, second, month, day, year);
  if (isNumeric(value)) return toInt(value);
  const timestamp = strtotime(text);
  return timestamp === false ? time() : timestamp;
}

function isDate(value: unknown): boolean {
  return toBool(value) && value !== "0000-00-00" && value !== "0000-00-00 00:00:00";
}

/** `date_format` with its formatter already chosen, and perhaps its format parsed. */
export function dateWith<Format, Result>(
  formatter: (format: Format, timestamp: number) => Result,
  format: Format,
  value: unknown,
  fallback?: unknown,
): Result | null {
  if (isDate(value)) return formatter(format, toTimestamp(value));
  return toBool(fallback) ? formatter(format, toTimestamp(fallback)) : null;
}

export function usesStrftime(format: unknown, formatter: unknown = "auto"): boolean {
  return toText(formatter) === "strftime" || (toText(formatter) === "auto" && toText(format).includes("%"));
}

export function dateFormat(value: unknown, given?: unknown, fallback?: unknown, formatter?: unknown): unknown {
  const format = given ?? DEFAULT_DATE_FORMAT;
  return dateWith(usesStrftime(format, formatter) ? strftime : date, format, value, fallback);
}
