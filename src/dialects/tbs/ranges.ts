import type { Range } from "../../../runtime/tbs/parts.ts";
import { countBefore } from "../../source/sorted.ts";

export type { Range };

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function sameRange(first: Range, second: Range): boolean {
  return first.start === second.start && first.end === second.end;
}

export function hullOf(first: Range, others: readonly Range[]): Range {
  let { start, end } = first;
  for (const other of others) [start, end] = [Math.min(start, other.start), Math.max(end, other.end)];
  return { start, end };
}

/** Of items in the order of their starts, those that start in the range. */
export function startingIn<Item extends Range>(items: readonly Item[], range: Range): Item[] {
  const before = (offset: number): number => countBefore(items, ({ start }) => start < offset);
  return items.slice(before(range.start), before(range.end));
}
