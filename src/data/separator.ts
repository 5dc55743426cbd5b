import { TemplateError } from "../../runtime/errors.ts";
import { type DataOptions, dataError } from "./input.ts";
import { LINE_END } from "./text.ts";

const CANDIDATES: readonly string[] = [",", ";", "\t", "|"];
const SAMPLE_LINES = 100;
const SAMPLE_LENGTH = 1 << 16;

/** How well a separator explains the lines; the earlier numbers weigh more. */
type Evidence = readonly [linesWithIt: number, linesThatAgree: number, linesBeyondNumbers: number, perLine: number];

function evidenceFor(separator: string, lines: readonly string[]): Evidence {
  const counts = lines.map((line) => line.split(separator).length - 1).filter(Boolean);
  const tally = (count: number): number => counts.filter((other) => other === count).length;
  const usual = counts.reduce((best, count) => (tally(count) > tally(best) ? count : best), 0);
  const beyondNumbers = lines.filter((line) => line.replace(/\d,(?=\d)/g, "").includes(separator));
  return [counts.length, tally(usual), beyondNumbers.length, usual];
}

function compare(left: Evidence, right: Evidence): number {
  return left.map((value, index) => value - (right[index] ?? 0)).find(Boolean) ?? 0;
}

/** A character that most lines lack, titles aside, is only text in a table of one column. */
function dividesTable(separator: string, lines: readonly string[]): boolean {
  const first = lines.findIndex((line) => line.includes(separator));
  const count = lines.filter((line) => line.includes(separator)).length;
  return first === 0 || (count > 1 && count * 2 >= lines.length - first);
}

const shown = (separator: string): string => (separator === "\t" ? "tab" : `"${separator}"`);

export function namedSeparator(name: string): string {
  const separator = name === "tab" || name === "\\t" ? "\t" : name;
  if (/^[^"\r\n]$/u.test(separator)) return separator;
  throw new TemplateError("bad-option", `a separator is one character or "tab", not "${name}"`);
}

/** The separator that the start of a file bears out. */
export function findSeparator(text: string, file: string, { spell, headerRow = 1 }: DataOptions): string {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .split(LINE_END)
    .slice(headerRow - 1)
    .join("\n")
    .replace(/(?<![^\n,;\t| ])(?:"[^"]*")+/g, "x")
    .split("\n")
    .filter((line) => line.trim())
    .slice(0, SAMPLE_LINES);
  const [best, second] = CANDIDATES.map((separator) => ({ separator, evidence: evidenceFor(separator, lines) })).sort(
    (left, right) => compare(right.evidence, left.evidence),
  );
  if (!best || !second || !dividesTable(best.separator, lines)) return ",";
  if (compare(best.evidence, second.evidence) > 0) return best.separator;
  const [one, other] = [shown(best.separator), shown(second.separator)];
  const hint = `choose with ${spell("separator", one)} or ${spell("separator", other)}`;
  throw dataError(
    file,
    headerRow,
    `the separator is ambiguous: both ${one} and ${other} divide every line alike`,
    hint,
  );
}
