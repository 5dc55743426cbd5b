import { isArray } from "../collections.ts";
import { member } from "../member.ts";
import { equals } from "../php/compare.ts";
import { isNull } from "../php/functions/arguments.ts";
import { clockArg } from "../php/functions/clock.ts";
import { mktime } from "../php/functions/mktime.ts";
import { sprintf } from "../php/functions/printf.ts";
import { range } from "../php/functions/range.ts";
import { strftime } from "../php/functions/strftime.ts";
import { toInt } from "../php/numbers.ts";
import { unwrap } from "../raw.ts";
import { toText } from "../text.ts";
import { type Attributes, escapeOnce } from "./attributes.ts";
import { toTimestamp } from "./dates.ts";
import { SelectFields } from "./select-fields.ts";

const KNOWN =
  /^((year|month|day)_(size|extra|id|empty)|(month|day)(_value)?_format|display_(days|months|years)|(start|end)_year|month_names|year_as_text|reverse_years|field_order)$/;

/** A part that is null is not selected. */
type Chosen = readonly [year: unknown, month: unknown, day: unknown];

function chosenDate(attributes: Attributes, fields: SelectFields): Chosen {
  const time = unwrap(attributes.time);
  if (Object.hasOwn(attributes, "time") && isNull(time)) return [null, null, null];
  const written = typeof time === "string" && /^(\d*)-(\d*)-(\d*)$/.exec(time);
  if (written) return [toInt(written[1]) || null, toInt(written[2]) || null, toInt(written[3]) || null];
  const { year, month, day } = clockArg(toTimestamp(isArray(time) ? null : time));
  const submitted = fields.submitted("Year");
  return [submitted?.("Year") ?? year, submitted?.("Month") ?? month, submitted?.("Day") ?? day];
}

/** A year, or a distance from this one such as "-5". */
function boundaryYear(attributes: Attributes, name: string): number {
  const { year } = clockArg(undefined);
  if (!Object.hasOwn(attributes, name)) return year;
  const text = toText(attributes[name]);
  return /^[-+]/.test(text) ? year + (text[0] === "-" ? -1 : 1) * toInt(text.slice(1)) : toInt(text);
}

function yearField(attributes: Attributes, fields: SelectFields, chosen: unknown): string {
  if (fields.flag("year_as_text", false)) {
    return `<input type="text" name="${fields.name("Year")}" value="${escapeOnce(chosen)}" size="4" maxlength="4"${fields.extra("Year")} />`;
  }
  const ends = [boundaryYear(attributes, "start_year"), boundaryYear(attributes, "end_year")];
  const years = range(Math.min(...ends), Math.max(...ends));
  if (fields.flag("reverse_years", false)) years.reverse();
  return fields.select(
    "Year",
    years.map((year) => ({ value: `${year}`, label: `${year}`, isSelected: equals(year, chosen) })),
  );
}

function monthField(attributes: Attributes, fields: SelectFields, chosen: unknown): string {
  const { month_names: names } = attributes;
  const hasNames = isArray(names) && member(names, 12) !== undefined;
  const options = range(1, 12).map((month) => {
    const format = (name: string, fallback: string): string =>
      toText(strftime(fields.text(name, fallback), mktime(0, 0, 0, month, 1, 2000)));
    const label = hasNames ? escapeOnce(member(names, month)) : format("month_format", "%B");
    return { value: format("month_value_format", "%m"), label, isSelected: equals(month, chosen) };
  });
  return fields.select("Month", options);
}

function dayField(fields: SelectFields, chosen: unknown): string {
  const options = range(1, 31).map((day) => ({
    value: sprintf(fields.text("day_value_format", "%d"), day),
    label: sprintf(fields.text("day_format", "%02d"), day),
    isSelected: equals(day, chosen),
  }));
  return fields.select("Day", options);
}

export function htmlSelectDate(attributes: Attributes): string {
  const fields = new SelectFields(attributes, "Date_", KNOWN);
  const [year, month, day] = chosenDate(attributes, fields);
  const order = [...fields.text("field_order", "MDY").slice(0, 3).toUpperCase()];
  return fields.join(
    order.flatMap((letter) => {
      if (letter === "Y" && fields.flag("display_years", true)) return yearField(attributes, fields, year);
      if (letter === "M" && fields.flag("display_months", true)) return monthField(attributes, fields, month);
      return letter === "D" && fields.flag("display_days", true) ? dayField(fields, day) : [];
    }),
  );
}
