import { type Command, InvalidArgumentError } from "commander";
import { isStream } from "../../runtime/collections.ts";
import { TemplateError } from "../../runtime/errors.ts";
import { type DataOptions, lineNumbers, openInput, type Setting } from "../data/input.ts";
import { formatFault } from "./report.ts";

export interface DataFlags {
  readonly data?: string;
  readonly as?: string;
  readonly dataFormat?: string;
  readonly dataEncoding?: string;
  readonly separator?: string;
  readonly range?: string;
  readonly headerRow?: number;
  readonly skipRows?: readonly number[];
  /** The templates' encoding, which serves for the data too. */
  readonly encoding?: string | undefined;
}

const FLAGS: Readonly<Record<Setting, string>> = {
  format: "--data-format",
  encoding: "--data-encoding",
  separator: "--separator",
  range: "--range",
  headerRow: "--header-row",
  skipRows: "--skip-rows",
};

function someLines(text: string): number[] {
  const lines = lineNumbers(text);
  if (!lines) throw new InvalidArgumentError("Lines are numbers, from 1.");
  return lines;
}

function oneLine(text: string): number {
  if (someLines(text).length > 1) throw new InvalidArgumentError("Give one line.");
  return Number(text);
}

export function addDataFlags(command: Command): Command {
  return command
    .option("--data <file>", "the data: a table, JSON or YAML; - for standard input")
    .option("--as <name>", "the variable that holds the data (default for a table: records)")
    .option(`${FLAGS.format} <name>`, "csv, tsv, json, jsonl, yaml, xlsx or ods (default: by ending, then by contents)")
    .option(`${FLAGS.encoding} <name>`, "the encoding of data that is not UTF-8 (default: as --encoding)")
    .option(`${FLAGS.separator} <character>`, 'what divides cells, or "tab" (default: found from the file)')
    .option(`${FLAGS.range} <name>`, "of a workbook: a sheet, a named range or an address (default: the first sheet)")
    .option(`${FLAGS.headerRow} <line>`, "the line that names the columns (default: found from the file)", oneLine)
    .option(`${FLAGS.skipRows} <lines>`, "lines to leave out, such as units or totals: 2,40", someLines);
}

/** A large table is a stream. With `inMemory` it is a list, which many renders can share. */
export async function dataOf(flags: DataFlags, { inMemory = false } = {}): Promise<unknown> {
  if (flags.data === undefined) return {};
  const { readData } = await import("../data/read.ts");
  const input = openInput(flags.data);
  const read = await readData(input, dataOptions(flags));
  const value = inMemory && isStream(read) ? [...read] : read;
  if (flags.as !== undefined || Array.isArray(value) || isStream(value)) return { [flags.as ?? "records"]: value };
  if (typeof value === "object" && value !== null) return value;
  throw new TemplateError("bad-data", `"${input.name}" holds one value, with no name`, "give it one with --as NAME");
}

function dataOptions({
  dataFormat,
  dataEncoding,
  encoding,
  separator,
  range,
  headerRow,
  skipRows,
}: DataFlags): DataOptions {
  const said = new Set<string>();
  return {
    format: dataFormat,
    encoding: dataEncoding ?? encoding,
    separator,
    range,
    headerRow,
    skipRows,
    spell: (setting, value) => `${FLAGS[setting]} ${value}`,
    warn: (warning) => {
      if (!said.has(warning.message)) process.stderr.write(formatFault(warning, {}, "warning"));
      said.add(warning.message);
    },
  };
}
