import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, type RequestListener, request } from "node:http";
import { createSite } from "ninelives/site";
import { onTestFinished } from "vitest";
import { CLI, type Files, project, writeFiles } from "../support/project.ts";

/** A site in the folder `www` of a new project, behind the standard handler. */
export function site(files: Files, options = {}) {
  const home = project();
  const root = home.path("www");
  writeFiles(root, files);
  const errors: string[] = [];
  const onError = (error) => errors.push(`${error.message}${error.hint ? ` (${error.hint})` : ""}`);
  const handler = createSite({ root, onError, onWarning: () => {}, ...options });
  onTestFinished(() => handler.close());
  const send = (target: string, init?: RequestInit) => handler(new Request(`http://localhost${target}`, init));
  return {
    home,
    root,
    errors,
    handler,
    send,
    write: (more: Files) => writeFiles(root, more),
    text: async (target: string) => (await send(target)).text(),
    status: async (target: string) => (await send(target)).status,
  };
}

/** A server on loopback until the test ends. Returns its origin. */
export async function listen(listener: RequestListener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

/** Sends the target as it is written, which `fetch` would tidy. */
export async function sendRaw(origin: string, path: string) {
  const [response] = await once(request(origin, { path }).end(), "response");
  return { status: response.statusCode, body: Buffer.concat(await response.toArray()).toString() };
}

/** Runs `ninelives serve` until the test ends. */
export async function serve(root: string) {
  const child = spawn(process.execPath, [CLI, "serve", root, "--port", "0"]);
  onTestFinished(() => void child.kill());
  let log = "";
  const origin = await new Promise<string>((resolve, reject) => {
    child.once("exit", () => reject(new Error(log)));
    child.stderr.on("data", (chunk) => {
      log += chunk;
      const found = /(http:\S+)\/\n/.exec(log);
      if (found) resolve(found[1]);
    });
  });
  return { origin, log: () => log };
}
