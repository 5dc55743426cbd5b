import * as runtime from "../../../../runtime/smarty/index.ts";
import { type BoundRuntime, bindRuntime } from "../../../ir/index.ts";

/** Calls into `ninelives/runtime/smarty`. */
export const smarty: BoundRuntime<typeof runtime> = bindRuntime("runtime/smarty", runtime, {
  assignPath: { pure: true },
  captures: { droppable: true },
  isSet: { pure: true, droppable: true, returns: "boolean" },
  loopable: { pure: true, droppable: true, forwards: true },
  orDefault: { pure: true, droppable: true, forwards: true },
  planSection: { pure: true },
  rangeTotal: { pure: true, returns: "number" },
});
