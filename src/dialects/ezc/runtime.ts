import * as runtime from "../../../runtime/ezc/index.ts";
import { type BoundRuntime, bindRuntime, type Traits } from "../../ir/index.ts";

const PURE: Traits = { pure: true };
const TEXT: Traits = { pure: true, returns: "string" };
const NUMBER: Traits = { pure: true, returns: "number" };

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
  decrement: PURE,
  element: PURE,
  increment: PURE,
  indexOf: PURE,
  join: TEXT,
  timestamp: PURE,
  lower: PURE,
  moveCycle: NUMBER,
  pad: TEXT,
  peek: PURE,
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
