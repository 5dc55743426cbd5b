import { TemplateError } from "../../runtime/errors.ts";
import { createEngine } from "../engine/engine.ts";
import type { EngineOptions } from "../engine/loader.ts";
import type { Timings } from "./model.ts";

const SLICE_MS = 5;

/** Microseconds for one render, over one slice of time. */
function timeSlice(render: () => unknown): number {
  const started = performance.now();
  let renders = 0;
  do {
    const batch = 1 + (renders >> 3);
    for (let turn = 0; turn < batch; turn++) render();
    renders += batch;
  } while (performance.now() - started < SLICE_MS);
  return (1000 * (performance.now() - started)) / renders;
}

/** Times untouched code, without the profiler. The forms take turns, and each one's fastest slice counts. */
export function timeForms(name: string, data: unknown, options: EngineOptions, seconds: number): Timings {
  const compiled = createEngine({ ...options, backend: "compile" });
  const interpreter = createEngine({ ...options, backend: "interpret" });
  // A string has not done the work until it is UTF-8.
  const forms: (() => unknown)[] = [
    () => compiled.renderBytes(name, data),
    () => Buffer.from(compiled.render(name, data)),
  ];
  try {
    interpreter.renderBytes(name, data);
    forms.push(() => interpreter.renderBytes(name, data));
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
  }

  // Warming up and a busy machine can only add time.
  let fastest = forms.map(timeSlice);
  for (const end = performance.now() + 1000 * seconds; performance.now() < end; ) {
    fastest = forms.map((render, form) => Math.min(timeSlice(render), fastest[form] ?? Infinity));
  }
  const [bytes = 0, string = 0, interpreted = null] = fastest;
  return { bytes, string, interpreted };
}
