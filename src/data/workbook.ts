import { TemplateError } from "../../runtime/errors.ts";
import { nodeCodec } from "../documents/archive/codec.ts";
import { Package } from "../documents/archive/package.ts";
import { findArea, rowsIn } from "../documents/sheets/read.ts";
import type { Reader } from "./formats.ts";
import { type DataOptions, dataError, type Input, wholeOf } from "./input.ts";
import { type Row, recordsOf } from "./rows.ts";

const MAX_UNPACKED = 256_000_000;

function* workbookRows(input: Input, { range }: DataOptions): Iterable<Row> {
  try {
    const pack = Package.open(wholeOf(input), nodeCodec, MAX_UNPACKED, "the limit for data");
    for (const { line, cells } of rowsIn(pack, findArea(pack, range))) {
      yield { line, cells: cells.map((cell) => cell ?? "") };
    }
  } catch (error) {
    const isUnplaced = error instanceof TemplateError && error.file === undefined;
    throw isUnplaced ? dataError(input.name, 1, error.reason, error.hint) : error;
  }
}

/** The table in an xlsx or ods file. */
export const workbook: Reader = {
  records: (input, options) => recordsOf(workbookRows(input, options), input.name, options),
};
