import { isArray, type PhpArray, sizeOf } from "../collections.ts";
import { member } from "../member.ts";
import { equals } from "../php/compare.ts";
import { isNull } from "../php/functions/arguments.ts";
import { explode } from "../php/functions/strings.ts";
import { toBool } from "../php/numbers.ts";
import { perRender } from "../render.ts";
import { toText } from "../text.ts";

interface Cycle {
  /** As the tag gave them. */
  values: unknown;
  delimiter: unknown;
  items: PhpArray;
  size: number;
  index: number;
}

const newCycles = (): Map<string, Cycle> => new Map();

function withValues(previous: Cycle | undefined, values: unknown, delimiter: unknown): Cycle {
  const items = isArray(values) ? values : explode(delimiter, values);
  const index = previous && equals(previous.values, values) ? previous.index : 0;
  return { values, delimiter, items, size: sizeOf(items), index };
}

/** The current value of a cycle. Its attributes come one by one, since it runs in loops. */
export function cycle(
  name: unknown,
  given: unknown,
  givenDelimiter?: unknown,
  reset?: unknown,
  advance?: unknown,
): unknown {
  const cycles = perRender(newCycles);
  const key = toBool(name) ? toText(name) : "default";
  let state = cycles.get(key);
  const values = given ?? state?.values;
  if (isNull(values)) return null;
  const delimiter = givenDelimiter ?? state?.delimiter ?? ",";
  if (!state || state.values !== values || state.delimiter !== delimiter) {
    state = withValues(state, values, delimiter);
    cycles.set(key, state);
  }
  if (toBool(reset)) state.index = 0;
  const value = member(state.items, state.index);
  if (toBool(advance ?? true)) state.index = state.index + 1 < state.size ? state.index + 1 : 0;
  return value;
}
