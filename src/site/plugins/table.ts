import { formatByEnding } from "../../data/formats.ts";
import { readTable } from "../../data/table.ts";
import { withAllFields } from "./fields.ts";
import { filesFor, ParsedFiles } from "./inputs.ts";
import type { Plugin, Surroundings } from "./plugin.ts";

/** The records of `file`, or of every table in `dir`, one after another. */
export function tablePlugin(site: Surroundings): Plugin {
  const tables = new ParsedFiles<readonly unknown[]>(site);
  return {
    read: (parameters) => {
      const files = filesFor(parameters, site, (name) => formatByEnding(name) !== undefined);
      const read = files.map((file) =>
        tables.get(file, parameters, (input, options) => withAllFields(readTable(input, options))),
      );
      const [first] = read;
      const records = first && read.length === 1 ? first.value : withAllFields(read.flatMap(({ value }) => value));
      // A file found by looking could lose its place to one that is dropped in later.
      const isSettled = first && files[0]?.name === parameters.path("file", parameters.dir);
      return { records, sources: isSettled ? [first.files] : undefined };
    },
  };
}
