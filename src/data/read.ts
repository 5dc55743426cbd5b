import { readFileSync } from "node:fs";
import { TemplateError } from "../../runtime/errors.ts";
import { decode } from "../source/decode.ts";
import { errorAt } from "../source/diagnostics.ts";
import { Source } from "../source/source.ts";

/** The data of a JSON file, or of standard input for `-`. A list becomes `records`. */
export async function readData(path: string, encoding?: string): Promise<unknown> {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path === "-" ? 0 : path);
  } catch (error) {
    throw new TemplateError(
      "not-found",
      `cannot read the data file "${path}" (${(error as NodeJS.ErrnoException).code})`,
    );
  }
  const source = new Source(path, decode(bytes, path, encoding));
  try {
    const data: unknown = JSON.parse(source.text);
    return Array.isArray(data) ? { records: data } : data;
  } catch (error) {
    const { message } = error as SyntaxError;
    throw errorAt(source.span(Number(/position (\d+)/.exec(message)?.[1] ?? source.text.length)), "bad-data", message);
  }
}
