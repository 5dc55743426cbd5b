import { extname } from "node:path";
import { TemplateError } from "../../runtime/errors.ts";
import { csvRows } from "./csv.ts";
import type { DataOptions, Input } from "./input.ts";
import { isJsonLines, readJson, readJsonLines } from "./json.ts";
import { recordsOf } from "./rows.ts";
import { glimpse, textOf } from "./text.ts";
import { parseYaml } from "./yaml.ts";

export type Reader =
  | { /** A table, read as it is asked for. */ records(input: Input, options: DataOptions): Iterable<unknown> }
  | { /** Any value, read whole. */ value(input: Input, options: DataOptions): unknown };

export type Format = {
  readonly endings: readonly string[];
  /** Whether the start of a file that has no telling name is in this format. */
  recognizes?(text: string, head: Uint8Array): boolean;
} & (Reader | { /** Its reader is large, so it is imported only where it is needed. */ readonly isWorkbook: true });

/** In the order in which they are tried on a file's contents. A format of rows hands them to `recordsOf`. */
export const FORMATS: Readonly<Record<string, Format>> = {
  jsonl: { endings: [".jsonl", ".ndjson"], recognizes: isJsonLines, records: readJsonLines },
  json: { endings: [".json"], recognizes: (text) => /^\s*[[{]/.test(text), value: readJson },
  yaml: {
    endings: [".yaml", ".yml"],
    recognizes: isYaml,
    value: (input, options) => parseYaml(textOf(input, options), input.name),
  },
  xlsx: {
    endings: [".xlsx", ".xlsm"],
    // Any archive, and the container of older or encrypted workbooks, which then get their own message.
    recognizes: (_, head) => /^(504b0304|d0cf11e0)/.test(Buffer.from(head.subarray(0, 4)).toString("hex")),
    isWorkbook: true,
  },
  ods: { endings: [".ods"], isWorkbook: true },
  tsv: {
    endings: [".tsv", ".tab"],
    records: (input, options) => recordsOf(csvRows(input, options, "\t"), input.name, options),
  },
  csv: {
    endings: [".csv"],
    recognizes: (text) => !/[\0-\x08]/.test(text.slice(0, 64)),
    records: (input, options) => recordsOf(csvRows(input, options), input.name, options),
  },
};

/** Every line at the margin is a key, an item or a marker, so that a table under `Title: text` is not taken for one. */
function isYaml(text: string): boolean {
  const lines = text.match(/^[^\s#].*/gm)?.slice(0, 20) ?? [];
  return lines.length > 0 && lines.every((line) => /^(---|\.\.\.|%YAML|-(\s|$)|[^,;\t:]+:(\s|$))/.test(line));
}

export function formatByEnding(name: string): Format | undefined {
  const ending = extname(name).toLowerCase();
  return Object.values(FORMATS).find(({ endings }) => endings.includes(ending));
}

export function formatOf(input: Input, { format, spell }: DataOptions): Format {
  const names = Object.keys(FORMATS).join(", ");
  if (format !== undefined) {
    const named = formatByEnding(`data.${format}`);
    if (!named) throw new TemplateError("bad-option", `the format must be one of ${names}, not "${format}"`);
    return named;
  }
  const found = formatByEnding(input.name) ?? recognize(input);
  if (found) return found;
  const hint = `save it as one of ${names}; where it is one, say so with ${spell("format", "NAME")}`;
  throw new TemplateError("bad-data", `the format of "${input.name}" is not known`, hint);
}

function recognize(input: Input): Format | undefined {
  const text = glimpse(input);
  return Object.values(FORMATS).find((format) => format.recognizes?.(text, input.head));
}
