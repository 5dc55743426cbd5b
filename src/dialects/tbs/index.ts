import type { Dialect, Program, Unit } from "../../ir/index.ts";
import { lowerSource, programOf } from "./front-end.ts";
import type { TbsOptions } from "./options.ts";

export type { TbsOptions };

export const tbs: Dialect<TbsOptions> = {
  lower: (unit: Unit<TbsOptions>): Program => programOf(lowerSource(unit, unit.source)),
};
