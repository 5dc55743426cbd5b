import { posix } from "node:path";
import { textOf } from "../../data/text.ts";
import type { Parameters } from "../parameters.ts";
import type { SiteFile } from "../privacy.ts";
import { fileFields } from "./fields.ts";
import { filesFor, ParsedFiles } from "./inputs.ts";
import type { Plugin, Surroundings } from "./plugin.ts";

const ENDINGS: readonly string[] = [".caption", ".txt"];

/** Files, each with the text of its side-car: `cat.jpg.txt` or `cat.txt`, or the same in `.caption`. */
export function captionPlugin(site: Surroundings): Plugin {
  const captions = new ParsedFiles<string>(site);
  const sideCarOf = ({ name }: SiteFile): SiteFile | undefined => {
    const stems = [name, name.slice(0, name.length - posix.extname(name).length)];
    const names = stems.flatMap((stem) => ENDINGS.flatMap((ending) => [stem + ending, stem + ending.toUpperCase()]));
    for (const other of names) {
      const found = other.toLowerCase() === name.toLowerCase() ? undefined : site.privacy.find(other);
      if (found?.stats.isFile()) return found;
    }
    return undefined;
  };
  const captionIn = (file: SiteFile | undefined, parameters: Parameters): string =>
    file ? captions.get(file, parameters, (input, options) => textOf(input, options).trim()).value : "";
  return {
    read: (parameters) => {
      const pairs = filesFor(parameters, site, () => true).map((file) => ({ file, sideCar: sideCarOf(file) }));
      const sideCars = new Set(pairs.map(({ sideCar }) => sideCar?.path));
      const records = pairs
        .filter(({ file }) => !sideCars.has(file.path))
        .map(({ file, sideCar }) => ({ ...fileFields(file, site.timeZone), caption: captionIn(sideCar, parameters) }));
      return { records };
    },
  };
}
