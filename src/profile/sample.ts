import type { Profiler } from "node:inspector";
import { Session } from "node:inspector/promises";
import { compileFunction } from "node:vm";
import { generate, type Options } from "astring";
import type * as js from "estree";
import type { Template, TemplateSettings } from "../../runtime/template.ts";
import { FRONT_ENDS } from "../dialects/all.ts";
import { emitFactory } from "../emit/module.ts";
import { renderTemplateBytes } from "../engine/engine.ts";
import { type EngineOptions, Loader } from "../engine/loader.ts";
import type { Program } from "../ir/index.ts";
import type { Span } from "../source/source.ts";
import { withRelays } from "./relays.ts";
import { markSites, type Site } from "./sites.ts";

const INTERVAL_MICROSECONDS = 200;

/** The source map of one script of generated code, by line. The emitter prints a statement to a line. */
export interface Script {
  readonly spans: ReadonlyMap<number, Span>;
  readonly sites: ReadonlyMap<Span, Site>;
}

export interface Recording {
  readonly profile: Profiler.Profile;
  /** By URL. */
  readonly scripts: ReadonlyMap<string, Script>;
  readonly renders: number;
}

function renderRepeatedly(template: Template, data: unknown, milliseconds: number): number {
  let renders = 0;
  // Batches grow, so that reading the clock takes no share from a small page.
  for (
    let started = performance.now(), batch = 1, spent = 0;
    spent < milliseconds;
    spent = performance.now() - started
  ) {
    if (spent < milliseconds / 50) batch += Math.ceil(renders / 2);
    for (let turn = 0; turn < batch; turn++) renderTemplateBytes(template, data);
    renders += batch;
  }
  return renders;
}

/** Runs the generated code under V8's sampling profiler, once it is warm. */
export async function record(name: string, data: unknown, options: EngineOptions, seconds: number): Promise<Recording> {
  const scripts = new Map<string, Script>();
  const makeRunnable = (program: Program, settings: TemplateSettings): Template => {
    const sites = markSites(program);
    const { body, imports } = emitFactory(program);
    const spans = new Map<number, Span>();
    const addMapping = ({ original, generated }: { original: Span; generated: js.Position }): void => {
      if (!spans.has(generated.line)) spans.set(generated.line, original);
    };
    const tree: js.Program = { type: "Program", sourceType: "module", body: withRelays(body) };
    const code = generate(tree, { sourceMap: { addMapping } as unknown as Options["sourceMap"] });
    const filename = `ninelives:/profiled/${scripts.size}`;
    scripts.set(filename, { spans, sites });
    const { text, bytes, fragments } = compileFunction(code, ["imports"], { filename })(imports);
    return { settings: { ...settings, fragments }, text, bytes };
  };
  const template = new Loader(options, FRONT_ENDS, makeRunnable).file(name);

  const session = new Session();
  session.connect();
  try {
    await session.post("Profiler.enable");
    await session.post("Profiler.setSamplingInterval", { interval: INTERVAL_MICROSECONDS });
    renderRepeatedly(template, data, seconds * 500);
    await session.post("Profiler.start");
    const renders = renderRepeatedly(template, data, seconds * 1000);
    const { profile } = await session.post("Profiler.stop");
    return { profile, scripts, renders };
  } finally {
    session.disconnect();
  }
}
