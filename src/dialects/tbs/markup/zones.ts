import type { BoundFinder } from "../extension.ts";
import { contains, type Range } from "../ranges.ts";
import type { Markup } from "./markup.ts";

export type AliasTable = (name: string) => string | BoundFinder | undefined;

/** One term of a block expression such as `h2+(ul)+!p`. */
interface Term {
  readonly name: string;
  readonly finder: BoundFinder | undefined;
  /** The number of brackets around it. They mark the term that holds the tag. */
  readonly level: number;
  /** With `!` the zone stops short of the term, or of its tags. */
  readonly excluded: boolean;
  readonly times: number;
}

/** What one term covers. `inner` leaves out its tags. */
interface Extent extends Range {
  readonly inner: Range;
}

export interface Search {
  readonly markup: Markup;
  readonly aliases: AliasTable;
  /** The tag from which the search starts. */
  readonly anchor: Range;
  readonly bounds: Range;
}

function parseTerms(expression: string, aliases: AliasTable, expandsAliases = true): Term[] {
  return expression.split("+").flatMap((written): Term[] => {
    const [, times = "1", bang, rest = ""] = /^(?:(\d+)\*)?(!?)(.*)$/s.exec(written.replace(/[\s()]/g, "")) ?? [];
    const name = rest.length > 1 ? rest.replace(/\/$/, "") : rest;
    const level = written.split("(").length - 1;
    const alias = aliases(name);
    if (typeof alias === "string" && expandsAliases) {
      const terms = parseTerms(new Array(Math.min(Number(times), 1000)).fill(alias).join("+"), aliases, false);
      return terms.map((term, index) => ({
        ...term,
        level: term.level || (index === 0 ? level : 0),
        excluded: term.excluded || bang === "!",
      }));
    }
    const finder = typeof alias === "function" ? alias : undefined;
    return [{ name, finder, level, excluded: bang === "!", times: Number(times) }];
  });
}

function plain(start: number | undefined, end: number | undefined): Extent | undefined {
  return start === undefined || end === undefined ? undefined : { start, end, inner: { start, end } };
}

function around({ name, finder, level }: Term, { markup, anchor, bounds }: Search): Extent | undefined {
  const depth = Math.max(level, 1);
  if (finder) return plain(finder(markup, anchor.start, false, depth), finder(markup, anchor.end, true, depth));
  if (name === ".") return plain(anchor.start, anchor.end);
  if (name === "_") {
    return plain(
      Math.max(markup.line(anchor.start).start, bounds.start),
      Math.min(markup.line(anchor.end).end, bounds.end),
    );
  }
  const holder = name === "/" ? markup.before(anchor.start) : undefined;
  if (holder) return holder.end >= anchor.end ? plain(holder.start, holder.end) : undefined;
  const element = markup.enclosing(name, anchor, depth);
  if (!element) return undefined;
  const { start, end, open, close } = element;
  return { start, end, inner: open === close ? { start: end, end } : { start: open.end, end: close.start } };
}

/** The next element or line outward from the offset. */
function beside(
  { name, finder }: Term,
  offset: number,
  forward: boolean,
  { markup, bounds }: Search,
): Range | undefined {
  if (offset === (forward ? bounds.end : bounds.start)) return undefined;
  if (finder) {
    const bound = finder(markup, offset, forward, 0);
    return forward ? plain(offset, bound) : plain(bound, offset);
  }
  if (name === "_") {
    const line = markup.line(forward ? offset : offset - 1);
    return plain(Math.max(line.start, bounds.start), Math.min(line.end, bounds.end));
  }
  const token = forward ? markup.nearest(name, offset, true) : markup.before(offset, name);
  return token && markup.elementOf(token);
}

/** Moves one bound of a zone over further terms. It stops at the first that is not there. */
function extend(from: number, terms: readonly Term[], forward: boolean, search: Search): number {
  let [reached, bound] = [from, from];
  for (const term of terms) {
    for (let left = term.times; left > 0; left--) {
      const next = beside(term, reached, forward, search);
      const [near, far] = forward ? [next?.start, next?.end] : [next?.end, next?.start];
      if (!next || near === undefined || far === undefined || far === reached || !contains(search.bounds, next))
        return bound;
      [reached, bound] = [far, term.excluded ? near : far];
    }
  }
  return bound;
}

/** The zone of `block`, `magnet`, `bmagnet` or `enlarge`. Its `inner` is that of the term which holds the tag. */
export function findZone(expression: string, search: Search): Extent | undefined {
  const terms = parseTerms(expression, search.aliases);
  const marked = terms.findIndex(({ level }) => level > 0);
  const position =
    marked >= 0
      ? marked
      : Math.max(
          terms.findIndex(({ name }) => name === "."),
          0,
        );
  const holder = terms[position];
  const extent = holder && around(holder, search);
  if (!holder || !extent || !contains(search.bounds, extent)) return undefined;
  const earlier = terms.slice(0, position).reverse();
  const later = [{ ...holder, times: holder.times - 1 }, ...terms.slice(position + 1)].filter(({ times }) => times > 0);
  const own = holder.excluded ? extent.inner : extent;
  return {
    start: earlier.length > 0 ? extend(extent.start, earlier, false, search) : own.start,
    end: later.length > 0 ? extend(extent.end, later, true, search) : own.end,
    inner: extent.inner,
  };
}

/** What an empty field deletes, by its `mtype`. */
export function findMagnet(expression: string, type: string | undefined, search: Search): Range[] {
  const { markup, anchor, bounds } = search;
  if (type === "m*" || type === "*m") {
    const forward = type === "*m";
    const name = parseTerms(expression, search.aliases)[0]?.name ?? "";
    const offset = forward ? anchor.end : anchor.start;
    const line = name === "_" ? findZone(name, search) : undefined;
    const found = line ?? markup.nearest(name.replace(/^\//, ""), offset, forward, name.startsWith("/"));
    if (!found || !contains(bounds, found)) return [];
    if (forward) return [{ start: anchor.start, end: found.end }];
    return [{ start: found.start, end: line ? anchor.end : Math.max(anchor.end, found.end) }];
  }
  const zone = findZone(expression, search);
  if (!zone || type !== "m+m") return zone ? [zone] : [];
  const ends = [
    { start: zone.start, end: zone.inner.start },
    { start: zone.inner.end, end: zone.end },
  ];
  return ends.filter(({ start, end }) => start < end);
}
