import { isArray } from "../collections.ts";
import { badValue, isNull } from "../php/functions/arguments.ts";
import { clockArg } from "../php/functions/clock.ts";
import { sprintf } from "../php/functions/printf.ts";
import { strtotime } from "../php/functions/strtotime.ts";
import { toInt } from "../php/numbers.ts";
import { toText } from "../text.ts";
import type { Attributes } from "./attributes.ts";
import { toTimestamp } from "./dates.ts";
import { SelectFields } from "./select-fields.ts";

const KNOWN =
  /^((hour|minute|second|meridian)_(size|extra|id|empty)|(hour|minute|second)(_value)?_format|display_(hours|minutes|seconds|meridian)|(minute|second)_interval|use_24_hours)$/;

/** Empty where nothing is selected. */
function chosenTime(attributes: Attributes, fields: SelectFields): { hour?: number; minute?: number; second?: number } {
  const { time } = attributes;
  if (Object.hasOwn(attributes, "time") && isNull(time)) return {};
  if (!isArray(time)) return clockArg(toTimestamp(time));
  const submitted = fields.submitted("Hour");
  if (!submitted) return {};
  const now = clockArg(undefined);
  const parts = [submitted("Hour"), submitted("Minute") ?? now.minute, submitted("Second") ?? now.second];
  const written = parts.map((part) => toText(part).padStart(2, "0")).join(":");
  return clockArg(strtotime(`${written} ${toText(submitted("Meridian"))}`));
}

function numberField(fields: SelectFields, field: string, numbers: readonly number[], chosen?: number): string {
  const format = (kind: string, number: number): string =>
    sprintf(fields.text(`${field.toLowerCase()}_${kind}`, "%02d"), number);
  const options = numbers.map((number) => ({
    value: format("value_format", number),
    label: format("format", number),
    isSelected: number === chosen,
  }));
  return fields.select(field, options);
}

/** Minutes or seconds. The option before the chosen value is selected. */
function steppedField(fields: SelectFields, field: string, chosen: number | undefined): string {
  const step = toInt(fields.text(`${field.toLowerCase()}_interval`, "1"));
  if (step < 1) badValue(`${field.toLowerCase()}_interval must be at least 1`);
  const numbers = Array.from({ length: Math.ceil(60 / step) }, (_, index) => index * step);
  return numberField(fields, field, numbers, chosen === undefined ? undefined : chosen - (chosen % step));
}

function hourField(fields: SelectFields, hour: number | undefined): string {
  if (fields.flag("use_24_hours", true)) return numberField(fields, "Hour", [...Array(24).keys()], hour);
  const hours = Array.from({ length: 12 }, (_, index) => index + 1);
  return numberField(fields, "Hour", hours, hour === undefined ? undefined : hour % 12 || 12);
}

/** Smarty selects neither in the hour after midnight. */
function meridianField(fields: SelectFields, hour: number): string {
  return fields.select("Meridian", [
    { value: "am", label: "AM", isSelected: hour > 0 && hour < 12 },
    { value: "pm", label: "PM", isSelected: hour >= 12 },
  ]);
}

export function htmlSelectTime(attributes: Attributes): string {
  const fields = new SelectFields(attributes, "Time_", KNOWN);
  const { hour, minute, second } = chosenTime(attributes, fields);
  const parts: string[] = [];
  if (fields.flag("display_hours", true)) parts.push(hourField(fields, hour));
  if (fields.flag("display_minutes", true)) parts.push(steppedField(fields, "Minute", minute));
  if (fields.flag("display_seconds", true)) parts.push(steppedField(fields, "Second", second));
  if (fields.flag("display_meridian", true) && !fields.flag("use_24_hours", true))
    parts.push(meridianField(fields, hour ?? 0));
  return fields.join(parts);
}
