import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { PACKAGE } from "../harness/ours.ts";

// What is measured runs in processes of its own, on plain Node.

export const CLI: string = join(PACKAGE, "dist/src/cli/main.js");

const preload = (code: string): string => `--import=data:text/javascript,${encodeURIComponent(code)}`;

const ANSWER_WITH_MEMORY = `process.on("message", () => {
  gc(), gc();
  const { heapUsed, external } = process.memoryUsage();
  process.send(heapUsed + external);
});
process.on("disconnect", () => process.exit());`;

/** Answers each target in a JSON file of `[target, page]` pairs from memory. */
export const BARE_SERVER = `
const pages = new Map(JSON.parse(fs.readFileSync(process.argv[1])).map(([target, page]) => [target, Buffer.from(page)]));
const server = http.createServer((request, response) => {
  const page = pages.get(request.url.split("&", 1)[0]);
  response.writeHead(200, { "content-type": "text/html; charset=utf-8", "content-length": page.length }).end(page);
});
server.listen(0, "127.0.0.1", () => console.error("http://127.0.0.1:" + server.address().port + "/"));`;

export interface Server {
  readonly port: number;
  /** Bytes that survive a collection. */
  memory(): Promise<number>;
  stop(): void;
}

/** Starts a server that prints its address to standard error. It ends with this process at the latest. */
export async function startServer(args: readonly string[]): Promise<Server> {
  const child: ChildProcess = spawn(process.execPath, ["--expose-gc", preload(ANSWER_WITH_MEMORY), ...args], {
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  const [said] = await once(child.stderr ?? child, "data");
  const port = /:(\d+)\/\n/.exec(String(said))?.[1];
  if (!port) throw new Error(`the server did not start: ${said}`);
  return {
    port: Number(port),
    memory: async (): Promise<number> => {
      child.send("memory");
      return (await once(child, "message"))[0];
    },
    stop: (): void => child.disconnect(),
  };
}

/** The most bytes of memory that a command held. */
export function peakMemory(args: readonly string[]): number {
  const report = preload('process.on("exit", () => console.error(process.resourceUsage().maxRSS))');
  const { status, stderr } = spawnSync(process.execPath, [report, ...args], { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return 1024 * Number(stderr);
}
