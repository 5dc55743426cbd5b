import { posix } from "node:path";
import { LRUCache } from "lru-cache";
import { utcMidnight, wallClock, zoneOffset } from "../../../runtime/calendar.ts";
import { TIME_WORDS } from "../../../runtime/cats/time.ts";
import { isPlainObject } from "../../../runtime/collections.ts";
import { urlOf } from "../address.ts";
import type { SiteFile } from "../privacy.ts";
import { mediaType } from "../static-files.ts";

export type Fields = Readonly<Record<string, unknown>>;

/** Zone names are slow to look up, and a listing asks for the same times again and again. */
const knownDates = new LRUCache<string, Fields>({ max: 2000 });

/** `date`, which sorts as text, and every date word. All are empty where the time is not known. */
export function dateFields(time: number | undefined, timeZone = "UTC"): Fields {
  const key = `${time} ${timeZone}`;
  let fields = knownDates.get(key);
  if (!fields) {
    const clock = time === undefined ? undefined : wallClock(time, timeZone);
    const date = clock ? new Date(clock.time + clock.offset).toISOString().slice(0, 19).replace("T", " ") : "";
    fields = Object.fromEntries([
      ["date", date],
      ...Array.from(TIME_WORDS, ([word, of]) => [word, clock ? of(clock) : ""]),
    ]);
    knownDates.set(key, fields);
  }
  return fields as Fields;
}

/** `2024-01-31`, with or without a time. Without an offset it is on the site's clock. */
export function parseIsoDate(text: string, timeZone = "UTC"): number | undefined {
  const [, year, month, day, time = "00:00", offset] =
    /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[-+]\d\d:?\d\d)?)?$/i.exec(text) ?? [];
  const read = Date.parse(`${year}-${month}-${day}T${time}${offset ?? "Z"}`);
  const exists = new Date(utcMidnight(Number(year), Number(month), Number(day))).getUTCDate() === Number(day);
  if (Number.isNaN(read) || !exists) return undefined;
  return offset ? read : read - zoneOffset(read - zoneOffset(read, timeZone), timeZone);
}

const UNITS: readonly string[] = ["B", "kB", "MB", "GB", "TB"];

function readableSize(bytes: number): string {
  const power = Math.min(UNITS.length - 1, Math.floor(Math.log10(Math.max(1, bytes) * 1.0005) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${UNITS[power]}`;
}

export function fileFields({ name: path, stats }: SiteFile, timeZone?: string, time = stats.mtimeMs): Fields {
  const isFolder = stats.isDirectory();
  const { base: name, name: base, ext } = posix.parse(path);
  return {
    name,
    base: isFolder ? name : base,
    ext: isFolder ? "" : ext.slice(1),
    size: isFolder ? 0 : stats.size,
    size_text: isFolder ? "" : readableSize(stats.size),
    type: isFolder ? "dir" : "file",
    mime: isFolder ? "" : mediaType(name),
    url: urlOf(path, isFolder),
    ...dateFields(Math.floor(time), timeZone),
  };
}

/** A page's fields are those of its first record, so that one gets every field that any has. */
export function withAllFields(records: readonly unknown[]): readonly unknown[] {
  const [first] = records;
  if (!isPlainObject(first)) return records;
  const missing = new Set<string>();
  for (const record of records)
    for (const name of Object.keys(record ?? {})) if (!Object.hasOwn(first, name)) missing.add(name);
  return missing.size === 0
    ? records
    : records.with(0, { ...first, ...Object.fromEntries(Array.from(missing, (name) => [name, ""])) });
}
