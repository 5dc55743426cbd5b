import * as runtime from "../../../runtime/pax/index.ts";
import { type BoundRuntime, bindRuntime, type Traits } from "../../ir/index.ts";

const ARITHMETIC: Traits = { pure: true, returns: "number" };

export const helpers: BoundRuntime<typeof runtime> = bindRuntime("runtime/pax", runtime, {
  bitNot: ARITHMETIC,
  elementIfSet: { pure: true },
  markupOf: { pure: true, droppable: true, forwards: true },
  runScript: { returns: "string" },
  shiftLeft: ARITHMETIC,
  shiftRight: ARITHMETIC,
  stepped: { pure: true },
  unwrap: { pure: true, droppable: true },
  withoutPath: { pure: true },
});
