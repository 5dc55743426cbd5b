// The phrases that `strtotime` reads, each with what it says about the date.

type Unit = "years" | "months" | "days" | "seconds" | "weekdays";

/** What a text says. A field that it does not give comes from the base time. */
export interface DateParts {
  year?: number;
  month?: number;
  day?: number;
  /** Since midnight. */
  seconds?: number;
  /** Times and dates that were written out; a second one is a mistake. */
  times: number;
  dates: number;
  /** An IANA name, or seconds ahead of UTC. */
  zone?: string | number;
  readonly shift: Record<Unit, number>;
  /** The day of the week to move to, from Sunday as 0. */
  weekday?: number;
  /** Whether today may be that day, only a later one may, or it is the one in this week from Monday. */
  weekdayRule?: "today" | "later" | "week";
  /** Whether that weekday is counted from the first of the month, or back from the first of the next. */
  weekdayOf?: "start" | "end";
  /** Whether to move off a weekend, even by no weekdays. */
  countsWeekdays?: boolean;
  dayOfMonth?: "first" | "last";
}

/** `apply` gives false to refuse the whole text. */
export type Phrase = readonly [pattern: RegExp, apply: (parts: DateParts, fields: Fields) => unknown];
type Fields = Readonly<Record<string, string | undefined>>;

const MONDAY = 1;
const MONTH_NAMES = "jan feb mar apr may jun jul aug sep oct nov dec";
const DAY_NAMES = "sun mon tue wed thu fri sat";
const ORDINALS = "this first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth";

const UNITS: Readonly<Record<string, readonly [Unit, number]>> = {
  sec: ["seconds", 1],
  min: ["seconds", 60],
  hou: ["seconds", 3600],
  day: ["days", 1],
  wee: ["days", 7],
  for: ["days", 14],
  mon: ["months", 1],
  yea: ["years", 1],
};

/** Hours ahead of UTC. */
const ABBREVIATIONS: Readonly<Record<string, number>> = {
  ...{ utc: 0, gmt: 0, uct: 0, wet: 0, west: 1, bst: 1, cet: 1, met: 1, cest: 2, mest: 2, eet: 2, eest: 3, msk: 3 },
  ...{ wat: 1, cat: 2, sast: 2, eat: 3, ist: 2, idt: 3, pkt: 5, wib: 7, hkt: 8, jst: 9, kst: 8.5, awst: 8 },
  ...{ acst: 9.5, acdt: 10.5, aest: 10, aedt: 11, nzst: 12, nzdt: 13, nst: -3.5, ndt: -2.5, ast: -4, adt: -3 },
  ...{ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7, akst: -9, akdt: -8, hst: -10 },
};

/** What the capitalized words in a phrase's pattern stand for. */
const TERMS: Readonly<Record<string, string>> = {
  Y4: "(?<year>\\d{4})",
  Y2: "(?<year>\\d\\d)",
  YEAR: "(?<year>\\d{1,4})",
  MM: "(?<month>0\\d|1[0-2])",
  MONTH: "(?<month>1[0-2]|0?\\d)",
  NAME: "(?<name>jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:tember|t)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)",
  DD: "(?<day>[0-2]\\d|3[01])",
  DAY: "(?<day>3[01]|[0-2]?\\d)(?:st|nd|rd|th)?",
  HH: "(?<hour>[01]\\d|2[0-4])",
  HOUR: "(?<hour>2[0-4]|[01]?\\d)",
  H12: "(?<hour>1[0-2]|0?[1-9])",
  II: "(?<minute>[0-5]\\d)",
  MINUTE: "(?<minute>[0-5]?\\d)",
  SS: "(?<second>[0-5]\\d|60)",
  SECOND: "(?<second>60|[0-5]?\\d)",
  HALF: "(?<half>[ap])\\.?m\\.?(?![^\\t ])",
  WEEKDAY: "(?<weekday>(?:sun|mon|tues|wednes|thurs|fri|satur)days?|tues|wednes|thurs?|sun|mon|tue|wed|thu|fri|sat)",
  UNIT: "(?<unit>(?:second|sec|minute|min|hour|day|forth?night|month|year|weekday|week)s?)",
  ORDINAL: `(?<ordinal>next|last|previous|${/* @__PURE__ */ ORDINALS.replaceAll(" ", "|")})`,
  GAP: "[ \\t.-]*",
};

function indexIn(names: string, word: string): number {
  return names.indexOf(word.slice(0, 3).toLowerCase()) / 4;
}

