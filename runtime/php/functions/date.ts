import {
  dayOfYear,
  daysInMonth,
  isDaylightTime,
  MONTHS,
  ordinalSuffix,
  twoDigits,
  type WallClock,
  WEEKDAYS,
  zoneAbbreviation,
} from "../../calendar.ts";
import { stringArg } from "./arguments.ts";
import { clockArg, isoWeek, offsetText } from "./clock.ts";
import { memoized } from "./memo.ts";

/** Text and format letters by turns, starting and ending with text. */
export type DateFormat = readonly string[];

const LETTERS = "dDjlNSwzWFmMntLoXxYyaABgGhHisuveIOPpTZcrU";

/** Pure, so a constant format is parsed while compiling. */
export function parseDateFormat(format: unknown): DateFormat {
  const source = stringArg(format);
  const parts: string[] = [];
  let text = "";
  for (let index = 0; index < source.length; index++) {
    const character = source.charAt(index);
    if (LETTERS.includes(character)) {
      parts.push(text, character);
      text = "";
    } else text += character === "\\" ? (source[++index] ?? "\0") : character;
  }
  parts.push(text);
  return parts;
}

function fullYear(year: number, plus: string): string {
  return year >= 1000 ? plus + year : (year < 0 ? "-" : plus) + `${Math.abs(year)}`.padStart(4, "0");
}

function remainder(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/** What one of `date`'s letters stands for. */
export function dateField(letter: string, clock: WallClock): string | number {
  switch (letter) {
    case "Y":
      return fullYear(clock.year, "");
    case "m":
      return twoDigits(clock.month);
    case "d":
      return twoDigits(clock.day);
    case "H":
      return twoDigits(clock.hour);
    case "i":
      return twoDigits(clock.minute);
    case "s":
      return twoDigits(clock.second);
    case "j":
      return clock.day;
    case "n":
      return clock.month;
    case "y":
      return twoDigits(remainder(clock.year, 100));
    case "F":
      return MONTHS[clock.month - 1] ?? "";
    case "M":
      return MONTHS[clock.month - 1]?.slice(0, 3) ?? "";
    case "l":
      return WEEKDAYS[clock.weekday] ?? "";
    case "D":
      return WEEKDAYS[clock.weekday]?.slice(0, 3) ?? "";
    case "G":
      return clock.hour;
    case "g":
      return clock.hour % 12 || 12;
    case "h":
      return twoDigits(clock.hour % 12 || 12);
    case "a":
      return clock.hour < 12 ? "am" : "pm";
    case "A":
      return clock.hour < 12 ? "AM" : "PM";
    case "S":
      return ordinalSuffix(clock.day);
    default:
      return rareField(letter, clock);
  }
}

function rareField(letter: string, clock: WallClock): string | number {
  switch (letter) {
    case "N":
      return clock.weekday || 7;
    case "w":
      return clock.weekday;
    case "z":
      return dayOfYear(clock) - 1;
    case "W":
      return twoDigits(isoWeek(clock).week);
    case "o":
      return isoWeek(clock).year;
    case "t":
      return daysInMonth(clock.year, clock.month);
    case "L":
      return daysInMonth(clock.year, 2) - 28;
    case "X":
      return fullYear(clock.year, "+");
    case "x":
      return fullYear(clock.year, clock.year > 9999 ? "+" : "");
    case "B":
      return `${Math.floor(remainder(clock.time + 3_600_000, 86_400_000) / 86_400)}`.padStart(3, "0");
    case "v":
      return `${remainder(clock.time, 1000)}`.padStart(3, "0");
    case "u":
      return `${rareField("v", clock)}000`;
    case "e":
      return clock.zone;
    case "I":
      return Number(isDaylightTime(clock));
    case "O":
      return offsetText(clock, "");
    case "P":
      return offsetText(clock, ":");
    case "p":
      return clock.zone === "UTC" ? "Z" : offsetText(clock, ":");
    case "T":
      return zoneAbbreviation(clock);
    case "Z":
      return clock.offset / 1000;
    case "c":
      return formatClock(cachedFormat("Y-m-d\\TH:i:sP"), clock);
    case "r":
      return formatClock(cachedFormat("D, d M Y H:i:s O"), clock);
    default:
      return Math.floor(clock.time / 1000);
  }
}

function formatClock(format: DateFormat, clock: WallClock): string {
  let text = format[0] ?? "";
  for (let index = 1; index < format.length; index += 2) {
    text += `${dateField(format[index] ?? "", clock)}${format[index + 1]}`;
  }
  return text;
}

/** `timestamp` is in seconds, or a `Date`. The zone is the render's unless one is given. */
export function formatDate(format: DateFormat, timestamp?: unknown, zone?: string): string {
  return formatClock(format, clockArg(timestamp, zone));
}

const cachedFormat = /* @__PURE__ */ memoized(parseDateFormat);

export function date(format: unknown, timestamp?: unknown): string {
  return formatDate(cachedFormat(stringArg(format)), timestamp);
}

export function gmdate(format: unknown, timestamp?: unknown): string {
  const parts = cachedFormat(stringArg(format));
  const clock = clockArg(timestamp, "UTC");
  return parts.map((part, index) => (index % 2 === 0 ? part : part === "T" ? "GMT" : dateField(part, clock))).join("");
}
