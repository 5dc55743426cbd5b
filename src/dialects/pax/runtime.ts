import * as runtime from "../../../runtime/pax/index.ts";
import { type BoundRuntime, bindRuntime } from "../../ir/index.ts";

export const helpers: BoundRuntime<typeof runtime> = bindRuntime("runtime/pax", runtime, {
  markupOf: { pure: true, droppable: true, forwards: true },
  runScript: { returns: "string" },
  unwrap: { pure: true, droppable: true },
});
