import type { Progress } from "../build/builder.ts";
import { printable } from "./report.ts";

/** Work that ends sooner than this shows nothing. */
const QUIET_MS = 300;
const REDRAW_MS = 80;
const BAR_CELLS = 20;
const CLEAR_LINE = "\r\x1b[2K";

export interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/** Shows one line of progress while long work runs on a terminal, and clears it however the work ends. */
export async function withProgress<Result>(
  verb: string,
  work: (progress: Progress) => Promise<Result>,
  terminal: Terminal = process.stderr,
): Promise<Result> {
  let due = performance.now() + QUIET_MS;
  let shown = false;
  const draw: Progress = (done, total, name) => {
    if (!terminal.isTTY || process.env.TERM === "dumb" || performance.now() < due) return;
    due = performance.now() + REDRAW_MS;
    shown = true;
    const bar = "█".repeat(Math.round((BAR_CELLS * done) / total)).padEnd(BAR_CELLS, "░");
    const line = `${verb} ${bar} ${done}/${total} ${printable(name)}`;
    terminal.write(CLEAR_LINE + line.slice(0, (terminal.columns || 80) - 1));
  };
  try {
    return await work(draw);
  } finally {
    if (shown) terminal.write(CLEAR_LINE);
  }
}
