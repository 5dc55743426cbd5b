import { compile, type DialectName, TemplateError } from "ninelives";
import { mutate, type Random, templateOf } from "./generate.ts";

const SIZE = 12_000;
const FACTOR = 8;

function millisecondsFor(dialect: DialectName, root: string, source: string): number {
  const started = process.cpuUsage();
  try {
    compile(source, { dialect, root, filename: "main" });
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
  }
  const { user, system } = process.cpuUsage(started);
  return (user + system) / 1000;
}

/** Repeats a piece of a template until it is large, and describes it where compiling grows much faster than the text. */
export function findSlowGrowth(dialect: DialectName, root: string, random: Random): string | undefined {
  const text = random(2) ? templateOf(dialect, random) : mutate(templateOf(dialect, random), random);
  const start = random(2) ? 0 : random(text.length + 1);
  const end = random(2) ? text.length : start + 1 + random(20);
  const piece = text.slice(start, end) || " ";
  const cost = (size: number) =>
    millisecondsFor(
      dialect,
      root,
      text.slice(0, start) + piece.repeat(Math.ceil(size / piece.length)) + text.slice(end),
    );
  const isSlow = () => {
    const [small, large] = [cost(SIZE), cost(SIZE * FACTOR)];
    return large > 300 && large > 3 * FACTOR * small;
  };
  // Twice, so that one pause of the collector is not taken for growth.
  return isSlow() && isSlow()
    ? `${dialect}: ${JSON.stringify([text.slice(0, start), piece, text.slice(end)]).slice(0, 500)}`
    : undefined;
}
