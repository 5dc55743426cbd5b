import { escaped, html } from "../escape.ts";
import type { Raw } from "../raw.ts";
import { raw, toText } from "../text.ts";
import type { Page } from "./page.ts";
import { isOrdered } from "./query.ts";

// The `#name#` words that describe the whole page: counts, and links to other slices.

const matched = (page: Page): number => page.records.counts().match;
const sliceSize = (page: Page): number => page.query.count ?? matched(page);
const shown = (page: Page): number => Math.max(0, Math.min(sliceSize(page), matched(page) - page.query.offset));
const sliceCount = (page: Page): number =>
  page.query.count ? Math.max(1, Math.ceil(matched(page) / page.query.count)) : 1;
const currentSlice = ({ query }: Page): number => (query.count ? Math.floor(query.offset / query.count) + 1 : 1);
const lastOffset = (page: Page): number => (sliceCount(page) - 1) * sliceSize(page);
const currentUrl = (page: Page): string => toText(page.data.url);

/** The page's address with one parameter set. The others keep their order and their spelling. */
function urlWith(page: Page, name: string, value: string): string {
  const [, path, query = "", fragment] = /^([^?#]*)(?:\?([^#]*))?(.*)$/s.exec(currentUrl(page)) ?? [];
  const pairs = query.split("&").filter(Boolean);
  const isIt = (pair: string): boolean => pair === name || pair.startsWith(`${name}=`);
  const place = pairs.findIndex(isIt);
  const others = pairs.filter((pair) => !isIt(pair));
  others.splice(place < 0 ? others.length : place, 0, `${name}=${value}`);
  return `${path}?${others.join("&")}${fragment}`;
}

function sliceUrl(page: Page, offset: number): string {
  const { query } = page;
  return offset === query.offset ? currentUrl(page) : urlWith(page, "limit", `${offset},${query.count}`);
}

function nextUrl(page: Page): string {
  const next = page.query.offset + sliceSize(page);
  return sliceUrl(page, next < matched(page) ? next : page.query.offset);
}

function navigation(page: Page): Raw {
  const count = sliceCount(page);
  const links: string[] = [];
  for (let slice = 1; count > 1 && slice <= count; slice++) {
    const href = escaped(urlWith(page, "limit", `${(slice - 1) * sliceSize(page)},${sliceSize(page)}`), html);
    links.push(`<a href="${href}"${slice === currentSlice(page) ? ' aria-current="page"' : ""}>${slice}</a>`);
  }
  return raw(links.join(" "));
}

const DIRECTIONS = { a: "ascending", d: "descending", r: "random" } as const;

export const SLICE_WORDS: Readonly<Record<string, (page: Page) => number | string | Raw>> = {
  total: (page) => page.records.counts().total,
  match: matched,
  return: shown,
  end: shown,
  start: (page) => page.query.offset,
  first: (page) => (shown(page) > 0 ? page.query.offset + 1 : 0),
  last: (page) => (shown(page) > 0 ? page.query.offset + shown(page) : 0),
  sliceoffset: sliceSize,
  slicecount: sliceCount,
  slicecurrent: currentSlice,
  slicenav: navigation,
  sliceall: (page) => (shown(page) === matched(page) ? currentUrl(page) : urlWith(page, "limit", "null")),
  slicefirst: (page) => sliceUrl(page, 0),
  sliceprevious: (page) => sliceUrl(page, page.query.offset && Math.max(0, page.query.offset - sliceSize(page))),
  slicenext: nextUrl,
  slicelast: (page) => sliceUrl(page, lastOffset(page)),
  ascdesc: ({ query }) => (isOrdered(query) ? DIRECTIONS[query.sort] : "undefined"),
  sortasc: (page) => urlWith(page, "sort", "a"),
  sortdesc: (page) => urlWith(page, "sort", "d"),
};

export function sliceWord(page: Page, word: string): unknown {
  return SLICE_WORDS[word]?.(page);
}
