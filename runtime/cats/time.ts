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
} from "../calendar.ts";

type TimeWord = (clock: WallClock) => string | number;

const hour12 = ({ hour }: WallClock): number => hour % 12 || 12;

/** The words for the month that is `step` months away. */
function monthWords(prefix: string, step: number): Record<string, TimeWord> {
  const index = ({ month }: WallClock): number => (month + 11 + step) % 12;
  const year = (clock: WallClock): number => clock.year + Math.floor((clock.month - 1 + step) / 12);
  const name = (clock: WallClock): string => MONTHS[index(clock)] ?? "";
  return {
    [`${prefix}month`]: name,
    [`${prefix}mon`]: (clock) => name(clock).slice(0, 3),
    [`${prefix}mnum`]: (clock) => index(clock) + 1,
    [`${prefix}mnum_0`]: (clock) => twoDigits(index(clock) + 1),
    [`${prefix}year`]: (clock) => clock.year + step,
    [`${prefix}yr`]: (clock) => twoDigits((clock.year + step) % 100),
    ...(step !== 0 && {
      [`${prefix}month_year`]: year,
      [`${prefix}month_yr`]: (clock: WallClock) => twoDigits(year(clock) % 100),
    }),
  };
}

/** The words of `:name:` tokens. */
export const TIME_WORDS: ReadonlyMap<string, TimeWord> = /* @__PURE__ */ (() =>
  new Map(
    Object.entries<TimeWord>({
      sec: ({ second }) => twoDigits(second),
      min: ({ minute }) => twoDigits(minute),
      hour_24: ({ hour }) => hour,
      hour_0_24: ({ hour }) => twoDigits(hour),
      hour_12: hour12,
      hour_0_12: (clock) => twoDigits(hour12(clock)),
      AM_PM: ({ hour }) => (hour < 12 ? "AM" : "PM"),
      am_pm: ({ hour }) => (hour < 12 ? "am" : "pm"),
      timeofday: ({ hour }) => (hour < 12 ? "morning" : hour < 17 ? "afternoon" : "evening"),
      timezone: zoneAbbreviation,
      daysinmonth: ({ year, month }) => daysInMonth(year, month),
      weekday: ({ weekday }) => WEEKDAYS[weekday] ?? "",
      wkday: ({ weekday }) => WEEKDAYS[weekday]?.slice(0, 3) ?? "",
      mday: ({ day }) => day,
      mday_0: ({ day }) => twoDigits(day),
      mdayth: ({ day }) => day + ordinalSuffix(day),
      mdayth_0: ({ day }) => twoDigits(day) + ordinalSuffix(day),
      yday: dayOfYear,
      epochsecs: ({ time }) => Math.floor(time / 1000),
      isdst: (clock) => (isDaylightTime(clock) ? "Daylight Savings Time" : ""),
      ...monthWords("", 0),
      ...monthWords("last_", -1),
      ...monthWords("next_", 1),
    }),
  ))();