function setFields(parts: DateParts, { year, month, name, day, hour, minute = "0", second = "0", half }: Fields): void {
  if (year !== undefined) parts.year = Number(year) + (year.length > 3 || +year > 99 ? 0 : +year < 70 ? 2000 : 1900);
  if (month !== undefined || name !== undefined) {
    parts.month = name === undefined ? Number(month) : indexIn(MONTH_NAMES, name) + 1;
    parts.dates++;
    if (day !== undefined || year !== undefined) parts.day = Number(day ?? 1);
  }
  if (hour === undefined) return;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hour);
  parts.seconds = hours * 3600 + Number(minute) * 60 + Number(second);
  parts.times++;
}

function resetTime(parts: DateParts): void {
  parts.seconds = 0;
  parts.times = 0;
}

function countOf({ ordinal, signs = "", amount }: Fields): number {
  if (ordinal === undefined) return Number(amount) * (signs.replaceAll("+", "").length % 2 === 0 ? 1 : -1);
  const word = ordinal.toLowerCase();
  return word === "next" ? 1 : ORDINALS.split(" ").indexOf(word);
}

function shiftBy(parts: DateParts, fields: Fields): void {
  const count = countOf(fields);
  const word = fields.unit?.toLowerCase() ?? "";
  if (fields.weekday !== undefined) {
    if (fields.ordinal !== undefined) resetTime(parts);
    parts.shift.days += (count > 0 ? count - 1 : count) * 7;
    parts.weekday = indexIn(DAY_NAMES, fields.weekday);
    parts.weekdayRule = count === 0 || fields.ordinal === undefined ? "today" : "later";
    return;
  }
  const [unit, size] = (word.startsWith("weekday") ? undefined : UNITS[word.slice(0, 3)]) ?? ["weekdays", 1];
  parts.shift[unit] += count * size;
  if (unit === "weekdays") parts.countsWeekdays = true;
  if (unit === "weekdays" && fields.ordinal !== undefined) resetTime(parts);
  if (word === "week" && /^(this|next|last|previous)$/i.test(fields.ordinal ?? "")) {
    parts.weekday ??= MONDAY;
    parts.weekdayRule = "week";
  }
}

function setWeekdayOfMonth(parts: DateParts, fields: Fields): void {
  shiftBy(parts, fields);
  parts.weekdayOf = countOf(fields) < 0 ? "end" : "start";
  parts.weekdayRule = countOf(fields) < 0 ? "later" : "today";
}

function setWeekday(parts: DateParts, { weekday = "" }: Fields): void {
  resetTime(parts);
  parts.weekday = indexIn(DAY_NAMES, weekday);
  if (parts.weekdayRule !== "week") parts.weekdayRule = "today";
}

function setNamedDay(parts: DateParts, { word = "" }: Fields): void {
  const lower = word.toLowerCase();
  const shift = lower === "tomorrow" ? 1 : lower === "yesterday" ? -1 : 0;
  resetTime(parts);
  if (lower === "noon") setFields(parts, { hour: "12" });
  if (shift !== 0) parts.shift.days = shift;
}

function reverse({ shift }: DateParts): void {
  for (const unit of Object.keys(shift) as Unit[]) shift[unit] *= -1;
}

function setTimestamp(parts: DateParts, { amount }: Fields): void {
  Object.assign(parts, { year: 1970, month: 1, day: 1, seconds: 0, zone: 0 });
  parts.shift.seconds += Math.floor(Number(amount));
}

function setIsoWeek(parts: DateParts, { year, week, number = "1" }: Fields): void {
  setFields(parts, { year, month: "1", day: "1" });
  const weekdayOfFourth = new Date(`${year}-01-04`).getUTCDay() || 7;
  parts.shift.days += (Number(week) - 1) * 7 + Number(number) + 3 - weekdayOfFourth;
}

/** Four digits are a time if they can be one and none came before, else a year. */
function setTimeOrYear(parts: DateParts, { digits = "" }: Fields): void {
  const [, hour, minute] = (parts.times === 0 && /^([01]\d|2[0-4])([0-5]\d)$/.exec(digits)) || [];
  if (hour === undefined) parts.year = Number(digits);
  else parts.seconds = Number(hour) * 3600 + Number(minute) * 60;
  if (hour !== undefined) parts.times++;
}

function setOffset(parts: DateParts, { sign, hour, minute = "0" }: Fields): void {
  parts.zone ??= (sign === "-" ? -60 : 60) * (Number(hour) * 60 + Number(minute));
}

function setAbbreviation(parts: DateParts, { word = "" }: Fields): boolean {
  const lower = word.toLowerCase();
  // A single letter is a military zone.
  const military = lower.length === 1 ? "yxwvutsrqponzabcdefghiklm".indexOf(lower) : -1;
  const hours = Object.hasOwn(ABBREVIATIONS, lower) ? ABBREVIATIONS[lower] : military < 0 ? undefined : military - 12;
  if (parts.zone === undefined && hours !== undefined) parts.zone = hours * 3600;
  return parts.zone !== undefined;
}

