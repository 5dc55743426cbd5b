import { isUtf8 } from "node:buffer";
import { accessSync, constants, readFileSync } from "node:fs";
import { extname } from "node:path";
import { mimes } from "mrmime";
import { type Answer, contentAnswer, headersFor, statusAnswer, type Visit } from "./exchange.ts";
import type { SiteFile } from "./privacy.ts";

/** Up to this size a file is read whole, and its ETag is a digest. */
const SMALL_SIZE = 1 << 18;

/** The library knows only standard types. */
const VENDOR_TYPES: ReadonlyMap<string, string> = new Map([
  ["ico", "image/x-icon"],
  ["docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document"],
  ["xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"],
  ["pptx", "application/vnd.openxmlformats-officedocument.presentationml.presentation"],
  ["odt", "application/vnd.oasis.opendocument.text"],
  ["ods", "application/vnd.oasis.opendocument.spreadsheet"],
  ["odp", "application/vnd.oasis.opendocument.presentation"],
  ["odg", "application/vnd.oasis.opendocument.graphics"],
  ["xls", "application/vnd.ms-excel"],
  ["ppt", "application/vnd.ms-powerpoint"],
  ["rss", "application/rss+xml"],
  ["tar", "application/x-tar"],
  ["flac", "audio/flac"],
]);

export function mediaType(name: string): string {
  const ending = extname(name).slice(1).toLowerCase();
  const standard = Object.hasOwn(mimes, ending) ? mimes[ending] : undefined;
  return VENDOR_TYPES.get(ending) ?? standard ?? "application/octet-stream";
}

export function fileAnswer(file: SiteFile, visit: Visit): Answer {
  const whole = wholeFile(file);
  const headers = { ...whole.headers, "accept-ranges": "bytes" };
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(visit.header("range") ?? "") ?? [];
  const sameVersion = (visit.header("if-range") ?? whole.headers.etag) === whole.headers.etag;
  if (!(from || to) || !sameVersion) return { ...whole, headers };

  const size = Number(whole.headers["content-length"]);
  const start = from ? Number(from) : Math.max(0, size - Number(to));
  const end = from && to ? Math.min(Number(to), size - 1) : size - 1;
  if (start > end) return statusAnswer(416, `The file has ${size} bytes.`, { "content-range": `bytes */${size}` });
  return {
    status: 206,
    headers: { ...headers, "content-length": `${end - start + 1}`, "content-range": `bytes ${start}-${end}/${size}` },
    body: whole.body instanceof Uint8Array ? whole.body.subarray(start, end + 1) : { path: file.path, start, end },
  };
}

/** Text that is not UTF-8 gets no charset, so that its own mark or declaration counts. */
function wholeFile({ name, path, stats: { size, ctimeMs, ino } }: SiteFile): Answer {
  const type = mediaType(name);
  const labelled = type.startsWith("text/") ? `${type}; charset=utf-8` : type;
  if (size <= SMALL_SIZE) {
    const bytes = readFileSync(path);
    return contentAnswer(isUtf8(bytes) ? labelled : type, bytes);
  }
  accessSync(path, constants.R_OK);
  const headers = headersFor(labelled, size, `"${ino}-${size}-${ctimeMs}"`);
  return { status: 200, headers, body: { path, start: 0, end: size - 1 } };
}
