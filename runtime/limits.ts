import { fail } from "./errors.ts";
import { currentRender, perRender, type Render } from "./render.ts";

/** `docs/security.md` explains each limit. */
export interface Limits {
  /** Bytes in one template file. */
  readonly sourceSize: number;
  /** Tags or brackets inside one another. */
  readonly nesting: number;
  /** Includes and template functions inside one another. */
  readonly includeDepth: number;
  /** Calls, and turns of loops that the template itself drives; also the length of a range. */
  readonly loopTurns: number;
  /** Seconds spent on those turns. */
  readonly loopSeconds: number;
  /** The length of any one string, and of a page that is not streamed. */
  readonly outputSize: number;
}

export const DEFAULT_LIMITS: Limits = {
  sourceSize: 16_000_000,
  nesting: 200,
  includeDepth: 256,
  loopTurns: 10_000_000,
  loopSeconds: 5,
  outputSize: 128_000_000,
};

const TURNS_PER_RECORD = 1000;
/** A few turns for each record are honest work, however slow the user's plug-ins make them. */
const UNTIMED_TURNS_PER_RECORD = 4;

export function limit(name: keyof Limits): number {
  const { options, settings } = currentRender();
  return options?.limits?.[name] ?? settings.limits?.[name] ?? DEFAULT_LIMITS[name];
}

export function exceeded(name: keyof Limits): never {
  return fail("limit", `the template went past limits.${name} (${limit(name)})`);
}

export function checkPageLength(length: number): void {
  if (length > limit("outputSize")) exceeded("outputSize");
}

/** From this length on, one operation on a string takes long enough to notice. */
export const LONG_TEXT = 1 << 20;

/** Call before building a string of this length. */
export function checkLength(length: number): void {
  checkPageLength(length);
  if (length < LONG_TEXT) return;
  // A thousand turns over such a string could take minutes, so from here on each looks at the clock.
  const render = currentRender();
  render.fuel -= render.tank - 1;
  render.tank = 1;
}

export function checkOutput(text: string): string {
  checkLength(text.length);
  return text;
}

/** Counts turns; also call it before building a list of that many items. */
export function spend(turns: number): void {
  const render = currentRender();
  render.fuel -= turns;
  if (!(render.fuel > 0)) refuel(render);
}

/** A step into a nested array is a turn: one that holds another twice, sixty times over, is small but has no end. */
export function descend<Value>(value: Value): Value {
  if (typeof value === "object") spend(1);
  return value;
}

/** A record pulled from the caller's stream pays for the work done on it. */
export function grantForRecord(): void {
  currentRender().granted += TURNS_PER_RECORD;
}

interface Meter {
  readonly started: number;
  spent: number;
  dataCounted: boolean;
}

const startMeter = (): Meter => ({ started: Date.now(), spent: 0, dataCounted: false });

function refuel(render: Render): void {
  const meter = perRender(startMeter);
  meter.spent += render.tank - render.fuel;
  render.fuel = render.tank;
  const scale = 1 + render.granted / DEFAULT_LIMITS.loopTurns;
  const tooMany = !(meter.spent <= limit("loopTurns") * scale);
  const seconds = (Date.now() - meter.started - render.waited) / 1000;
  const isOnePass = meter.spent <= (render.granted / TURNS_PER_RECORD) * UNTIMED_TURNS_PER_RECORD;
  if (!tooMany && (isOnePass || seconds <= limit("loopSeconds") * scale)) return;
  if (meter.dataCounted) exceeded(tooMany ? "loopTurns" : "loopSeconds");
  // Only a render that reaches a limit pays for measuring its data.
  meter.dataCounted = true;
  render.granted += countRecords(render.data) * TURNS_PER_RECORD;
  refuel(render);
}

function countRecords(data: unknown): number {
  const seen = new Set<unknown>([data]);
  let records = 0;
  for (const value of seen) {
    const isList = Array.isArray(value) || value instanceof Map;
    for (const item of isList ? value.values() : Object.values(value ?? 0)) {
      if (isList) records++;
      if (typeof item === "object" && seen.size < 1e6 && !ArrayBuffer.isView(item)) seen.add(item);
    }
  }
  return records;
}

const FLATTEN_STEP = 2_000_000;
let flattenedAt = 0;

/** Keeps a growing string within the limit, and its memory near its length. */
function watchOutput(output: string): void {
  if (output.length < FLATTEN_STEP || Math.abs(output.length - flattenedAt) < FLATTEN_STEP) return;
  checkPageLength(output.length);
  // Reading a character makes the engine join the string's pieces, which cost far more memory than their text.
  flattenedAt = output.length + Math.sign(output.charCodeAt(0));
}

/** One turn of a loop that the template drives, given the text that it has produced so far. */
export function turn(output = ""): void {
  spend(1);
  watchOutput(output);
}

/** Brackets a call of a template function. An error ends the whole render, so `leave` need not run after one. */
export function enter(): void {
  if (++currentRender().depth > limit("includeDepth")) exceeded("includeDepth");
  spend(1);
}

export function leave(output = ""): void {
  currentRender().depth--;
  watchOutput(output);
}
