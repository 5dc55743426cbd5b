import { fail } from "../../../runtime/errors.ts";
import type { Dialect } from "../../ir/index.ts";

export type SmartyOptions = Record<never, never>;

export const smarty: Dialect<SmartyOptions> = {
  lower: () => fail("unsupported", "the smarty dialect is not built yet"),
};
