import * as runtime from "../../../runtime/ezc/index.ts";
import { type BoundRuntime, bindRuntime } from "../../ir/index.ts";
import { NUMBER, PURE, TEXT } from "../../ir/traits.ts";

export const helpers: BoundRuntime<typeof runtime> = bindRuntime("runtime/ezc", runtime, {
  arrayFindReplace: PURE,
  arrayRepeat: PURE,
  arraySplice: PURE,
  arraySwap: PURE,
  capitalize: PURE,
  chop: TEXT,
  countParagraphs: NUMBER,
  countWords: NUMBER,
  cycleValue: PURE,
  element: PURE,
  indexOf: PURE,
  join: TEXT,
  timestamp: PURE,
  lower: PURE,
  moveCycle: NUMBER,
  pad: TEXT,
  printable: { pure: true, forwards: true },
  reverse: TEXT,
  simplify: PURE,
  splice: TEXT,
  translate: { returns: "string" },
  trim: PURE,
  upper: PURE,
  urlBuild: TEXT,
  withWrittenProperties: { forwards: true },
  wrap: TEXT,
});
