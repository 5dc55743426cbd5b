import { isNull } from "../php/functions/arguments.ts";
import { toBool, toInt, toNumber } from "../php/numbers.ts";
import { perRender } from "../render.ts";
import { toText } from "../text.ts";
import type { Attributes } from "./attributes.ts";

interface Counter {
  count: number;
  skip: unknown;
  direction: string;
  variable: string;
}

interface CounterStep {
  readonly text: string;
  readonly count: number;
  /** The variable to set, which a counter remembers from tag to tag; or "". */
  readonly variable: string;
}

const newCounters = (): Map<string, Counter> => new Map();

export function counter({ name, start, skip, direction, assign, print }: Attributes): CounterStep {
  const counters = perRender(newCounters);
  const key = toText(name ?? "default");
  const state = counters.get(key) ?? { count: 1, skip: 1, direction: "up", variable: "" };
  counters.set(key, state);
  if (!isNull(start)) state.count = toInt(start);
  if (toBool(assign)) state.variable = toText(assign);
  state.skip = skip ?? state.skip;
  state.direction = toText(direction ?? state.direction);
  const { count, variable } = state;
  state.count += toNumber(state.skip) * (state.direction === "down" ? -1 : 1);
  return { text: toBool(print ?? variable === "") ? toText(count) : "", count, variable };
}
