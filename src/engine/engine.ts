import { gatherBytes, streamBytes } from "../../runtime/bytes.ts";
import { memoryStore } from "../../runtime/cache/store.ts";
import type { Bytes } from "../../runtime/data-types.ts";
import { renderText } from "../../runtime/render.ts";
import type { RenderOptions, Template } from "../../runtime/template.ts";
import { FRONT_ENDS } from "../dialects/all.ts";
import { checkOptions, checkText } from "./check-call.ts";
import { type EngineOptions, Loader } from "./loader.ts";

/** Renders templates by name, compiling each once. */
export interface Engine {
  render(name: string, data?: unknown, options?: RenderOptions): string;
  /** UTF-8 that the caller owns: the fast path for servers and files. */
  renderBytes(name: string, data?: unknown, options?: RenderOptions): Bytes;
  /** Hands over the output in chunks, each the receiver's to keep. */
  renderTo(name: string, data: unknown, write: (bytes: Bytes) => void, options?: RenderOptions): void;
  /** Renders template text. The engine's options must name the dialect. */
  renderString(source: string, data?: unknown, options?: RenderOptions): string;
}

export function renderTemplate({ settings, text }: Template, data: unknown, options?: RenderOptions): string {
  return renderText(settings, text, data, options);
}

export function renderTemplateBytes({ settings, bytes }: Template, data: unknown, options?: RenderOptions): Bytes {
  return gatherBytes(settings, bytes, data, options);
}

export function createEngine(engineOptions: EngineOptions = {}): Engine {
  checkOptions(engineOptions);
  // Engines may render the same template for different sites, so they share cached output only where told to.
  const loader = new Loader({ ...engineOptions, cache: engineOptions.cache ?? memoryStore() }, FRONT_ENDS);
  const file = (name: string): Template => loader.file(checkText(name, "a template's name"));
  const text = (source: string): Template => loader.text(checkText(source, "a template's text"), "(string)");
  return {
    render: (name, data, options) => renderTemplate(file(name), data, options),
    renderBytes: (name, data, options) => renderTemplateBytes(file(name), data, options),
    renderTo: (name, data, write, options) => {
      const { settings, bytes } = file(name);
      streamBytes(settings, bytes, data, write, options);
    },
    renderString: (source, data, options) => renderTemplate(text(source), data, options),
  };
}
