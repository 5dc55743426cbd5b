import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { DialectName } from "ninelives";
import { checkCase } from "./check.ts";
import { caseOf, fixturesOf, seeded } from "./generate.ts";

/** Checks the cases with seeds from `first` on, in the folder `root`. */
export function fuzz(dialect: DialectName, root: string, first: number, count: number) {
  const fixtures = fixturesOf(dialect);
  const tally = { rendered: 0, refused: 0, failures: [] as string[] };
  for (let seed = first; seed < first + count; seed++) {
    const files = caseOf(dialect, fixtures, seeded(seed));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
    const [[entry, source]] = Object.entries(files);
    try {
      tally[checkCase(dialect, root, entry, source)]++;
    } catch (error) {
      const cause = (error as Error).stack?.split("\n", 3).join("\n");
      tally.failures.push(`${dialect}, seed ${seed}: ${cause}\n${JSON.stringify(files).slice(0, 700)}`);
    }
  }
  return tally;
}
