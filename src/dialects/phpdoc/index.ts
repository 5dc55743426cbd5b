import { fail } from "../../../runtime/errors.ts";
import type { Dialect } from "../../ir/index.ts";

export type PhpdocOptions = Record<never, never>;

export const phpdoc: Dialect<PhpdocOptions> = {
  lower: () => fail("unsupported", "the phpdoc dialect is not built yet"),
};
