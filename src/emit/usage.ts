import type * as ir from "../ir/index.ts";
import { bindingsOf, blocksOf, expressionsOf, operandsOf } from "../ir/walk.ts";

/** What a statement or a block has to do with the code around it. */
class Usage {
  /** Its number of IR nodes. */
  size = 0;
  /** How often it reads or assigns each local. */
  readonly mentions = new Map<ir.Local, number>();
  readonly assigned = new Set<ir.Local>();
  /** The locals that it may read before it assigns them. */
  readonly inputs = new Set<ir.Local>();
  /** The targets outside it that it jumps to. */
  readonly exits = new Set<ir.Label | "caller">();

  /** Takes in code that runs once the locals in `known` have their values. */
  add(inner: Usage, known: ReadonlySet<ir.Local>): void {
    this.size += inner.size;
    for (const [local, count] of inner.mentions) this.#mention(local, count);
    for (const local of inner.assigned) this.assigned.add(local);
    for (const local of inner.inputs) if (!known.has(local)) this.inputs.add(local);
    for (const exit of inner.exits) this.exits.add(exit);
  }

  /** `known` gains what the expression is sure to assign. */
  addExpression(node: ir.Expression, known: Set<ir.Local>): void {
    this.size++;
    const mayStopEarly = node.kind === "logical" || node.kind === "conditional";
    for (const [index, operand] of operandsOf(node).entries())
      this.addExpression(operand, mayStopEarly && index > 0 ? new Set(known) : known);
    if (node.kind === "assign") {
      this.addAssignment(node.target);
      known.add(node.target);
    } else if (node.kind === "local") {
      this.#mention(node, 1);
      if (!known.has(node)) this.inputs.add(node);
    }
  }

  addAssignment(local: ir.Local): void {
    this.#mention(local, 1);
    this.assigned.add(local);
  }

  #mention(local: ir.Local, count: number): void {
    this.mentions.set(local, (this.mentions.get(local) ?? 0) + count);
  }
}

type Visitor = (node: ir.Statement, usage: Usage) => void;

/** `each` gets the usage of every statement in the block, at any depth. */
export function usageOf(body: ir.Block, each: Visitor): Usage {
  const usage = new Usage();
  const known = new Set<ir.Local>();
  for (const node of body) {
    usage.add(usageOfStatement(node, each), known);
    if (node.kind === "capture") known.add(node.target);
    else if (node.kind === "evaluate" && node.value.kind === "assign") known.add(node.value.target);
  }
  return usage;
}

function usageOfStatement(node: ir.Statement, each: Visitor): Usage {
  const usage = new Usage();
  usage.size++;
  for (const expression of expressionsOf(node)) usage.addExpression(expression, new Set());
  for (const bound of bindingsOf(node)) usage.addAssignment(bound);
  const known = new Set(node.kind === "each" ? bindingsOf(node) : []);
  for (const block of blocksOf(node)) usage.add(usageOf(block, each), known);
  if (node.kind === "return") usage.exits.add("caller");
  else if (node.kind === "break" || node.kind === "continue") usage.exits.add(node.label);
  else if ("label" in node) usage.exits.delete(node.label);
  each(node, usage);
  return usage;
}
