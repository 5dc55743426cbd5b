import * as runtime from "../../runtime/php/index.ts";
import { type BoundRuntime, bindRuntime } from "./bind.ts";
import type { Traits } from "./nodes.ts";
import { FUNCTION_TRAITS } from "./php-functions.ts";

const TEST: Traits = { pure: true, droppable: true, returns: "boolean" };
const CAST: Traits = { pure: true, droppable: true, returns: "number" };
const ARITHMETIC: Traits = { pure: true, returns: "number" };
const PURE: Traits = { pure: true };

/** Calls into `ninelives/runtime/php`: PHP's operators, casts and functions. */
export const php: BoundRuntime<typeof runtime> = bindRuntime("runtime/php", runtime, {
  ...FUNCTION_TRAITS,
  toBool: TEST,
  isNumeric: TEST,
  equals: TEST,
  identical: TEST,
  less: TEST,
  lessOrEqual: TEST,
  greater: TEST,
  greaterOrEqual: TEST,
  compare: CAST,
  toInt: CAST,
  toFloat: CAST,
  toNumber: ARITHMETIC,
  subtract: ARITHMETIC,
  multiply: ARITHMETIC,
  divide: ARITHMETIC,
  modulo: ARITHMETIC,
  power: ARITHMETIC,
  negate: ARITHMETIC,
  bitAnd: ARITHMETIC,
  bitOr: ARITHMETIC,
  bitXor: ARITHMETIC,
  add: PURE,
  concat: { pure: true, returns: "string" },
  element: PURE,
  fromEntries: PURE,
  toArray: { pure: true, droppable: true, forwards: true },
  toKey: PURE,
});
