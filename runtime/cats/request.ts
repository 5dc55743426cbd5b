import { renderContext } from "../environment.ts";
import { member } from "../member.ts";
import { byteLength } from "../php/functions/bytes.ts";
import { perRender } from "../render.ts";
import { toText } from "../text.ts";
import type { Page } from "./page.ts";

// The `*name*` words that describe this request.

export interface CatsContext {
  /** Milliseconds that a site spent before the page was rendered. */
  readonly timers: { readonly plugin?: number; readonly templates?: number };
}

const ADDRESS = /^(?:[a-z][\w+.-]*:\/\/(?:[^@/]*@)?([^/?#]*))?([^?#]*)/i;

/** The host as `[subdomain, domain]`. The domain is the last two labels, or three under one like `co.uk`. */
function hostParts({ data }: Page): [string, string] {
  const host = toText(member(data.server, "HTTP_HOST") ?? ADDRESS.exec(toText(data.url))?.[1]).replace(/:\d+$/, "");
  if (/^[\d.]+$|^\[/.test(host)) return ["", host];
  const labels = host.split(".");
  const kept = /\.(ac|co|com|edu|gov|net|org)\.[a-z]{2}$/i.test(host) ? -3 : -2;
  return [labels.slice(0, kept).join("."), labels.slice(kept).join(".")];
}

const seconds = (milliseconds = 0): string => (milliseconds === 0 ? "0" : (milliseconds / 1000).toFixed(4));
const before = (): CatsContext["timers"] => renderContext<CatsContext>().timers ?? {};
const elapsed = (page: Page): number => performance.now() - page.started;
const newSizeMark = (): string => `\u{F8FF}${Math.random()}\u{F8FF}`;

export const REQUEST_WORDS: Readonly<Record<string, (page: Page) => string>> = {
  domain: (page) => hostParts(page)[1],
  subdomain: (page) => hostParts(page)[0],
  relative: ({ data }) => {
    const path = toText(member(data.server, "SCRIPT_NAME") ?? ADDRESS.exec(toText(data.url))?.[2]);
    return path.slice(0, path.lastIndexOf("/") + 1) || "/";
  },
  pagesize: () => perRender(newSizeMark),
  "timer:cats": (page) => seconds(elapsed(page)),
  "timer:overall": (page) => seconds(elapsed(page) + (before().plugin ?? 0) + (before().templates ?? 0)),
  "timer:plugin": () => seconds(before().plugin),
  "timer:templates": () => seconds(before().templates),
  "timer:search": (page) => seconds(page.timers.search),
  "timer:sort": (page) => seconds(page.timers.sort),
};

export function requestWord(page: Page, word: string): string | undefined {
  return REQUEST_WORDS[word]?.(page);
}

/** A page's size is known only at its end, so `*pagesize*` prints a mark, which this replaces with kilobytes. */
export function fillPageSize(text: string): string {
  const parts = text.split(perRender(newSizeMark));
  return parts.join(`${Math.ceil(byteLength(parts.join("")) / 1024)}`);
}
