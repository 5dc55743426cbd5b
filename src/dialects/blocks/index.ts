import type { Dialect, Program, Unit } from "../../ir/index.ts";
import { errorAt } from "../../source/diagnostics.ts";
import { lowerTree } from "./lower.ts";
import type { BlocksOptions } from "./options.ts";
import { parse } from "./parse.ts";
import { IT, PHPDOC, PHPLIB, type Rules, SIGMA } from "./rules.ts";

export type { BlocksOptions };

function dialectOf(rules: Rules): Dialect<BlocksOptions> {
  return { lower: (unit: Unit<BlocksOptions>): Program => lowerTree(unit, rules, parse(unit, rules)) };
}

export const it: Dialect<BlocksOptions> = dialectOf(IT);
export const sigma: Dialect<BlocksOptions> = dialectOf(SIGMA);
export const phpdoc: Dialect<BlocksOptions> = dialectOf(PHPDOC);
export const phplib: Dialect<BlocksOptions> = {
  lower(unit: Unit<BlocksOptions>): Program {
    if (unit.source.text === "") throw errorAt(unit.source.span(0), "syntax", "PHPLIB cannot load an empty template");
    return dialectOf(PHPLIB).lower(unit);
  },
};
