import { fail } from "../../../runtime/errors.ts";
import type { Dialect } from "../../ir/index.ts";

export type EzpOptions = Record<never, never>;

export const ezp: Dialect<EzpOptions> = { lower: () => fail("unsupported", "the ezp dialect is not built yet") };
