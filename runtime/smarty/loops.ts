import { sizeOf } from "../collections.ts";
import { fail } from "../errors.ts";
import { toInt, toNumber } from "../php/numbers.ts";
import { Raw } from "../raw.ts";

/** `{foreach}` takes a scalar as a list of one. */
export function loopable(value: unknown): unknown {
  return value === undefined || (typeof value === "object" && !(value instanceof Raw)) ? value : [value];
}

export interface SectionPlan {
  readonly loop: number;
  readonly start: number;
  readonly step: number;
  readonly total: number;
}

/** `givenStart` and `max` are undefined where the tag does not have them. */
export function planSection(over: unknown, givenStep: number, givenStart?: number, max = -1): SectionPlan {
  const isCounted = typeof over === "object" && over !== null && !(over instanceof Raw);
  const loop = isCounted ? sizeOf(over) : Math.max(0, toInt(over));
  const step = givenStep || 1;
  const [lowest, highest] = step > 0 ? [0, loop] : [-1, loop - 1];
  const wanted = givenStart ?? (step > 0 ? 0 : Math.max(0, highest));
  const start = wanted < 0 ? Math.max(lowest, loop + wanted) : Math.min(wanted, highest);
  const total = Math.ceil((step > 0 ? loop - start : start + 1) / Math.abs(step));
  return { loop, start, step, total: Math.min(total, max < 0 ? loop : max) };
}

/** The turns of `{for $i = from to to step step}`. */
export function rangeTotal(from: unknown, to: unknown, givenStep: unknown, max = Number.POSITIVE_INFINITY): number {
  const step = toNumber(givenStep) || fail("arithmetic", "the step of a {for} is zero");
  const length = step > 0 ? toNumber(to) + 1 - toNumber(from) : toNumber(from) - toNumber(to) + 1;
  return Math.min(Math.ceil(length / Math.abs(step)), max) + 0;
}
