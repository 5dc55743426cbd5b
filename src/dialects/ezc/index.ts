import { fail } from "../../../runtime/errors.ts";
import type { Dialect } from "../../ir/index.ts";

export type EzcOptions = Record<never, never>;

export const ezc: Dialect<EzcOptions> = { lower: () => fail("unsupported", "the ezc dialect is not built yet") };
