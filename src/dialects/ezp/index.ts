import { candidatesFor } from "../../../runtime/ezp/design.ts";
import type { Dialect, Files } from "../../ir/index.ts";
import { Source } from "../../source/source.ts";
import type { EzpOptions } from "./options.ts";
import { lowerProgram } from "./program.ts";
import { readSource } from "./read.ts";
import { readDesign } from "./settings/design.ts";

export type { EzpOptions } from "./options.ts";

export const ezp: Dialect<EzpOptions> = {
  lower: lowerProgram,

  /** `design:page.tpl` may stand for several files, so it is a template that includes whichever applies. */
  open(name: string, files: Files, options: EzpOptions): Source | undefined {
    if (!/^(?:design|standard|file):/.test(name)) return readSource(files, name);
    const exists = candidatesFor(readDesign(options, files), name).some((candidate) =>
      readSource(files, candidate.name),
    );
    return exists ? new Source(name, `{include uri="${name.replace(/["\\}]/g, "\\$&")}"}`) : undefined;
  },
};
