import { fail } from "./errors.ts";

// Wall-clock time in a zone, from the platform's own zone data.

export const MONTHS: readonly string[] =
  /* @__PURE__ */ "January February March April May June July August September October November December".split(" ");
export const WEEKDAYS: readonly string[] =
  /* @__PURE__ */ "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

export const DAY = 86_400_000;

export interface WallClock {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** Sunday is 0. */
  readonly weekday: number;
  /** Milliseconds since the epoch. */
  readonly time: number;
  /** Milliseconds ahead of UTC. */
  readonly offset: number;
  readonly zone: string;
}

let formats: Map<string, Intl.DateTimeFormat> | undefined;

function zoneName(time: number, zone: string, locale: string, timeZoneName: "short" | "longOffset"): string {
  formats ??= new Map();
  const key = `${locale} ${timeZoneName} ${zone}`;
  let format = formats.get(key);
  try {
    format ??= new Intl.DateTimeFormat(locale, { timeZone: zone, timeZoneName });
  } catch {
    return fail("bad-data", `unknown time zone "${zone}"`, "use an IANA name, such as Europe/Paris");
  }
  if (formats.size > 256) formats.clear();
  formats.set(key, format);
  return format.formatToParts(time).find((part) => part.type === "timeZoneName")?.value ?? "";
}

function lookUpOffset(time: number, zone: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /([-+\u2212])(\d+):(\d+)(?::(\d+))?/.exec(zoneName(time, zone, "en-US", "longOffset")) ?? [];
  return (sign && sign !== "+" ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** No zone changes its clocks and changes them back within this time. */
const STRETCH = 4 * DAY;
const LAST_TIME = 8.64e15;

let offsets: Map<string, Map<number, number>> | undefined;

function offsetAtStretch(stretch: number, zone: string): number {
  offsets ??= new Map();
  const known = offsets.get(zone) ?? new Map<number, number>();
  let offset = known.get(stretch);
  if (offset !== undefined) return offset;
  offset = lookUpOffset(Math.min(stretch * STRETCH, LAST_TIME), zone);
  if (offsets.size > 32) offsets.clear();
  if (known.size > 16_384) known.clear();
  offsets.set(zone, known.set(stretch, offset));
  return offset;
}

/** Milliseconds ahead of UTC. `Intl` is slow, so it is asked about the very moment only near a change of clocks. */
export function zoneOffset(time: number, zone: string): number {
  if (zone === "UTC") return 0;
  const stretch = Math.floor(time / STRETCH);
  const offset = offsetAtStretch(stretch, zone);
  return offset === offsetAtStretch(stretch + 1, zone) ? offset : lookUpOffset(time, zone);
}

export function wallClock(time: number, zone: string): WallClock {
  const offset = zoneOffset(time, zone);
  const days = Math.floor((time + offset) / DAY);
  const seconds = ((time + offset - days * DAY) / 1000) | 0;
  // Counted from 1 March of the year 0, so that leap days end a year. Four centuries have 146,097 days, four years 1,461.
  const quarters = 4 * (days + 719_468) + 3;
  const century = Math.floor(quarters / 146_097);
  const quartersOfCentury = (quarters - century * 146_097) | 3;
  const sinceMarch = (quartersOfCentury % 1461) >> 2;
  const month = ((5 * sinceMarch + 2) / 153) | 0;
  return {
    year: century * 100 + ((quartersOfCentury / 1461) | 0) + (month < 10 ? 0 : 1),
    month: month < 10 ? month + 3 : month - 9,
    day: sinceMarch - (((153 * month + 2) / 5) | 0) + 1,
    hour: (seconds / 3600) | 0,
    minute: ((seconds / 60) | 0) % 60,
    second: seconds % 60,
    weekday: ((days % 7) + 11) % 7,
    time,
    offset,
    zone,
  };
}

/** Like `Date.UTC`, with the month from 1 and without its reading of years below 100. */
export function utcMidnight(year: number, month: number, day: number): number {
  return year >= 100 ? Date.UTC(year, month - 1, day) : new Date(0).setUTCFullYear(year, month - 1, day);
}

export function daysInMonth(year: number, month: number): number {
  return new Date(utcMidnight(year, month + 1, 0)).getUTCDate();
}

/** From 1. */
export function dayOfYear({ year, month, day }: WallClock): number {
  return (utcMidnight(year, month, day) - utcMidnight(year, 1, 0)) / DAY;
}

export function isDaylightTime({ year, zone, offset }: WallClock): boolean {
  return offset > Math.min(zoneOffset(utcMidnight(year, 1, 1), zone), zoneOffset(utcMidnight(year, 7, 1), zone));
}

/** "CET", or "+04" where the zone has no letters. A locale knows only the abbreviations of its own region. */
export function zoneAbbreviation({ time, zone, offset }: WallClock): string {
  if (zone === "UTC") return zone;
  for (const locale of ["en-US", "en-GB", "en-AU", "en-IN", "en-CA", "en-ZA", "en-HK", "ja-JP"]) {
    const name = zoneName(time, zone, locale, "short");
    if (/^[A-Z]+$/.test(name)) return name;
  }
  const minutes = Math.floor(Math.abs(offset) / 60_000);
  return `${offset < 0 ? "-" : "+"}${twoDigits(Math.floor(minutes / 60))}${minutes % 60 ? twoDigits(minutes % 60) : ""}`;
}

export function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

/** English: "st" for 1, 21 and 31. */
export function ordinalSuffix(day: number): string {
  return (day > 10 && day < 14 ? undefined : ["th", "st", "nd", "rd"][day % 10]) ?? "th";
}
