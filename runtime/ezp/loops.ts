import { isArray, isStream, type Key, listOf, sizeOf } from "../collections.ts";
import { spend } from "../limits.ts";
import { member } from "../member.ts";
import { isNumeric, toFloat, toInt } from "../php/numbers.ts";
import { unwrap } from "../raw.ts";
import { toText } from "../text.ts";
import { attributePath } from "./attributes.ts";
import { charactersOf } from "./text.ts";

/** What `foreach` walks: an object is not an array. */
export function loopable(value: unknown): unknown {
  return isArray(value) || isStream(value) ? value : undefined;
}

function skipped(offset: unknown): number {
  return Math.max(0, toInt(offset));
}

/** The values from `offset` on, which counts from the end where they are reversed. */
export function valuesFrom(collection: unknown, offset: unknown, reverse: boolean): readonly unknown[] {
  const values = listOf(collection);
  return (reverse ? values.toReversed() : values).slice(skipped(offset));
}

/** The position in `collection` of the first value that `valuesFrom` gives. */
export function firstPosition(collection: unknown, offset: unknown, reverse: boolean): number {
  return reverse ? sizeOf(collection) - 1 - skipped(offset) : skipped(offset);
}

/** To `foreach`, a negative `max` is no limit. */
export function turnLimit(max: unknown): number {
  return toFloat(max) < 0 ? Number.POSITIVE_INFINITY : toFloat(max);
}

/** A `section` also counts to a number, up or down, and spells out a string. */
export function sectionItems(loop: unknown): unknown {
  const value = unwrap(loop);
  if (isNumeric(value)) {
    const last = toFloat(value);
    const length = Math.ceil(Math.abs(last));
    spend(length);
    return Array.from({ length }, (_, index) => Math.sign(last) * (index + 1));
  }
  return typeof value === "string" ? charactersOf(value) : loopable(value);
}

/** The values of a loop's `sequence`, which starts over where it meets false. */
export function sequenceValues(sequence: unknown): readonly unknown[] {
  const values = listOf(loopable(sequence));
  const end = values.indexOf(false, 1);
  return end < 0 ? values : values.slice(0, end);
}

export function sequenceAt(values: readonly unknown[], turn: number): unknown {
  return values[turn % values.length] ?? null;
}

/** One turn of `{section var=x}`. */
interface SectionTurn {
  readonly item: unknown;
  readonly key: Key;
  readonly index: number;
  readonly number: number;
  readonly sequence: unknown;
  readonly last: SectionTurn | false;
}

/**
 * `$x.last.index`: every key but the final one is `last`. The variable holds the item and `turn` is kept beside it, so
 * the turn is stale once the two differ.
 */
export function turnAttribute(turn: SectionTurn, value: unknown, ...keys: unknown[]): unknown {
  if (!Object.is(turn.item ?? null, value ?? null)) return attributePath(value, keys);
  let reached = turn;
  for (const [index, key] of keys.entries()) {
    if (!Object.hasOwn(reached, toText(key))) return attributePath(reached.item, [key]);
    if (key !== "last") return member(reached, toText(key));
    if (!reached.last) return index === keys.length - 1 ? false : undefined;
    reached = reached.last;
  }
  return reached.item;
}
