import type { Timings } from "./model.ts";

// How the text and the HTML report write their numbers.

export function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

export function whole(count: number): string {
  return count.toLocaleString("en");
}

function duration(microseconds: number): string {
  const [value, unit] = microseconds < 1000 ? [microseconds, "µs"] : [microseconds / 1000, "ms"];
  return `${value < 1000 ? value.toPrecision(3) : whole(Math.round(value))} ${unit}`;
}

export interface TimingRow {
  readonly form: string;
  readonly time: string;
  /** Against compiled bytes. */
  readonly ratio: string;
}

export function timingRows({ bytes, string, interpreted }: Timings): TimingRow[] {
  const forms = { "compiled, bytes": bytes, "compiled, string": string, interpreted };
  return Object.entries(forms).flatMap(([form, time]) =>
    time === null ? [] : { form, time: duration(time), ratio: `${(time / bytes).toFixed(1)}×` },
  );
}
