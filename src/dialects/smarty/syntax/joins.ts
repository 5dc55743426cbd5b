import { type Expression, literal } from "./tree.ts";

// Smarty writes `|cat`, and a string with variables in it, as PHP's `.` without brackets. So an operator that binds
// more tightly takes only the nearest part: `$n + 1|cat:"px"` is `($n + 1)|cat:"px"`.

/** Applies an operator to the part at one end of such a join, or else to the whole value. */
export function onPart(node: Expression, end: "first" | "last", apply: (part: Expression) => Expression): Expression {
  const parts = partsOf(node);
  if (parts.length < 2) return apply(node);
  const at = end === "first" ? 0 : parts.length - 1;
  const args = parts.map((part, index) => (index === at ? apply(part) : part));
  return node.kind === "call" ? { ...node, args } : { kind: "join", parts: args };
}

function partsOf(node: Expression): readonly Expression[] {
  if (node.isBracketed) return [];
  if (node.kind === "join") return node.parts;
  if (node.kind === "call") return node.name === "cat" ? node.args : [];
  if (node.kind !== "output") return [];
  return node.body.map((part) => (part.kind === "text" ? literal(part.text) : { ...node, body: [part] }));
}
