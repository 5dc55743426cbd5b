import { TemplateError } from "../../../runtime/errors.ts";
import type { Freshness, Rounds } from "../freshness.ts";
import type { Parameters } from "../parameters.ts";
import type { Privacy } from "../privacy.ts";

/** What every plug-in knows of its site. */
export interface Surroundings {
  readonly privacy: Privacy;
  readonly rounds: Rounds;
  readonly timeZone?: string | undefined;
  readonly encoding?: string | undefined;
  warn(warning: TemplateError): void;
}

export interface Found {
  readonly records: readonly unknown[] | undefined;
  /** Where the records change only with files, those files. Without it, the plug-in runs for every request. */
  readonly sources?: readonly Freshness[] | undefined;
}

/** A data source. A site makes one of each on first use, so it may keep caches and connections. */
export interface Plugin {
  read(parameters: Parameters): Found | Promise<Found>;
  close?(): Promise<void>;
}

const DEFAULT_TIMEOUT = 10;
const LONGEST_TIMER = 2 ** 31 - 1;

/** In milliseconds. */
export function timeoutOf(parameters: Parameters): number {
  return Math.min(LONGEST_TIMER, Math.ceil(1000 * (parameters.number("timeout") ?? DEFAULT_TIMEOUT)));
}

/** Gives up on `work` after the page's `timeout`, and tells it so through the signal. */
export async function inTime<Result>(
  what: string,
  parameters: Parameters,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const milliseconds = timeoutOf(parameters);
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      const error = new TemplateError(
        "limit",
        `${what} took more than ${milliseconds / 1000} s`,
        "raise timeout= in cats.ini",
      );
      reject(error);
      controller.abort(error);
    }, milliseconds);
  });
  try {
    return await Promise.race([work(controller.signal), late]);
  } finally {
    clearTimeout(timer);
  }
}
