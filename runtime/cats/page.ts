import { type WallClock, wallClock } from "../calendar.ts";
import { renderTime, renderTimeZone } from "../environment.ts";
import { fail } from "../errors.ts";
import { hasMember, member } from "../member.ts";
import { raw, toText } from "../text.ts";
import { type GivenParameters, parseQuery, type Query, setsQuery } from "./query.ts";
import { type RecordSet, selectRecords, type Timers } from "./record-set.ts";
import { TIME_WORDS } from "./time.ts";

/** What the compiler knows of a page. */
export type PagePlan = {
  /** From the `cats.ini` files. */
  readonly defaults: ReadonlyMap<string, string>;
  readonly keywords: ReadonlyMap<string, string>;
  /** A lone template is rendered once where there are no records. */
  readonly lone: boolean;
  readonly loops: number;
  /** Whether a timer is printed. */
  readonly timed: boolean;
};

export interface PageData {
  readonly records?: unknown;
  readonly params?: unknown;
  readonly keywords?: unknown;
  readonly server?: unknown;
  readonly url?: unknown;
  readonly now?: unknown;
  readonly timeZone?: unknown;
}

/** One render of a page. */
export interface Page {
  readonly plan: PagePlan;
  readonly data: PageData;
  /** The call's own. */
  readonly params: GivenParameters;
  readonly query: Query;
  readonly records: RecordSet;
  readonly started: number;
  readonly timers: Timers;
  clock: WallClock | undefined;
}

const NO_PARAMETERS: GivenParameters = {};
const ONCE: RecordSet = {
  first: undefined,
  shown: [undefined],
  counts: () => ({ total: 0, match: 0 }),
  close: () => undefined,
};
const NONE: RecordSet = /* @__PURE__ */ (() => ({ ...ONCE, shown: [] }))();

/** Most calls leave the query alone, and then it is the plan's own. */
let plannedQueries: WeakMap<PagePlan, Query> | undefined;

export function openPage(given: PageData, plan: PagePlan): Page {
  if (typeof given !== "object" || Array.isArray(given)) {
    fail("bad-data", "a CATS page takes an object as its data", "pass a list as { records: list }");
  }
  const data: PageData = given instanceof Map ? Object.fromEntries(given) : given;
  const started = plan.timed ? performance.now() : 0;
  const params = parametersOf(data.params);
  const query = queryOf(params, plan);
  const timers: Timers = { search: 0, sort: 0 };
  const absent = data.records === undefined || data.records === null;
  const records = absent ? (plan.lone ? ONCE : NONE) : selectRecords(data.records, query, plan.loops <= 1, timers);
  return { plan, data, params, query, records, started, timers, clock: undefined };
}

/** `URLSearchParams` and `FormData` serve too. */
function parametersOf(given: unknown): GivenParameters {
  const params = (given ?? NO_PARAMETERS) as GivenParameters;
  return Symbol.iterator in Object(params) ? Object.fromEntries(given as Iterable<[string, unknown]>) : params;
}

function queryOf(params: GivenParameters, plan: PagePlan): Query {
  plannedQueries ??= new WeakMap();
  const changed = setsQuery(params);
  const planned = changed ? undefined : plannedQueries.get(plan);
  if (planned) return planned;
  const query = parseQuery((name) => toText(parameter({ params, plan }, name)).trim());
  if (!changed) plannedQueries.set(plan, query);
  return query;
}

export function closePage(page: Page): void {
  page.records.close();
}

export function shownRecords(page: Page): Iterable<unknown> {
  return page.records.shown;
}

export function hasField(page: Page, name: string): boolean {
  return hasMember(page.records.first, name);
}

/** The call's value or else the files'; undefined where it is not set, or set to `null`. */
export function overridden(given: unknown, stored: string | undefined): unknown {
  return given === undefined ? stored : given === null || given === "null" ? undefined : given;
}

export function parameter({ params, plan }: Pick<Page, "params" | "plan">, name: string): unknown {
  return overridden(member(params, name), plan.defaults.get(name));
}

/** A keyword, which is markup, or else a server variable, which is not. */
export function keyword(page: Page, name: string): unknown {
  const value = overridden(member(page.data.keywords, name), page.plan.keywords.get(name));
  return value === undefined ? (member(page.data.server, name) ?? undefined) : raw(value);
}

export function timeWord(page: Page, word: string): string | number | undefined {
  if (!page.clock) {
    const { now, timeZone } = page.data;
    const time = new Date((now ?? renderTime()) as Date).getTime();
    if (Number.isNaN(time)) fail("bad-data", `now is not a date: ${String(now)}`);
    page.clock = wallClock(time, toText(timeZone) || renderTimeZone());
  }
  return TIME_WORDS.get(word)?.(page.clock);
}
