import { typeOf } from "../ir/facts.ts";
import * as ir from "../ir/index.ts";
import { mapStatements } from "../ir/walk.ts";

/** Settles "auto" by the option, and drops the escaping of numbers and booleans, which never need it. */
export function decideEscaping(routine: ir.Routine, mode: ir.EscapeMode): ir.Block {
  return mapStatements(routine.body, (node) => {
    if (node.kind !== "print") return node;
    const type = typeOf(node.value);
    if (type === "number" || type === "boolean") return ir.print(node.span, node.value, "none");
    return node.escape === "auto" ? ir.print(node.span, node.value, mode === "html" ? ir.core.html : "none") : node;
  });
}
