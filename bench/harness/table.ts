import type { Role } from "./measure.ts";
import { COPY, type FigureResult, fastest, type PageResult } from "./report.ts";

const row = (cells: readonly string[]): string => `| ${cells.join(" | ")} |\n`;

function duration(microseconds: number): string {
  if (microseconds >= 1e6) return `${(microseconds / 1e6).toFixed(2)} s`;
  return microseconds >= 1000 ? `${(microseconds / 1000).toPrecision(3)} ms` : `${microseconds.toPrecision(3)} µs`;
}

/** How many times faster the best of one role is than the best of another. */
export function speedUp({ timings }: PageResult, ours: Role, theirs: Role): number | undefined {
  const [winner, rival] = [fastest(timings, ours), fastest(timings, theirs)];
  return winner && rival && rival.microseconds / winner.microseconds;
}

export function pageTable(results: readonly PageResult[]): string {
  const times = (ratio: number | undefined): string =>
    ratio === undefined ? "" : `${ratio.toFixed(ratio < 10 ? 2 : 0)}x`;
  const head = [
    "language",
    "page",
    "`renderBytes`",
    "fastest JS peer",
    "bytes ÷ peer",
    "string ÷ peer",
    "bytes ÷ PHP",
    "class ÷ PHP",
    "bytes ÷ interpreter",
    "interpreter ÷ LiquidJS",
    "copy",
  ];
  const order = results.map(({ language }) => language);
  const byLanguage = results.toSorted(
    (left, right) => order.lastIndexOf(left.language) - order.lastIndexOf(right.language),
  );
  const rows = byLanguage.map((result) => {
    const { language, page, timings } = result;
    const timeOf = (name: string): number | undefined => timings.find((timing) => timing.name === name)?.microseconds;
    const [liquid, interpreter, copy] = [timeOf("LiquidJS"), fastest(timings, "interpreter"), timeOf(COPY)];
    return row([
      language,
      page,
      duration(fastest(timings, "bytes")?.microseconds ?? Number.NaN),
      fastest(timings, "peer")?.name ?? "",
      times(speedUp(result, "bytes", "peer")),
      times(speedUp(result, "string", "peer")),
      times(speedUp(result, "bytes", "php")),
      times(speedUp(result, "class", "php")),
      times(speedUp(result, "bytes", "interpreter")),
      times(liquid && interpreter && liquid / interpreter.microseconds),
      copy === undefined ? "" : duration(copy),
    ]);
  });
  return row(head) + row(head.map((_, column) => (column < 2 || column === 3 ? "---" : "--:"))) + rows.join("");
}

export function figureTable(results: readonly FigureResult[]): string {
  const rows = results.map(({ title, value, target, met }) => row([title, value, met ? target : `${target} (missed)`]));
  return row(["what", "measured", "target"]) + row(["---", "--:", "---"]) + rows.join("");
}