const ABSOLUTE: readonly string[] = [
  "H12(?:[:.]MINUTE(?:[:.]SS(?:[:.]\\d+)?)?)?[ \\t]*HALF",
  "t?HOUR[:.]MINUTE(?:[:.]SECOND(?:\\.\\d+)?)?",
  "t?HH(?:II)SS",
  "t(?:HH)(?:II)?",
  "MONTH/DAY(?:/YEAR)?",
  "Y4/MONTH/DAY/?",
  "YEAR-MONTH-DAY",
  "Y4-MONTH",
  "DAY[.\\t-]MONTH[.-]Y4",
  "DAY[.\\t]MONTH\\.Y2",
  "Y4(?:MM)DD(?:t?HH:?II:?SS)?",
  "Y4:MM:DD HH:II:SS",
  "DAY(?:GAP)NAME[ .-]*YEAR",
  "NAME(?:GAP)Y4",
  "Y4(?:GAP)NAME",
  "NAME(?:GAP)DAY[,.stndrh\\t ]+YEAR",
  "NAME(?:GAP)DAY(?:[,.stndrh\\t ]+|$)",
  "NAME(?:GAP)DAY[,.stndrh\\t ]+t?HOUR[:.]MINUTE(?:[:.]SECOND)?(?:[ \\t]*HALF)?",
  "DAY(?:GAP)NAME",
  "NAME-DD-YEAR",
  "YEAR-NAME-DD",
  "DAY/NAME/Y4:HH:II:SS",
  "NAME",
];

function buildPhrases(): Phrase[] {
  const phrases: [string, Phrase[1]][] = [
    ["now", () => true],
    ["(?<word>today|midnight|noon|tomorrow|yesterday)", setNamedDay],
    ["@(?<amount>-?\\d+(?:\\.\\d{0,6})?)", setTimestamp],
    ["(?<word>first|last) day of", (parts, { word }) => (parts.dayOfMonth = word?.length === 5 ? "first" : "last")],
    ["ORDINAL[ \\t]+WEEKDAY[ \\t]+of", setWeekdayOfMonth],
    ["(?<digits>\\d{4})", setTimeOrYear],
    ...ABSOLUTE.map((pattern): [string, Phrase[1]] => [pattern, setFields]),
    ["Y4-?W(?<week>0[1-9]|[1-4]\\d|5[0-3])(?:-?(?<number>[0-7]))?", setIsoWeek],
    [
      "Y4[.-]?(?<day>00[1-9]|0[1-9]\\d|[12]\\d\\d|3[0-5]\\d|36[0-6])",
      (parts, fields) => setFields(parts, { ...fields, month: "1" }),
    ],
    ["ago", reverse],
    ["WEEKDAY", setWeekday],
    ["ORDINAL[ \\t]+(?:UNIT|WEEKDAY)", shiftBy],
    ["(?<signs>[-+]*)[ \\t]*(?<amount>\\d{1,13})[ \\t]*(?:UNIT|WEEKDAY)", shiftBy],
    ["(?:gmt)?(?<sign>[-+])(?<hour>\\d\\d?)(?::?II)?(?!\\d)", setOffset],
    ["(?<word>[a-z]+(?:/[a-z_-]+)+)", (parts, { word = "" }) => (parts.zone ??= word)],
    ["\\(?(?<word>[a-z]{1,6})\\)?", setAbbreviation],
    ["[ \\t\\n,.]", () => true],
  ];
  const expand = (pattern: string): string => pattern.replace(/\b[A-Z][A-Z\d]+\b/g, (term) => TERMS[term] ?? term);
  return phrases.map(([pattern, apply]) => [new RegExp(expand(pattern), "iy"), apply]);
}

let phrases: Phrase[] | undefined;

/** Reads the longest phrase at each place. Undefined where the text is not a date. */
export function readDateParts(text: string): DateParts | undefined {
  phrases ??= buildPhrases();
  const parts: DateParts = { times: 0, dates: 0, shift: { years: 0, months: 0, days: 0, seconds: 0, weekdays: 0 } };
  for (let at = 0; at < text.length; ) {
    let longest: [RegExpExecArray, Phrase[1]] | undefined;
    for (const [pattern, apply] of phrases) {
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      if (match && match[0].length > (longest?.[0][0].length ?? 0)) longest = [match, apply];
    }
    if (!longest || longest[1](parts, longest[0].groups ?? {}) === false) return undefined;
    at += longest[0][0].length;
  }
  return parts.times > 1 || parts.dates > 1 ? undefined : parts;
}
