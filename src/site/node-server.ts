import { createReadStream } from "node:fs";
import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { pipeline } from "node:stream";
import type { Answer, Visit } from "./exchange.ts";
import type { Site } from "./site.ts";

/** Requests that arrive in one turn of the event loop are answered as one round, so that under load they share its file checks. */
export function nodeListener(site: Site): RequestListener {
  let waiting: ServerResponse[] = [];
  const answerRound = (): void => {
    const round = waiting;
    waiting = [];
    site.beginRound();
    for (const response of round) {
      const answer = site.answer(visitOf(response.req));
      if (answer instanceof Promise) answer.then((ready) => send(ready, response)).catch(() => response.destroy());
      else send(answer, response);
    }
  };
  return (_, response) => {
    if (waiting.push(response) === 1) setImmediate(answerRound);
  };
}

function visitOf({ method = "GET", url = "/", headers, socket }: IncomingMessage): Visit {
  return {
    method,
    // Through a proxy, the target may be a whole address.
    target: url.startsWith("/") ? url : url.replace(/^https?:\/\/[^/?]*\/?/i, "/"),
    secure: "encrypted" in socket,
    header: (name) => headers[name]?.toString(),
    client: socket,
  };
}

function send({ status, headers, body }: Answer, response: ServerResponse): void {
  response.writeHead(status, headers);
  if (!body || body instanceof Uint8Array) response.end(body);
  // A failure closes the connection, which is all that is left to do once the head is sent.
  else pipeline(createReadStream(body.path, body), response, () => undefined);
}
