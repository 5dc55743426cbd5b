import { entriesOf, isPlainObject, isStream, listOf } from "../collections.ts";
import { fail } from "../errors.ts";
import { hasMember } from "../member.ts";
import { describeType } from "../php/numbers.ts";
import { toText } from "../text.ts";
import { arrange, isOrdered, type Query } from "./query.ts";

export interface Counts {
  readonly total: number;
  readonly match: number;
}

/** A page's records under its query. */
export interface RecordSet {
  /** The first of all records, whose keys are the page's fields. */
  readonly first: unknown;
  readonly shown: Iterable<unknown>;
  counts(): Counts;
  /** Lets go of a stream that the page did not read to its end. */
  close(): void;
}

/** Milliseconds, added to as the work is done. */
export interface Timers {
  search: number;
  sort: number;
}

/** `once`: the page loops over its records at most once, so a stream need not be kept. */
export function selectRecords(records: unknown, query: Query, once: boolean, timers: Timers): RecordSet {
  if (!Array.isArray(records) && !(records instanceof Map) && !isStream(records)) {
    const kind = isPlainObject(records) ? "an object" : describeType(records);
    fail("bad-data", `records must be a list, not ${kind}`);
  }
  if (isStream(records) && once && !isOrdered(query)) return streamRecords(records[Symbol.iterator](), query);
  let all = listOf(records);
  const [header] = all;
  if (Array.isArray(header)) all = all.slice(1).map(namedBy(header));
  for (const field of query.fields)
    if (all.length > 0 && !all.some((record) => hasMember(record, field))) noField(field, all[0]);

  let matching = all;
  if (query.where || query.search) {
    const started = performance.now();
    matching = all.filter((record) => matches(record, query));
    timers.search += performance.now() - started;
  }
  if (isOrdered(query)) {
    const started = performance.now();
    matching = arrange(matching, query);
    timers.sort += performance.now() - started;
  }
  const shown = query.count === undefined ? matching : matching.slice(query.offset, query.offset + query.count);
  return {
    first: all[0],
    shown,
    counts: () => ({ total: all.length, match: matching.length }),
    close: () => undefined,
  };
}

function matches(record: unknown, { where, search }: Query): boolean {
  return (where?.(record) ?? true) && (search?.(record) ?? true);
}

function namedBy(header: readonly unknown[]): (row: unknown) => unknown {
  const names = header.map(toText);
  return (row) => (Array.isArray(row) ? Object.fromEntries(names.map((name, index) => [name, row[index]])) : row);
}

function noField(field: string, sample: unknown): never {
  const known = entriesOf(sample).map(([name]) => name);
  return fail(
    "bad-query",
    `no record has a field "${field}"`,
    `the fields are ${known.join(", ")}; text goes in quotes`,
  );
}

/** Reads as the page loops. Only a count that is asked for before the loop has ended makes it read ahead. */
function streamRecords(source: Iterator<unknown>, query: Query): RecordSet {
  let step = source.next();
  const named = !step.done && Array.isArray(step.value) ? namedBy(step.value) : undefined;
  if (named) step = source.next();
  const current = (): unknown => (named ? named(step.value) : step.value);
  const first = step.done ? undefined : current();

  const end = query.offset + (query.count ?? Number.POSITIVE_INFINITY);
  const unseen = new Set(query.fields);
  const ahead: unknown[] = [];
  let total = 0;
  let match = 0;

  /** Reads one record, and queues it where it is shown. False at the end. */
  const read = (): boolean => {
    if (total > 0 && !step.done) step = source.next();
    if (step.done) {
      if (total > 0) for (const field of unseen) noField(field, first);
      return false;
    }
    const record = current();
    total++;
    if (unseen.size > 0) for (const field of unseen) if (hasMember(record, field)) unseen.delete(field);
    if (matches(record, query) && ++match > query.offset && match <= end) ahead.push(record);
    return true;
  };

  function* shown(): Iterable<unknown> {
    try {
      do {
        for (const record of ahead) yield record;
        ahead.length = 0;
      } while (match < end && read());
    } finally {
      // Short of the limit, the loop was broken off by an error.
      if (match < end) source.return?.();
    }
  }

  const counts = (): Counts => {
    while (read());
    return { total, match };
  };
  return { first, shown: shown(), counts, close: () => source.return?.() };
}
