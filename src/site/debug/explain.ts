import { inspect } from "node:util";
import { entriesOf } from "../../../runtime/collections.ts";
import { TemplateError } from "../../../runtime/errors.ts";
import { member } from "../../../runtime/member.ts";
import { Raw } from "../../../runtime/raw.ts";
import { markup } from "../../source/markup.ts";
import type { Span } from "../../source/source.ts";
import { type Answer, HTML, headersFor, Refusal } from "../exchange.ts";
import type { Parameters } from "../parameters.ts";
import { type Rendering, render } from "../rendering.ts";
import { document, table } from "./markup.ts";
import { type Step, stepsOf } from "./steps.ts";
import { unresolvedTokens } from "./unresolved.ts";

const SHOWN_RECORDS = 50;
const SHOWN_CHARACTERS = 100;

/** The `debug=y` page: where each part of a page comes from. */
export function explain(rendering: Rendering): Answer {
  const { visit, parameters, page, records } = rendering;
  const timers = { search: 0, sort: 0 };
  const steps = records ? [...stepsOf(records, parameters, timers)] : [];
  let outcome: Raw;
  let rendered = 0;
  try {
    const started = performance.now();
    const { length } = render(rendering);
    rendered = performance.now() - started;
    outcome = markup`<p>The page has ${length} bytes.</p>\n`;
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof TemplateError)) throw error;
    outcome = markup`<p class="fault">${error.message}</p>\n`;
  }

  const templates = Array.from(page.templates, ([role, { name }]) => [role, name, originOf(role, parameters)]);
  const unresolved = unresolvedTokens(rendering, steps[0]?.records[0]).map(({ wrapper, word, span, why }) => {
    return [wrapper + word + wrapper, placeOf(span), why];
  });
  const { plugin, templates: loading } = rendering.timers;
  const times = { templates: loading, plugin, ...timers, cats: rendered, overall: loading + plugin + rendered };
  const keywords = [...(parameters.configuration.get("keywords")?.values() ?? [])];
  const sections: [string, unknown][] = [
    ["Parameters", table(["name", "value", "set by"], parameterRows(parameters))],
    [
      "Keywords",
      table(
        ["name", "value", "set by"],
        keywords.map(({ name, value, span }) => [name, shortened(value), placeOf(span)]),
      ),
    ],
    ["Templates", table(["role", "file", "set by"], templates)],
    ["Records", steps.length > 0 ? steps.map(stepTable) : table([], [])],
    ["Unresolved tokens", table(["token", "place", "cause"], unresolved)],
    [
      "Timers",
      table(
        ["timer", "milliseconds"],
        Object.entries(times).map(([name, time]) => [name, time.toFixed(3)]),
      ),
    ],
  ];
  const parts = sections.map(([title, content]) => markup`<h2>${title}</h2>\n${content}`);
  const body = Buffer.from(document(`How ${visit.target} is made`, [outcome, ...parts]).toString());
  return { status: 200, headers: headersFor(HTML, body.length), body };
}

function placeOf({ source, start }: Span): string {
  return `${source.name}:${source.position(start).line}`;
}

function originOf(name: string, parameters: Parameters): string {
  const stored = parameters.stored(name);
  if (!parameters.query.has(name)) return stored ? placeOf(stored.span) : "the page's folder";
  return stored ? `the query, over ${placeOf(stored.span)}` : "the query";
}

function parameterRows(parameters: Parameters): string[][] {
  const values = parameters.values();
  return [...new Set([...values.keys(), ...parameters.query.keys()])].sort().map((name) => {
    const value = values.get(name) ?? "null";
    // An address may hold a password, in its login or in its query.
    const isAddress = (name === "database" || name === "feed") && value.includes("://");
    return [name, isAddress ? `${value.split("://", 1)[0]}://(hidden)` : value, originOf(name, parameters)];
  });
}

function stepTable({ settings, records }: Step): Raw {
  const shown = records.slice(0, SHOWN_RECORDS);
  const fields = [...new Set(shown.flatMap((record) => entriesOf(record).map(([name]) => `${name}`)))];
  const rows = shown.map((record) => fields.map((field) => shortened(member(record, field))));
  const title = settings.length > 0 ? `After ${settings.join(", ")}` : "From the plug-in";
  const rest = records.length > shown.length ? `, of which the first ${shown.length} are shown` : "";
  const count = `${records.length} ${records.length === 1 ? "record" : "records"}${rest}`;
  return markup`<h3>${title} <small>${count}</small></h3>\n${table(fields, rows)}`;
}

function shortened(value: unknown): string {
  const isStructure = typeof value === "object" && value !== null && !(value instanceof Raw);
  const text = isStructure ? inspect(value, { depth: 1, breakLength: Number.POSITIVE_INFINITY }) : String(value ?? "");
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
}
