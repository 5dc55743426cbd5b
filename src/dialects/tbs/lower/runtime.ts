import * as runtime from "../../../../runtime/tbs/index.ts";
import { type BoundRuntime, bindRuntime } from "../../../ir/index.ts";
import { TEST, TEXT } from "../../../ir/traits.ts";

export const helpers: BoundRuntime<typeof runtime> = bindRuntime("runtime/tbs", runtime, {
  called: { forwards: true },
  convert: TEXT,
  countOf: { droppable: true, returns: "number" },
  cutBytes: TEXT,
  cutCharacters: TEXT,
  formatMoment: { returns: "string" },
  formatNumber: TEXT,
  formatValue: { returns: "string" },
  given: { droppable: true },
  included: { returns: "string" },
  isAmong: TEST,
  isBlank: TEST,
  joinList: { returns: "string" },
  keyAt: { pure: true, droppable: true },
  lookAhead: { forwards: true },
  mask: TEXT,
  order: { pure: true, droppable: true, returns: "number" },
  parseFormat: { pure: true },
  printable: { pure: true, forwards: true, converts: "Date | (() => unknown)" },
  recordsOf: { forwards: true, converts: "((...parameters: string[]) => unknown)" },
  sameFilledText: { ...TEST, droppable: true },
  sameText: { ...TEST, droppable: true },
  subRecords: { forwards: true, converts: "string" },
  tbsContext: { droppable: true },
  trimmed: { ...TEXT, droppable: true },
  withOnData: { forwards: true },
});
