import type * as ir from "../ir/index.ts";
import { mapParts, unchanged, visitExpressions, visitStatements } from "../ir/walk.ts";

/** Loops over the caller's records may nest this deep before their turns count. */
const FREE_DEPTH = 4;

/**
 * Marks the loops whose turns count towards `limits.loopTurns`: all but those that provably walk the caller's data.
 * Those cost nothing and are never capped.
 */
export function meterLoops(routine: ir.Routine): ir.Block {
  const made = localsMadeByTemplate(routine);
  const meter = (body: ir.Block, depth: number): ir.Block =>
    body.map((node) => {
      if (node.kind === "while") return { ...node, body: meter(node.body, FREE_DEPTH) };
      if (node.kind !== "each") return mapParts(node, unchanged, (inner) => meter(inner, depth));
      const origins = originsOf(node.collection);
      const metered = depth >= FREE_DEPTH || !origins || origins.some((local) => made.has(local));
      return { ...node, metered, body: meter(node.body, metered ? FREE_DEPTH : depth + 1) };
    });
  return meter(routine.body, 0);
}

/** The locals that the value is a part of, or undefined where the template may have built it. */
function originsOf(node: ir.Expression): readonly ir.Local[] | undefined {
  const either = (first: ir.Expression, second: ir.Expression): readonly ir.Local[] | undefined => {
    const [left, right] = [originsOf(first), originsOf(second)];
    return left && right && [...left, ...right];
  };
  switch (node.kind) {
    case "local":
      return [node];
    case "literal":
      return typeof node.value === "object" && node.value !== null ? undefined : [];
    case "member":
    case "field":
      return originsOf(node.object);
    case "logical":
      return either(node.left, node.right);
    case "conditional":
      return either(node.consequent, node.alternate);
    case "call":
      return node.callee.traits.forwards && node.args[0] ? originsOf(node.args[0]) : undefined;
    default:
      return undefined;
  }
}

function localsMadeByTemplate({ body }: ir.Routine): Set<ir.Local> {
  const made = new Set<ir.Local>();
  const feeds = new Map<ir.Local, ir.Local[]>();
  const flow = (value: ir.Expression, target: ir.Local): void => {
    const origins = originsOf(value);
    if (!origins) made.add(target);
    for (const origin of origins ?? []) feeds.get(origin)?.push(target) ?? feeds.set(origin, [target]);
  };
  visitExpressions(body, (node) => node.kind === "assign" && flow(node.value, node.target));
  visitStatements(body, (node) => node.kind === "each" && flow(node.collection, node.value));
  for (const local of made) for (const target of feeds.get(local) ?? []) made.add(target);
  return made;
}
