import { appendFileSync } from "node:fs";
import { type Contender, contender, measure, type Role, type Timing } from "./measure.ts";

export interface PageResult {
  readonly kind: "page";
  readonly language: string;
  readonly page: string;
  readonly timings: readonly Timing[];
}

export interface FigureResult {
  readonly kind: "figure";
  readonly title: string;
  readonly value: string;
  readonly target: string;
  readonly met: boolean;
}

export type Result = PageResult | FigureResult;

export const COPY = "copying the page";

function record(result: Result): void {
  if (process.env.BENCH_RESULTS) appendFileSync(process.env.BENCH_RESULTS, `${JSON.stringify(result)}\n`);
}

export function fastest(timings: readonly Timing[], role: Role): Timing | undefined {
  return timings
    .filter((timing) => timing.role === role)
    .sort((left, right) => left.microseconds - right.microseconds)[0];
}

/** Checks that all give the first one's page, byte for byte, then measures them. */
export async function comparePage(language: string, page: string, contenders: readonly Contender[]): Promise<Timing[]> {
  try {
    const expected = Buffer.from((await contenders[0]?.page()) ?? []);
    for (const subject of contenders) {
      const actual = Buffer.from(await subject.page());
      if (actual.equals(expected)) continue;
      const at = Math.max(0, actual.findIndex((byte, index) => byte !== expected[index]) - 30);
      const [got, wanted] = [actual, expected].map((bytes) => JSON.stringify(bytes.toString("utf8", at, at + 90)));
      throw new Error(`${subject.name} gives another page:\n${got}\n${wanted}`);
    }
    const finished = new Uint8Array(expected);
    const timings = await measure([...contenders, contender(COPY, "reference", () => finished.slice())]);
    const base = fastest(timings, "bytes")?.microseconds ?? Number.NaN;
    console.log(`\n${language}: ${page} (${expected.length} bytes)`);
    for (const { name, microseconds } of timings) {
      console.log(
        `  ${name.padEnd(22)}${microseconds.toFixed(1).padStart(11)} µs${(microseconds / base).toFixed(2).padStart(9)}x`,
      );
    }
    record({ kind: "page", language, page, timings });
    return timings;
  } finally {
    for (const subject of contenders) subject.close?.();
  }
}

/** A single measurement beside its target, such as a peak of memory. */
export function reportFigure(figure: Omit<FigureResult, "kind">): void {
  console.log(`\n${figure.title}: ${figure.value} (target: ${figure.target}${figure.met ? "" : "; MISSED"})`);
  record({ kind: "figure", ...figure });
}
