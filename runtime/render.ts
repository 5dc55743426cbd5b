import { refuseAsync } from "./collections.ts";
import { fail, locate } from "./errors.ts";
import { checkOutput } from "./limits.ts";
import { type Fragment, type RenderOptions, RUNTIME_VERSION, type TemplateSettings } from "./template.ts";

/** One call of `render`. Rendering is synchronous, so helpers find it here and generated code need not pass it. */
export interface Render {
  readonly settings: TemplateSettings;
  readonly options: RenderOptions | undefined;
  readonly data: unknown;
  depth: number;
  /** Turns until the next look at the limits. */
  fuel: number;
  /** Turns from one look to the next. */
  tank: number;
  /** Turns allowed on top of the limit, for the size of the caller's data. */
  granted: number;
  /** Milliseconds spent in the receiver of streamed output, which no limit counts. */
  waited: number;
  slots: Map<unknown, unknown> | undefined;
}

const FUEL = 1024;

function newRender(settings: TemplateSettings, data: unknown, options?: RenderOptions): Render {
  return { settings, options, data, depth: 0, fuel: FUEL, tank: FUEL, granted: 0, waited: 0, slots: undefined };
}

let active: Render | undefined;

/** Outside a render, as when the compiler folds a constant, a fresh one with the defaults. */
export function currentRender(): Render {
  return active ?? newRender({ runtime: RUNTIME_VERSION, name: "" }, undefined);
}

/** Starts a render and returns the one that it interrupts, which `endRender` takes. */
export function beginRender(settings: TemplateSettings, data: unknown, options?: RenderOptions): Render | undefined {
  if (settings.runtime > RUNTIME_VERSION) {
    fail("runtime-version", `${settings.name} needs runtime ${settings.runtime}: update ninelives`);
  }
  if (data instanceof Promise) refuseAsync(data);
  const outer = active;
  active = newRender(settings, data, options);
  return outer;
}

export function endRender(outer: Render | undefined): void {
  active = outer;
}

/** The call's option, or else the template's. */
export function setting<Name extends keyof RenderOptions>(name: Name): RenderOptions[Name] {
  return active?.options?.[name] ?? active?.settings[name];
}

/** State that lasts for one render, made on first use. `create` is also its key, so define it once. */
export function perRender<State>(create: () => State): State {
  const render = currentRender();
  render.slots ??= new Map();
  if (!render.slots.has(create)) render.slots.set(create, create());
  return render.slots.get(create) as State;
}

export function renderText(
  settings: TemplateSettings,
  text: Fragment["text"],
  data: unknown,
  options?: RenderOptions,
): string {
  const outer = beginRender(settings, data, options);
  try {
    return checkOutput(text(data ?? {}));
  } catch (error) {
    throw locateInTemplate(error, settings);
  } finally {
    endRender(outer);
  }
}

/** A fault that no tag has claimed belongs to the template as a whole. */
export function locateInTemplate(error: unknown, settings: TemplateSettings): unknown {
  return (error as { file?: unknown } | undefined)?.file ? error : locate(error, `${settings.name}:1:1`);
}
