import { dayOfYear, type WallClock } from "../../calendar.ts";
import { checkLength } from "../../limits.ts";
import { stringArg } from "./arguments.ts";
import { clockArg, isoWeek } from "./clock.ts";
import { dateField } from "./date.ts";
import { memoized } from "./memo.ts";

// As the GNU C library formats in the C locale.

type Directive = { readonly letter: string; readonly flags: string; readonly width: number };

export type StrftimeFormat = readonly (string | Directive)[];

const SHORTHANDS: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
  n: "\n",
  t: "\t",
};

/** The letter that `date` has for the same words. */
const WORDS: Readonly<Record<string, string>> = {
  a: "D",
  A: "l",
  b: "M",
  B: "F",
  h: "M",
  p: "A",
  P: "a",
  z: "O",
  Z: "T",
};

type NumberField = readonly [read: (clock: WallClock) => number, width: number, pad?: string];

const weekNumber = (clock: WallClock, firstDay: number): number =>
  Math.floor((dayOfYear(clock) + 6 - ((clock.weekday + 7 - firstDay) % 7)) / 7);

const NUMBERS: Readonly<Record<string, NumberField>> = {
  C: [(clock) => Math.floor(clock.year / 100), 2],
  d: [(clock) => clock.day, 2],
  e: [(clock) => clock.day, 2, " "],
  g: [(clock) => isoWeek(clock).year % 100, 2],
  G: [(clock) => isoWeek(clock).year, 1],
  H: [(clock) => clock.hour, 2],
  I: [(clock) => clock.hour % 12 || 12, 2],
  j: [dayOfYear, 3],
  k: [(clock) => clock.hour, 2, " "],
  l: [(clock) => clock.hour % 12 || 12, 2, " "],
  m: [(clock) => clock.month, 2],
  M: [(clock) => clock.minute, 2],
  s: [(clock) => Math.floor(clock.time / 1000), 1, " "],
  S: [(clock) => clock.second, 2],
  u: [(clock) => clock.weekday || 7, 1],
  U: [(clock) => weekNumber(clock, 0), 2],
  V: [(clock) => isoWeek(clock).week, 2],
  w: [(clock) => clock.weekday, 1],
  W: [(clock) => weekNumber(clock, 1), 2],
  y: [(clock) => ((clock.year % 100) + 100) % 100, 2],
  Y: [(clock) => clock.year, 1],
};

/** Pure, so a constant format is parsed while compiling. */
export function parseStrftimeFormat(format: unknown): StrftimeFormat {
  return stringArg(format)
    .split(/(%[-_0^#]*\d*[EO]?[a-zA-Z%]?)/)
    .flatMap((part, index) => {
      const [, flags = "", width, letter = ""] = (index % 2 === 1 && /^%([-_0^#]*)(\d*)[EO]?(.?)/.exec(part)) || [];
      if (letter === "%") return "%";
      if (SHORTHANDS[letter])
        return parseStrftimeFormat(SHORTHANDS[letter].replaceAll("%", flags.includes("^") ? "%^" : "%"));
      return WORDS[letter] || NUMBERS[letter] ? { letter, flags, width: Number(width) } : part || [];
    });
}

function formatDirective({ letter, flags, width }: Directive, clock: WallClock): string {
  if (width > 1024) checkLength(width);
  const number = NUMBERS[letter];
  if (number) {
    const style = flags === "" ? "" : flags.replace(/[#^]/g, "").at(-1);
    const pad = style === "0" ? "0" : style ? " " : (number[2] ?? "0");
    return `${number[0](clock)}`.padStart(style === "-" ? width : Math.max(width, number[1]), pad);
  }
  const word = `${dateField(WORDS[letter] ?? "", clock)}`.padStart(width, flags.includes("0") ? "0" : " ");
  if (flags === "" || letter === "P") return word;
  if (flags.includes("#") && (letter === "p" || letter === "Z")) return word.toLowerCase();
  return /[#^]/.test(flags) ? word.toUpperCase() : word;
}

/** `timestamp` is in seconds, or a `Date`. The zone is the render's unless one is given. */
export function formatStrftime(format: StrftimeFormat, timestamp?: unknown, zone?: string): string {
  const clock = clockArg(timestamp, zone);
  let text = "";
  for (const part of format) text += typeof part === "string" ? part : formatDirective(part, clock);
  return text;
}

const cachedFormat = /* @__PURE__ */ memoized(parseStrftimeFormat);

export function strftime(format: unknown, timestamp?: unknown): string | false {
  return formatStrftime(cachedFormat(stringArg(format)), timestamp) || false;
}
