import * as runtime from "../../../runtime/blocks/index.ts";
import { type BoundRuntime, bindRuntime } from "../../ir/index.ts";

export const helpers: BoundRuntime<typeof runtime> = bindRuntime("runtime/blocks", runtime, {
  cell: { droppable: true, forwards: true },
  dotted: { droppable: true },
  entities: { pure: true, returns: "string" },
  inherited: { droppable: true },
  rowsOf: { forwards: true },
});
