import { parseQuery } from "../../../runtime/cats/query.ts";
import { selectRecords, type Timers } from "../../../runtime/cats/record-set.ts";
import { TemplateError } from "../../../runtime/errors.ts";
import type { Parameters } from "../parameters.ts";

/** The steps of a query, in order, each with its parameters. */
const STEPS: readonly (readonly string[])[] = [[], ["where"], ["search", "in"], ["order", "sort"], ["limit"]];

export interface Step {
  /** The parameters that made it, as written; empty for the plug-in's own records. */
  readonly settings: readonly string[];
  readonly records: readonly unknown[];
}

/** The records after each step that is set, up to one that fails. They go through the page's own code. */
export function* stepsOf(all: readonly unknown[], parameters: Parameters, timers: Timers): Iterable<Step> {
  let records = all;
  for (const names of STEPS) {
    const settings = names.flatMap((name) => (parameters.get(name) ? `${name}=${parameters.get(name)}` : []));
    if (names.length > 0 && settings.length === 0) continue;
    try {
      const query = parseQuery((name) => (names.includes(name) ? (parameters.get(name)?.trim() ?? "") : ""));
      // Fields are checked against all records, by the page; here only those that are left would be seen.
      records = [...selectRecords(records, { ...query, fields: new Set() }, false, timers).shown];
    } catch (error) {
      if (error instanceof TemplateError) return;
      throw error;
    }
    yield { settings, records };
  }
}
