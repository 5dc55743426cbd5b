import { createReadStream } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import type { Answer } from "./exchange.ts";
import { nodeListener } from "./node-server.ts";
import { Site, type SiteOptions } from "./site.ts";

export type { PluginContext, PluginMain } from "./plugins/module.ts";
export type { SiteOptions };

/** A standard handler: call it with a `Request`, or hand it to a server that looks for `fetch`. */
export interface SiteHandler {
  (request: Request): Promise<Response>;
  readonly fetch: (request: Request) => Promise<Response>;
  /** The same for `node:http`, and faster there. */
  readonly listener: (request: IncomingMessage, response: ServerResponse) => void;
  /** Closes the site's database connections. */
  close(): Promise<void>;
}

/** Serves a folder of CATS pages and static files, as `ninelives serve` does. */
export function createSite(options: SiteOptions): SiteHandler {
  const site = new Site(options);
  const handle = async ({ method, url, headers }: Request): Promise<Response> => {
    const { pathname, search, host, protocol } = new URL(url);
    const header = (name: string): string | undefined => headers.get(name) ?? (name === "host" ? host : undefined);
    site.beginRound();
    return responseOf(await site.answer({ method, target: pathname + search, secure: protocol === "https:", header }));
  };
  return Object.assign(handle, { fetch: handle, listener: nodeListener(site), close: () => site.close() });
}

function responseOf({ status, headers, body }: Answer): Response {
  const content = !body || body instanceof Uint8Array ? body : Readable.toWeb(createReadStream(body.path, body));
  return new Response(content, { status, headers });
}
