import { build, createEngine, type EngineOptions, TemplateError } from "ninelives";
import { expect } from "vitest";
import { type Files, project, writeFiles } from "./project.ts";

const text = (bytes: Uint8Array) => Buffer.from(bytes).toString();

/** Each way that an engine can render, as a function. */
export function engineWays(options: EngineOptions, entry: string, data: unknown) {
  return (["interpret", "compile"] as const).flatMap((backend) => {
    const engine = createEngine({ ...options, backend });
    const streamed = () => {
      const chunks: Uint8Array[] = [];
      engine.renderTo(entry, data, (chunk) => chunks.push(chunk));
      return text(Buffer.concat(chunks));
    };
    return [() => engine.render(entry, data), () => text(engine.renderBytes(entry, data)), streamed];
  });
}

/** Renders the first of `files` on both back ends, as a string, as bytes and streamed. All must agree. */
export function renderAll(files: Files, data: unknown = {}, options: EngineOptions = {}): string {
  const [first, ...rest] = engineWays({ root: project(files).folder, ...options }, Object.keys(files)[0], data);
  const result = first();
  for (const way of rest) expect(way()).toBe(result);
  return result;
}

export function thrownBy(action: () => unknown): TemplateError {
  try {
    action();
  } catch (error) {
    if (error instanceof TemplateError) return error;
    throw error;
  }
  throw new Error("expected a TemplateError");
}

/** The error that rendering the first of `files` gives. Every way must give the same code and position. */
export function errorOf(files: Files, data: unknown = {}, options: EngineOptions = {}): TemplateError {
  const ways = engineWays({ root: project(files).folder, ...options }, Object.keys(files)[0], data);
  const [first, ...rest] = ways.map(thrownBy);
  const essence = ({ code, file, line, column }: TemplateError) => ({ code, file, line, column });
  for (const error of rest) expect(essence(error)).toEqual(essence(first));
  return first;
}

/** Builds `files` and imports the index. `plugins` is the source of a plug-in module. */
export async function buildAll(files: Files, options: Record<string, unknown> = {}, plugins?: string) {
  const home = project(plugins === undefined ? {} : { "plugins.js": plugins });
  writeFiles(home.path("views"), files);
  const paths = { root: home.path("views"), outDir: home.path("out"), plugins: plugins && home.path("plugins.js") };
  await build({ ...paths, ...options });
  return { ...home, index: await home.import("out/index.js") };
}
