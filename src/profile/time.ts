import { TemplateError } from "../../runtime/errors.ts";
import { createEngine } from "../engine/engine.ts";
import type { EngineOptions } from "../engine/loader.ts";
import type { Timings } from "./model.ts";

const ROUNDS = 9;
/** The first rounds only warm the code up. */
const WARM_UP_ROUNDS = 4;

/** Microseconds for one render, over about that many milliseconds. */
function timeSlice(render: () => unknown, milliseconds: number): number {
  const started = performance.now();
  let renders = 0;
  do {
    const batch = 1 + (renders >> 3);
    for (let turn = 0; turn < batch; turn++) render();
    renders += batch;
  } while (performance.now() - started < milliseconds);
  return (1000 * (performance.now() - started)) / renders;
}

/** Times untouched code, without the profiler. The forms take turns, so that a busy machine slows them all alike. */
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

  const slice = (1000 * seconds) / (forms.length * (WARM_UP_ROUNDS + ROUNDS));
  const rounds: number[][] = [];
  // A page that is slow to render gets fewer rounds.
  for (const end = performance.now() + 4000 * seconds; rounds.length < WARM_UP_ROUNDS + ROUNDS; ) {
    rounds.push(forms.map((render) => timeSlice(render, slice)));
    if (performance.now() > end) break;
  }
  const [bytes = 0, string = 0, interpreted = null] = forms.map((_, form) => {
    const times = rounds.slice(-ROUNDS).map((round) => round[form] ?? 0);
    return times.sort((left, right) => left - right)[times.length >> 1];
  });
  return { bytes, string, interpreted };
}
