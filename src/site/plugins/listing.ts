import { fileFields } from "./fields.ts";
import { entriesIn, filesFor } from "./inputs.ts";
import type { Plugin, Surroundings } from "./plugin.ts";

/** The files and folders in `dir`. */
export function directoryPlugin(site: Surroundings): Plugin {
  return {
    read: (parameters) => ({ records: entriesIn(parameters, site).map((file) => fileFields(file, site.timeZone)) }),
  };
}

/** The files in `dir`, or the one that `file` names. */
export function filesPlugin(site: Surroundings): Plugin {
  return {
    read: (parameters) => ({
      records: filesFor(parameters, site, () => true).map((file) => fileFields(file, site.timeZone)),
    }),
  };
}
