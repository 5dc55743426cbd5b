import type { Command } from "commander";

export interface DataFlags {
  readonly data?: string;
}

export function addDataFlags(command: Command): Command {
  return command.option("--data <file>", "the data, as JSON; - for standard input");
}

export async function dataOf({ data }: DataFlags): Promise<unknown> {
  return data === undefined ? {} : (await import("../data/read.ts")).readData(data);
}
