import type { Dialect } from "../../ir/index.ts";
import { lowerProgram } from "./lower/program.ts";
import type { SmartyOptions } from "./options.ts";
import { openResource } from "./resources.ts";

export type { SmartyOptions };

export const smarty: Dialect<SmartyOptions> = {
  lower: lowerProgram,
  open: (name, files, options) => openResource(name, { files, options }, "template"),
};
