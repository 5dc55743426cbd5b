import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { DialectName } from "ninelives";
import { seeded } from "./generate.ts";
import { GRAMMARS } from "./grammars.ts";
import { findSlowGrowth } from "./growth.ts";
import { fuzzReader, READERS } from "./readers.ts";
import { fuzz } from "./run.ts";

// npm run fuzz -- [--seed N] [--cases N] [--growth N] [dialect or reader...]
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "1000" },
    cases: { type: "string", default: "20000" },
    growth: { type: "string", default: "200" },
  },
});
const root = mkdtempSync(join(tmpdir(), "ninelives-fuzz-"));
process.on("exit", () => rmSync(root, { recursive: true, force: true }));

for (const name of positionals.length > 0 ? positionals : [...Object.keys(GRAMMARS), ...Object.keys(READERS)]) {
  const [dialect, isReader] = [name as DialectName, name in READERS];
  const { rendered, refused, failures } = (isReader ? fuzzReader : fuzz)(
    dialect,
    root,
    Number(values.seed),
    Number(values.cases),
  );
  const random = seeded(Number(values.seed));
  const slow = Array.from({ length: isReader ? 0 : Number(values.growth) }).flatMap(
    () => findSlowGrowth(dialect, root, random) ?? [],
  );
  for (const failure of [...failures.slice(0, 5), ...slow.slice(0, 5)]) console.log(failure);
  console.log(
    `${dialect}: ${rendered} rendered, ${refused} refused, ${failures.length} failed; ${slow.length} grew too fast`,
  );
  if (failures.length + slow.length > 0) process.exitCode = 1;
}
