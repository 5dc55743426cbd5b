import { fail } from "../../../runtime/errors.ts";
import type { Dialect } from "../../ir/index.ts";

export type BlocksOptions = Record<never, never>;

export const it: Dialect<BlocksOptions> = { lower: () => fail("unsupported", "the it dialect is not built yet") };
export const sigma: Dialect<BlocksOptions> = { lower: () => fail("unsupported", "the sigma dialect is not built yet") };
export const phplib: Dialect<BlocksOptions> = {
  lower: () => fail("unsupported", "the phplib dialect is not built yet"),
};
