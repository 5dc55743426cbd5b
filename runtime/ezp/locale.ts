import { dayOfYear, type WallClock } from "../calendar.ts";
import { entriesOf, isArray } from "../collections.ts";
import { fail } from "../errors.ts";
import { member } from "../member.ts";
import { clockArg } from "../php/functions/clock.ts";
import { type DateFormat, dateField, parseDateFormat } from "../php/functions/date.ts";
import { mktime, number_format, strtr } from "../php/functions/index.ts";
import { toNumber } from "../php/numbers.ts";
import { Raw, unwrap } from "../raw.ts";
import { raw, toText } from "../text.ts";

export type NumberStyle = {
  readonly point: string;
  readonly thousands: string;
  readonly digits: number;
  readonly plus: string;
  readonly minus: string;
};

/** The part of a locale file that formatting needs. */
export type Locale = {
  readonly numbers: NumberStyle;
  /** In a layout, `%c` is the symbol, `%p` the sign and `%q` the amount. */
  readonly money: NumberStyle & { readonly symbol: string; readonly positive: string; readonly negative: string };
  /** By the type that `l10n` is given, such as `shortdate`. */
  readonly formats: Readonly<Record<string, string>>;
  /** By format letter. Weekdays start on Sunday. */
  readonly names: Readonly<Record<"D" | "l" | "M" | "F", readonly string[]>>;
};

/** Only after a `%` is a letter one of PHP's `date`. Pure, so a constant format is parsed while compiling. */
export function parseTimeFormat(format: unknown): DateFormat {
  const marks = /%([%aAcdDFgGhHiIjlLmMnOrsStTUwWyYzZ])|[a-zA-Z]/g;
  return parseDateFormat(toText(format).replace(marks, (letter, marked?: string) => marked ?? `\\${letter}`));
}

function fieldOf(letter: string, clock: WallClock, names: Locale["names"]): string | number | undefined {
  switch (letter) {
    case "D":
    case "l":
      return names[letter][clock.weekday];
    case "M":
    case "F":
      return names[letter][clock.month - 1];
    default:
      return dateField(letter, clock);
  }
}

/** False stands for now; null and the empty string for 1970. */
export function formatTime(timestamp: unknown, format: DateFormat, names: Locale["names"]): string {
  const clock = clockArg(timestamp === false ? undefined : timestamp || 0);
  let text = format[0] ?? "";
  for (let index = 1; index < format.length; index += 2) {
    text += `${fieldOf(format[index] ?? "", clock, names)}${format[index + 1]}`;
  }
  return text;
}

const NAMED_FORMATS: Readonly<Record<string, string>> = {
  all: "%a, %A, %d, %D, %F, %g, %G, %h, %H, %i, %j, %l, %m, %M, %n, %O, %s, %T, %U, %w, %W, %Y, %y, %z, %Z, %r, %c",
  short_date: "%j.%n.%Y",
  long_date: "%j %F %Y",
  short_date_usa: "%n/%j/%Y",
  time_12: "%h:%i:%s %a",
  time_24: "%H:%i:%s",
};

/** The format that the arguments of `datetime` choose. */
export function namedFormat(name: unknown, custom: unknown): unknown {
  if (unwrap(name) === "custom") return custom;
  const hint = `use custom with a format, or one of ${Object.keys(NAMED_FORMATS).join(", ")}`;
  return member(NAMED_FORMATS, toText(name)) ?? fail("bad-argument", `datetime has no format "${toText(name)}"`, hint);
}

const amount = (value: number, { digits, point, thousands }: NumberStyle): string =>
  number_format(Math.abs(value), digits, point, thousands);

export function formatNumber(input: unknown, style: NumberStyle): string {
  const value = toNumber(input);
  return (value < 0 ? style.minus : style.plus) + amount(value, style);
}

/** A `symbol` that is false stands for the locale's own. */
export function formatMoney(input: unknown, style: Locale["money"], symbol: unknown): string {
  const value = toNumber(input);
  const parts: Record<string, string> = {
    "%c": symbol === false ? style.symbol : toText(symbol),
    "%p": value < 0 ? style.minus : style.plus,
    "%q": amount(value, style),
  };
  return (value < 0 ? style.negative : style.positive).replace(/%[cpq]/g, (mark) => parts[mark] ?? "");
}

/** `l10n` with a type that is known only while rendering. One that it does not know leaves the input as it is. */
export function localize(input: unknown, locale: Locale, type: unknown, symbol: unknown): unknown {
  const name = toText(type);
  if (name === "number") return formatNumber(input, locale.numbers);
  if (name === "currency") return formatMoney(input, locale.money, symbol);
  if (name === "clean_currency") return formatMoney(input, locale.money, "").trim();
  const format = member(locale.formats, name);
  return format === undefined ? input : formatTime(input, parseTimeFormat(format), locale.names);
}

/** One of the locales that the template was compiled with, by a code that is computed. No code means the first. */
export function pickLocale<Entry>(locales: ReadonlyMap<string, Entry>, code: unknown): Entry {
  const found = code ? locales.get(toText(code)) : locales.values().next().value;
  return (
    found ?? fail("not-found", `the locale "${toText(code)}" is not loaded`, "add its file to the option `locales`")
  );
}

export function gettime(timestamp?: unknown): Record<string, unknown> {
  const clock = clockArg(timestamp === false ? undefined : timestamp);
  return {
    seconds: clock.second,
    minutes: clock.minute,
    hours: clock.hour,
    day: clock.day,
    month: clock.month,
    year: clock.year,
    weeknumber: dateField("W", clock),
    weekday: clock.weekday,
    yearday: dayOfYear(clock) - 1,
    epoch: Math.floor(clock.time / 1000),
  };
}

export function makedate(...fields: unknown[]): number {
  return mktime(0, 0, 0, ...fields);
}

/** Translations by context, then by source text. */
export type Catalogue = ReadonlyMap<string, ReadonlyMap<string, string>>;

/** A message with a comment of its own is stored under both. */
export function messageKey(source: string, comment: string): string {
  return comment === "" ? source : `${source}\u0004${comment}`;
}

export function translate(source: unknown, catalogue: Catalogue, context: unknown, comment: unknown): unknown {
  const messages = catalogue.get(toText(context));
  if (!messages || typeof unwrap(source) !== "string") return source;
  const found = messages.get(messageKey(toText(source), toText(comment))) ?? messages.get(toText(source));
  return found === undefined ? source : source instanceof Raw ? raw(found) : found;
}

/** Fills in `%name` from a hash, and `%1` to `%9` from a list. */
export function fillIn(message: unknown, values: unknown): unknown {
  if (!isArray(values)) return unwrap(message);
  const pairs = entriesOf(values).map(
    ([key, value]) => [typeof key === "number" ? `%${(key % 9) + 1}` : key, value] as const,
  );
  return strtr(message, new Map(pairs));
}
