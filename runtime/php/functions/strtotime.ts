import { DAY, utcMidnight, type WallClock, wallClock } from "../../calendar.ts";
import { renderTimeZone } from "../../environment.ts";
import { TemplateError } from "../../errors.ts";
import { stringArg } from "./arguments.ts";
import { clockArg, momentOf } from "./clock.ts";
import { type DateParts, readDateParts } from "./date-phrases.ts";

/** What databases give, which is read without the general grammar. */
const SQL_DATE = /^(\d{4})-(0\d|1[0-2])-([0-2]\d|3[01])(?:[ T]([01]\d|2[0-3]):([0-5]\d):([0-5]\d))?$/;
const LONGEST_TEXT = 1000;

function weekdayOf(midnight: number): number {
  return new Date(midnight).getUTCDay();
}

function daysToWeekday(today: number, { weekday, weekdayRule, dayOfMonth, shift }: DateParts): number {
  if (weekday === undefined || dayOfMonth) return 0;
  if (weekdayRule === "week") return (weekday || 7) - (today || 7);
  const ahead = (weekday - today + 7) % 7;
  return ahead === 0 && weekdayRule === "later" && shift.days >= 0 ? 7 : ahead;
}

/** Counts only Monday to Friday. */
function addWeekdays(midnight: number, count: number): number {
  if (count === 0) return weekdayOf(midnight) % 6 === 0 ? addWeekdays(midnight, 1) : midnight;
  const step = Math.sign(count) * DAY;
  const weeks = Math.floor((Math.abs(count) - 1) / 5);
  let day = midnight + weeks * 7 * step;
  for (let left = Math.abs(count) - weeks * 5; left > 0; ) {
    day += step;
    if (weekdayOf(day) % 6 !== 0) left--;
  }
  return day;
}

function resolveDay(parts: DateParts, base: WallClock): number {
  const { year = base.year, month = base.month, day = base.day, shift, dayOfMonth } = parts;
  let start = utcMidnight(year, month, dayOfMonth ? 1 : day);
  if (parts.weekdayOf) start = utcMidnight(year, month + shift.months + (parts.weekdayOf === "end" ? 1 : 0), 1);
  const moved = wallClock(start + daysToWeekday(weekdayOf(start), parts) * DAY, "UTC");
  const newYear = moved.year + shift.years;
  const newMonth = moved.month + (parts.weekdayOf ? 0 : shift.months);
  if (dayOfMonth)
    return dayOfMonth === "first" ? utcMidnight(newYear, newMonth, 1) : utcMidnight(newYear, newMonth + 1, 0);
  const shifted = utcMidnight(newYear, newMonth, moved.day + shift.days);
  return parts.countsWeekdays ? addWeekdays(shifted, shift.weekdays) : shifted;
}

function resolve(parts: DateParts, base: WallClock): number {
  const { zone = base.zone, shift } = parts;
  const seconds = parts.seconds ?? (parts.dates > 0 ? 0 : base.hour * 3600 + base.minute * 60 + base.second);
  const shown = resolveDay(parts, base) + (seconds + shift.seconds) * 1000;
  return typeof zone === "number" ? shown / 1000 - zone : momentOf(shown, zone) / 1000;
}

export function strtotime(value: unknown, baseTimestamp?: unknown): number | false {
  const text = stringArg(value);
  const sql = SQL_DATE.exec(text);
  if (sql) {
    const seconds = Number(sql[4] ?? 0) * 3600 + Number(sql[5] ?? 0) * 60 + Number(sql[6] ?? 0);
    const shown = utcMidnight(Number(sql[1]), Number(sql[2]), Number(sql[3])) + seconds * 1000;
    return momentOf(shown, renderTimeZone()) / 1000;
  }
  const base = clockArg(baseTimestamp);
  const parts = text === "" || text.length > LONGEST_TEXT ? undefined : readDateParts(text.trim());
  try {
    const result = parts ? resolve(parts, base) : Number.NaN;
    return Number.isFinite(result) && result;
  } catch (error) {
    // The text names a zone that does not exist, or a year beyond the calendar.
    if (error instanceof TemplateError) return false;
    throw error;
  }
}
