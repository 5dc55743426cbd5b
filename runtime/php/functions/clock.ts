import { dayOfYear, twoDigits, utcMidnight, type WallClock, wallClock, zoneOffset } from "../../calendar.ts";
import { renderTime, renderTimeZone } from "../../environment.ts";
import { badValue, intArg, isNull } from "./arguments.ts";

/** JavaScript's dates end here, less a margin for zones. */
const LAST_TIME = 8.6e15;

export function time(): number {
  return Math.floor(renderTime().getTime() / 1000);
}

/** Reads a timestamp argument, in seconds. A `Date` serves too, and null is the time of the render. */
export function clockArg(timestamp: unknown, zone: string = renderTimeZone()): WallClock {
  const moment = isNull(timestamp) ? time() * 1000 : timestamp instanceof Date ? +timestamp : intArg(timestamp) * 1000;
  return wallClock(withinCalendar(moment), zone);
}

function withinCalendar(moment: number): number {
  return Math.abs(moment) <= LAST_TIME ? moment : badValue("the date is invalid, or more than 270,000 years away");
}

/**
 * The moment when a zone's clocks show `shown`, which is given as if it were UTC. A time that the clocks skip lies as
 * far past the gap. One that comes twice is, as in PHP, the first west of Greenwich and the second east of it.
 */
export function momentOf(shown: number, zone: string): number {
  const guess = zoneOffset(withinCalendar(shown), zone);
  const offset = zoneOffset(shown - guess, zone);
  return shown - (zoneOffset(shown - offset, zone) === offset ? offset : Math.min(guess, offset));
}

export function isoWeek(clock: WallClock): { year: number; week: number } {
  const thursday = wallClock(utcMidnight(clock.year, clock.month, clock.day + 4 - (clock.weekday || 7)), "UTC");
  return { year: thursday.year, week: Math.ceil(dayOfYear(thursday) / 7) };
}

export function offsetText({ offset }: WallClock, separator: string): string {
  const minutes = Math.floor(Math.abs(offset) / 60_000);
  return `${offset < 0 ? "-" : "+"}${twoDigits(Math.floor(minutes / 60))}${separator}${twoDigits(minutes % 60)}`;
}
