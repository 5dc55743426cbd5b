import { fail } from "../../../runtime/errors.ts";
import type { Dialect } from "../../ir/index.ts";

export type PaxOptions = Record<never, never>;

export const pax: Dialect<PaxOptions> = { lower: () => fail("unsupported", "the pax dialect is not built yet") };
