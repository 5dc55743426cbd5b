import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Contender } from "./measure.ts";
import { PACKAGE } from "./ours.ts";

export interface PhpPeer {
  readonly name: string;
  /** A file in `bench/php/` that calls `serve`. */
  readonly script: string;
  /** The environment variable that names the engine's folder. */
  readonly variable: string;
  /** Handed to the script as JSON. */
  readonly input: unknown;
}

/** The original engine with OPcache, timing itself in a process of its own. Empty where it is not installed. */
export function phpPeer({ name, script, variable, input }: PhpPeer): Contender[] {
  const folder = process.env[variable];
  if (!folder || spawnSync("php", ["-v"]).status !== 0) {
    console.log(`(${name} is left out: it needs php, and its folder in ${variable})`);
    return [];
  }
  const settings = [
    "opcache.enable_cli=1",
    "opcache.validate_timestamps=0",
    "opcache.file_update_protection=0",
    "memory_limit=-1",
  ];
  const args = [...settings.flatMap((setting) => ["-d", setting]), join(PACKAGE, "bench/php", script), folder];
  const child = spawn("php", args, { stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  child.stdin.write(`${JSON.stringify(input)}\n`);
  const ask = async (request: string): Promise<string> => {
    child.stdin.write(`${request}\n`);
    const answer = await answers.next();
    if (answer.done) throw new Error(`${name} stopped`);
    return answer.value;
  };
  return [
    {
      name,
      role: "php",
      page: async (): Promise<Uint8Array> => Buffer.from(await ask("page"), "base64"),
      time: async (renders: number): Promise<number> => Number(await ask(`${renders}`)),
      close: (): void => void child.stdin.end(),
    },
  ];
}
