import { fail } from "../../../runtime/errors.ts";
import type { Dialect } from "../../ir/index.ts";

export type TbsOptions = Record<never, never>;

export const tbs: Dialect<TbsOptions> = { lower: () => fail("unsupported", "the tbs dialect is not built yet") };
