import * as runtime from "../../../runtime/cats/index.ts";
import { type BoundRuntime, bindRuntime } from "../../ir/index.ts";

export const helpers: BoundRuntime<typeof runtime> = bindRuntime("runtime/cats", runtime, {
  hasField: { droppable: true, returns: "boolean" },
  openPage: { forwards: true },
  shownRecords: { forwards: true },
});
