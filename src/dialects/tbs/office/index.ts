import { fail } from "../../../../runtime/errors.ts";
import type { Dialect } from "../../../ir/index.ts";

export type OfficeOptions = Record<never, never>;

export const office: Dialect<OfficeOptions> = {
  lower: () => fail("unsupported", "the office dialect is not built yet"),
};
