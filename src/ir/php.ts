import * as runtime from "../../runtime/php/index.ts";
import { type BoundRuntime, bindRuntime } from "./bind.ts";
import type { Traits } from "./nodes.ts";
import { FUNCTION_TRAITS } from "./php-functions.ts";
import { NUMBER, PURE, TEST, TEXT } from "./traits.ts";

const SAFE_TEST: Traits = { ...TEST, droppable: true };
const CAST: Traits = { ...NUMBER, droppable: true };

/** Calls into `ninelives/runtime/php`: PHP's operators, casts and functions. */
export const php: BoundRuntime<typeof runtime> = bindRuntime("runtime/php", runtime, {
  ...FUNCTION_TRAITS,
  toBool: SAFE_TEST,
  isNumeric: SAFE_TEST,
  equals: SAFE_TEST,
  identical: SAFE_TEST,
  less: SAFE_TEST,
  lessOrEqual: SAFE_TEST,
  greater: SAFE_TEST,
  greaterOrEqual: SAFE_TEST,
  compare: CAST,
  toInt: CAST,
  toFloat: CAST,
  toNumber: NUMBER,
  subtract: NUMBER,
  multiply: NUMBER,
  divide: NUMBER,
  modulo: NUMBER,
  power: NUMBER,
  negate: NUMBER,
  bitAnd: NUMBER,
  bitOr: NUMBER,
  bitXor: NUMBER,
  bitNot: NUMBER,
  shiftLeft: NUMBER,
  shiftRight: NUMBER,
  add: PURE,
  stepped: PURE,
  concat: TEXT,
  element: PURE,
  elementIfSet: PURE,
  fromEntries: PURE,
  toArray: { pure: true, droppable: true, forwards: true },
  toKey: PURE,
  withoutPath: PURE,
  isInstance: { returns: "boolean" },
});
