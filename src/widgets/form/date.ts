import { fail } from "../../../runtime/errors.ts";
import { date, strtotime } from "../../../runtime/php/index.ts";
import type { Raw } from "../../../runtime/raw.ts";
import { raw } from "../../../runtime/text.ts";
import { type Content, markup } from "../markup.ts";
import type { DateElement, DateSettings, FormElement } from "./definition.ts";

interface Part {
  readonly unit: "day" | "weekday" | "weekOfYear" | "month" | "year" | "hour" | "minute" | "second" | "dayPeriod";
  /** The letter of PHP's `date` that gives the option's value. */
  readonly source: string;
  readonly range?: readonly [first: number, last: number];
  readonly label?: (value: number, language: string) => string;
}

const twoDigits = (value: number): string => `${value % 100}`.padStart(2, "0");

function nameIn(language: string, options: Intl.DateTimeFormatOptions, month: number, day: number): string {
  return new Date(Date.UTC(2023, month - 1, day)).toLocaleDateString(language, { ...options, timeZone: "UTC" });
}

const months = (month: "short" | "long"): Part => ({
  unit: "month",
  source: "n",
  range: [1, 12],
  label: (value, language) => nameIn(language, { month }, value, 1),
});

// 2023 began on a Sunday.
const weekdays = (weekday: "short" | "long"): Part => ({
  unit: "weekday",
  source: "w",
  range: [0, 6],
  label: (value, language) => nameIn(language, { weekday }, 1, value + 1),
});

const PARTS: ReadonlyMap<string, Part> = new Map<string, Part>([
  ["d", { unit: "day", source: "j", range: [1, 31], label: twoDigits }],
  ["D", weekdays("short")],
  ["l", weekdays("long")],
  ["W", { unit: "weekOfYear", source: "W", range: [1, 53], label: twoDigits }],
  ["m", { unit: "month", source: "n", range: [1, 12], label: twoDigits }],
  ["M", months("short")],
  ["F", months("long")],
  ["y", { unit: "year", source: "Y", label: twoDigits }],
  ["Y", { unit: "year", source: "Y" }],
  ["g", { unit: "hour", source: "g", range: [1, 12] }],
  ["G", { unit: "hour", source: "G", range: [0, 23] }],
  ["h", { unit: "hour", source: "g", range: [1, 12], label: twoDigits }],
  ["H", { unit: "hour", source: "G", range: [0, 23], label: twoDigits }],
  ["i", { unit: "minute", source: "i", range: [0, 59], label: twoDigits }],
  ["s", { unit: "second", source: "s", range: [0, 59], label: twoDigits }],
  ["a", { unit: "dayPeriod", source: "a" }],
  ["A", { unit: "dayPeriod", source: "A" }],
]);

const MOST_OPTIONS = 10_000;

function optionsOf(letter: string, { unit, range, label }: Part, settings: DateSettings): [string, Content][] {
  if (unit === "dayPeriod") return (letter === "a" ? ["am", "pm"] : ["AM", "PM"]).map((half) => [half, half]);
  const { minYear = 2001, maxYear = new Date().getUTCFullYear() + 1, language = "en" } = settings;
  const [first, last] = range ?? [minYear, maxYear];
  const step = settings.optionIncrement?.[letter] ?? 1;
  const length = Math.floor(Math.abs(last - first) / step) + 1;
  if (!(step >= 1 && length <= MOST_OPTIONS)) {
    fail("bad-option", `a date's "${letter}" cannot run from ${first} to ${last} in steps of ${step}`);
  }
  return Array.from({ length }, (_, index) => {
    const value = first + index * step * Math.sign(last - first);
    return [`${value}`, label?.(value, language) ?? value];
  });
}

function unitNames(language: string): Intl.DisplayNames {
  try {
    return new Intl.DisplayNames(language, { type: "dateTimeField" });
  } catch {
    return fail("bad-option", `"${language}" is not a language tag`, "write it as de or pt-BR");
  }
}

/** A date's menus, and the text before, between and after them. */
export function dateParts({ settings = {}, attributes }: DateElement): { menus: FormElement[]; gaps: Raw[] } {
  const { format = "dMY", language = "en", addEmptyOption, emptyOptionText = raw("&nbsp;") } = settings;
  const units = unitNames(language);
  const menus: FormElement[] = [];
  const gaps: Raw[] = [];
  let gap = "";
  for (const [token] of format.matchAll(/\\?./gsu)) {
    const part = PARTS.get(token);
    if (!part) {
      gap += token === " " ? "&nbsp;" : markup(token.replace(/^\\/, ""));
      continue;
    }
    const options = optionsOf(token, part, settings);
    if (addEmptyOption) options.unshift(["", emptyOptionText]);
    menus.push({
      type: "select",
      name: token,
      label: units.of(part.unit),
      options,
      attributes: { ...attributes, id: undefined },
    });
    gaps.push(raw(gap));
    gap = "";
  }
  return { menus, gaps: [...gaps, raw(gap)] };
}

/** A menu's value for a `Date`, a timestamp or a date in words, in UTC. Undefined for anything else. */
export function partOf(moment: unknown, letter: string): string | undefined {
  const seconds =
    moment instanceof Date ? moment.getTime() / 1000 : typeof moment === "string" ? strtotime(moment) : moment;
  if (typeof seconds !== "number" || !Number.isFinite(seconds)) return undefined;
  return date(PARTS.get(letter)?.source, seconds).replace(/^0(?=\d)/, "");
}
