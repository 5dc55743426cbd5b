import * as runtime from "../../runtime/index.ts";
import { type BoundRuntime, bindRuntime } from "./bind.ts";
import { memberVia, type Operand } from "./expressions.ts";
import type { Expression } from "./nodes.ts";

/** Calls into `ninelives/runtime`. */
export const core: BoundRuntime<typeof runtime> = bindRuntime("runtime", runtime, {
  entriesOf: { pure: true, droppable: true },
  escaped: { pure: true, returns: "string" },
  getVariable: { droppable: true },
  hasMember: { pure: true, droppable: true, returns: "boolean" },
  isArray: { pure: true, droppable: true, returns: "boolean" },
  keysOf: { pure: true, droppable: true },
  listOf: { pure: true, droppable: true, forwards: true },
  member: { pure: true, droppable: true },
  newScope: { droppable: true },
  raw: { forwards: true },
  renderContext: { droppable: true },
  renderData: { droppable: true },
  settled: { pure: true, droppable: true, forwards: true },
  sizeOf: { pure: true, droppable: true, returns: "number" },
  toText: { pure: true, returns: "string" },
});

/** An entry or property of the user's data, or undefined. The key must be a string or a number. */
export function member(object: Operand, key: Operand): Expression {
  return memberVia(core.member.export, object, key);
}
