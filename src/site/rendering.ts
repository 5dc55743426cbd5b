import { QUERY_PARAMETERS } from "../../runtime/cats/query.ts";
import { TemplateError } from "../../runtime/errors.ts";
import { renderTemplateBytes } from "../engine/engine.ts";
import { Refusal, type Visit } from "./exchange.ts";
import type { CompiledPage } from "./pages.ts";
import { type Parameters, SECRET } from "./parameters.ts";
import { serverVariables } from "./server-variables.ts";

/** All that goes into one page. */
export interface Rendering {
  readonly visit: Visit;
  readonly parameters: Parameters;
  readonly page: CompiledPage;
  /** Undefined for a static page. */
  readonly records: readonly unknown[] | undefined;
  /** In milliseconds. */
  readonly timers: { readonly templates: number; readonly plugin: number };
}

export function render({ visit, parameters, page, records, timers }: Rendering): Uint8Array {
  const params: Record<string, string | null> = {};
  for (const [name, value] of parameters.query) params[name] = value;
  for (const name of SECRET) params[name] = null;
  params.dir = parameters.dirFromRoot;
  const server = page.varies ? serverVariables(visit, parameters.configuration) : undefined;
  try {
    return renderTemplateBytes(page.template, { records, params, server, url: visit.target }, { context: { timers } });
  } catch (error) {
    const isQueryFault = error instanceof TemplateError && error.code === "bad-query";
    if (!isQueryFault || !QUERY_PARAMETERS.some((name) => parameters.query.has(name))) throw error;
    throw new Refusal(400, error.hint ? `${error.reason}; ${error.hint}` : error.reason);
  }
}
