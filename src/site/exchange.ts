import { hash } from "node:crypto";
import { STATUS_CODES } from "node:http";

// Requests and answers as the site sees them, whichever server carries them.

export interface Visit {
  readonly method: string;
  /** The path and the query, as they were sent. */
  readonly target: string;
  readonly secure?: boolean;
  /** `name` is in lower case. */
  header(name: string): string | undefined;
  readonly client?: { readonly remoteAddress?: string | undefined; readonly remotePort?: number | undefined };
}

/** Part of a file that is too large to hold. `end` is its last byte. */
export interface FileBody {
  readonly path: string;
  readonly start: number;
  readonly end: number;
}

export interface Answer {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: Uint8Array | FileBody | undefined;
}

/** A fault in the request. Its message is for the visitor. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** What is private gets the same answer as what is absent. */
export function notFound(): Refusal {
  return new Refusal(404, "There is nothing at this address.");
}

export const HTML = "text/html; charset=utf-8";

/** `no-cache` lets a browser keep its copy, but makes it ask first, so that a change shows at once. */
export function headersFor(type: string, length: number, etag?: string): Record<string, string> {
  return {
    "content-type": type,
    "content-length": `${length}`,
    "cache-control": etag ? "no-cache" : "no-store",
    "x-content-type-options": "nosniff",
    ...(etag && { etag }),
  };
}

export function contentAnswer(type: string, body: Uint8Array): Answer {
  const etag = `"${hash("sha1", body, "base64url")}"`;
  return { status: 200, headers: headersFor(type, body.length, etag), body };
}

export function statusAnswer(status: number, message: string, headers?: Record<string, string>): Answer {
  const body = Buffer.from(`${status} ${STATUS_CODES[status]}\n\n${message}\n`);
  return { status, headers: { ...headersFor("text/plain; charset=utf-8", body.length), ...headers }, body };
}

/** The answer without its body, where the visitor has it already or asked only for the head. */
export function trimmed(answer: Answer, visit: Visit): Answer {
  const { etag } = answer.headers;
  const held = etag && visit.header("if-none-match");
  if (held && (held === "*" || held.includes(etag)))
    return { status: 304, headers: { etag, "cache-control": "no-cache" } };
  return visit.method === "HEAD" ? { status: answer.status, headers: answer.headers } : answer;
}
