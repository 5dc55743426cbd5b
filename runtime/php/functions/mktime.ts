import { dayOfYear, daysInMonth, MONTHS, utcMidnight, WEEKDAYS } from "../../calendar.ts";
import type { PhpArray } from "../../collections.ts";
import { renderTimeZone } from "../../environment.ts";
import { fromEntries } from "../array.ts";
import { intArg, optionalIntArg } from "./arguments.ts";
import { clockArg, momentOf } from "./clock.ts";

/** Takes the hour, minute, second, month, day and year. One that is missing is the present one. */
function makeTime(fields: readonly unknown[], zone: string): number {
  const now = clockArg(undefined, zone);
  const [, minute = now.minute, second = now.second, month = now.month, day = now.day, year = now.year] =
    fields.map(optionalIntArg);
  const century = year < 0 || year > 100 ? 0 : year < 70 ? 2000 : 1900;
  const seconds = intArg(fields[0]) * 3600 + minute * 60 + second;
  return momentOf(utcMidnight(century + year, month, day) + seconds * 1000, zone) / 1000;
}

export function mktime(...fields: unknown[]): number {
  return makeTime(fields, renderTimeZone());
}

export function gmmktime(...fields: unknown[]): number {
  return makeTime(fields, "UTC");
}

export function checkdate(monthValue: unknown, dayValue: unknown, yearValue: unknown): boolean {
  const month = intArg(monthValue);
  const day = intArg(dayValue);
  const year = intArg(yearValue);
  return year >= 1 && year <= 32_767 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

export function getdate(timestamp?: unknown): PhpArray {
  const clock = clockArg(timestamp);
  return fromEntries([
    ["seconds", clock.second],
    ["minutes", clock.minute],
    ["hours", clock.hour],
    ["mday", clock.day],
    ["wday", clock.weekday],
    ["mon", clock.month],
    ["year", clock.year],
    ["yday", dayOfYear(clock) - 1],
    ["weekday", WEEKDAYS[clock.weekday]],
    ["month", MONTHS[clock.month - 1]],
    [0, Math.floor(clock.time / 1000)],
  ]);
}
