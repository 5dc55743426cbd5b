import { type Key, keysOf, settled, sizeOf, valuesOf } from "../collections.ts";
import { fail } from "../errors.ts";
import { hasMember, member } from "../member.ts";
import { describeType } from "../php/numbers.ts";
import { unwrap } from "../raw.ts";
import { perRender } from "../render.ts";
import { splitText } from "../split.ts";
import { called, isScalar } from "./fields.ts";

// The records of a block.

const queryCounts = (): Map<unknown, number> => new Map();

/** Checks a block's data. A function is a dynamic query, and is called with the values of `p1`, `p2` and so on. */
export function recordsOf(source: unknown, block: string, ...parameters: string[]): unknown {
  if (!isScalar(source)) return source;
  if (typeof source !== "function") {
    fail("bad-data", `the block "${block}" needs a list of records, not ${describeType(source)}`);
  }
  const result: unknown = source(...parameters);
  const records = settled(recordsOf(typeof result === "function" ? null : result, block));
  perRender(queryCounts).set(source, sizeOf(records));
  return records;
}

/** `[block.#]` outside the block. For a dynamic query it is the size of the latest result. */
export function countOf(source: unknown): number {
  return typeof source === "function" ? (perRender(queryCounts).get(source) ?? 0) : sizeOf(source);
}

export function subColumn(record: unknown, name: string): unknown {
  if (hasMember(record, name)) return member(record, name);
  const hint = `write the column in brackets, (${name}), if it may be missing`;
  return fail("undefined", `the record has no column "${name}" for its sub-block`, hint);
}

/** The records of a sub-block, from its column of `owner`. Text is a list separated by commas. */
export function subRecords(found: unknown, owner: unknown, block: string): unknown {
  if (Array.isArray(found)) return found;
  const value = unwrap(called(found, owner));
  if (value === null || value === undefined || value === false) return [];
  return typeof value === "string" ? splitText(value, ",") : settled(recordsOf(value, block));
}

/** Walks records while holding the next one, which is how a group knows that it ends. A stream stays a stream. */
export class LookAhead implements Iterable<unknown> {
  key: Key = 0;
  isLast = false;
  following: unknown;
  followingKey: Key = 0;
  readonly #records: unknown;

  constructor(records: unknown) {
    this.#records = records;
  }

  *[Symbol.iterator](): Iterator<unknown> {
    const keys = keysOf(this.#records);
    let count = 0;
    for (const record of valuesOf(this.#records)) {
      const current = this.following;
      this.key = this.followingKey;
      this.following = record;
      this.followingKey = keys?.[count] ?? count;
      if (count++ > 0) yield current;
    }
    this.key = this.followingKey;
    this.isLast = true;
    if (count > 0) yield this.following;
  }
}

export function lookAhead(records: unknown): LookAhead {
  return new LookAhead(records);
}

/** The key of the record at `index`. */
export function keyAt(keys: readonly Key[] | undefined, index: number): Key {
  return keys?.[index] ?? index;
}
