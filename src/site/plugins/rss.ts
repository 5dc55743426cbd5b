import { LRUCache } from "lru-cache";
import { TemplateError } from "../../../runtime/errors.ts";
import { bytesInput, type DataOptions, type Input } from "../../data/input.ts";
import { glimpse, textOf } from "../../data/text.ts";
import type { Parameters } from "../parameters.ts";
import { feedRecords } from "./feed.ts";
import type { Fields } from "./fields.ts";
import { dataOptions, filesFor, namedFile, ParsedFiles } from "./inputs.ts";
import { inTime, type Plugin, type Surroundings } from "./plugin.ts";

const DEFAULT_FEED_SIZE = 5_000_000;

/** The entries of `feed`, which is an address or a file; or else of `file`, or of the feeds in `dir`. */
export function rssPlugin(site: Surroundings): Plugin {
  const files = new ParsedFiles<Fields[]>(site);
  // Requests share a download that is under way, and keep its result for as long as the feed's server allows.
  const downloads = new LRUCache<string, { records: Promise<Fields[]>; until: number }>({ max: 64 });

  const parse = (input: Input, options: DataOptions, charset?: string, address?: string): Fields[] => {
    const declared = /^\s*<\?xml[^>]*encoding=["']((?!utf-?(?:16|32))[\w.-]+)/i.exec(glimpse(input))?.[1];
    const encoding = [declared, charset].find((name) => name && !/^utf/i.test(name)) ?? options.encoding;
    return feedRecords(textOf(input, { ...options, encoding }), input.name, site.timeZone, address);
  };

  const fetched = (address: string, parameters: Parameters): Promise<Fields[]> => {
    const known = downloads.get(address);
    if (known && Date.now() < known.until) return known.records;
    const name = `the feed at ${new URL(address).host}`;
    const load = async (signal: AbortSignal): Promise<Fields[]> => {
      const { bytes, headers } = await download(address, name, parameters, signal);
      const charset = /charset="?([\w.-]+)/i.exec(headers.get("content-type") ?? "")?.[1];
      const records = parse(bytesInput(name, bytes), dataOptions(parameters, site), charset, address);
      seconds = Number(/\bmax-age=(\d+)/.exec(headers.get("cache-control") ?? "")?.[1] ?? 0);
      return records;
    };
    let seconds = 0;
    const entry = { records: inTime(name, parameters, load), until: Number.POSITIVE_INFINITY };
    const settle = (): void => {
      entry.until = Date.now() + 1000 * seconds;
    };
    entry.records.then(settle, settle);
    downloads.set(address, entry);
    return entry.records;
  };

  return {
    read: async (parameters) => {
      const feed = parameters.isChosen("file") ? undefined : parameters.get("feed");
      if (feed && /^https?:\/\//i.test(feed)) {
        if (!URL.canParse(feed)) throw parameters.fault("feed", "this is not a valid address");
        return { records: await fetched(feed, parameters) };
      }
      const named = feed ? namedFile("feed", parameters, site) : undefined;
      const found = named ? [named] : filesFor(parameters, site, (name) => /\.(rss|atom|rdf|xml)$/i.test(name));
      return { records: found.flatMap((file) => files.get(file, parameters, parse).value) };
    },
  };
}

/** The size limit counts bytes after decompression. */
async function download(
  address: string,
  name: string,
  parameters: Parameters,
  signal: AbortSignal,
): Promise<{ bytes: Buffer; headers: Headers }> {
  const limit = parameters.number("feed_size") ?? DEFAULT_FEED_SIZE;
  const url = new URL(address);
  const login = url.username && Buffer.from(decodeURIComponent(`${url.username}:${url.password}`)).toString("base64");
  const headers = {
    accept: "application/atom+xml, application/rss+xml, */*;q=0.5",
    ...(login && { authorization: `Basic ${login}` }),
  };
  const response = await fetch(url.origin + url.pathname + url.search, { signal, headers }).catch((error: Error) => {
    throw new TemplateError(
      "not-found",
      `cannot fetch ${name}: ${(error.cause as Error | undefined)?.message ?? error.message}`,
    );
  });
  if (!response.ok) {
    await response.body?.cancel();
    throw new TemplateError("not-found", `${name} answered ${response.status}`);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > limit)
      throw new TemplateError("limit", `${name} is larger than ${limit} bytes`, "raise feed_size= in cats.ini");
    chunks.push(chunk);
  }
  return { bytes: Buffer.concat(chunks), headers: response.headers };
}
