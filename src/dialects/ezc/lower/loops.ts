import * as ir from "../../../ir/index.ts";
import { helpers } from "../runtime.ts";
import {
  bodiesOf,
  type CycleMove,
  type Delimiter,
  type Foreach,
  type Jump,
  type Name,
  type Node,
  type While,
} from "../syntax.ts";
import { type Context, type Loop, lowerBody, report, write } from "./context.ts";
import { lowerAs, lowerExpression, lowerTest } from "./expressions.ts";

const isLoop = ({ kind }: Node): boolean => kind === "foreach" || kind === "while";
const hasDelimiter = (nodes: readonly Node[]): boolean =>
  nodes.some((node) => node.kind === "delimiter" || (!isLoop(node) && bodiesOf(node).some(hasDelimiter)));

interface LoopParts {
  readonly label: ir.Label;
  readonly setup: ir.Block;
  readonly turn: ir.Block;
}

/** A delimiter is rendered where it stands, and printed only once another turn begins. */
function lowerTurn({ span, body }: Foreach | While, context: Context): LoopParts {
  const delimiter = hasDelimiter(body) ? { pending: ir.local("delimiter"), turns: ir.local("turns") } : undefined;
  const loop: Loop = { label: ir.label(), delimiter };
  const turn = lowerBody(body, context, { loop, canJump: true });
  if (!delimiter) return { label: loop.label, setup: [], turn };
  const { pending, turns } = delimiter;
  return {
    label: loop.label,
    setup: [ir.assign(span, pending, ""), ir.assign(span, turns, 0)],
    turn: [
      ...write(ir.print(span, pending, "none"), context),
      ir.assign(span, pending, ""),
      ir.assign(span, turns, ir.binary(turns, "+", 1)),
      ...turn,
    ],
  };
}

export function lowerWhile(node: While, context: Context): ir.Block {
  const test = lowerTest(node.test, context);
  const { label, setup, turn } = lowerTurn(node, context);
  return [...setup, ir.repeat(node.span, { label, test }, turn)];
}

export function lowerForeach(node: Foreach, context: Context): ir.Block {
  const { span } = node;
  let collection = lowerAs("array", "{foreach}", node.collection, context).code;
  if (context.templates.writesProperties) collection = helpers.withWrittenProperties(collection);
  if (node.offset) collection = ir.php.array_slice(collection, lowerExpression(node.offset, context));
  const key = node.key && loopVariable(node.key, context);
  const value = loopVariable(node.value, context);
  const limit = node.limit && lowerExpression(node.limit, context);
  const moves = node.moves.flatMap((move) => lowerCycleMove(move, context));
  const { label, setup, turn } = lowerTurn(node, context);

  // Only a turn that runs to its end counts towards the limit and moves the cycles.
  const finished = ir.local("finished");
  const counting = limit && [
    ir.assign(span, finished, ir.binary(finished, "+", 1)),
    ir.when(span, ir.php.equals(finished, limit), [ir.jump(span, "break", label)]),
  ];
  return [
    ...setup,
    ...(limit ? [ir.assign(span, finished, 0)] : []),
    ir.each(span, { label, collection, key, value }, [...turn, ...(counting ?? []), ...moves]),
  ];
}

function loopVariable(variable: Name, context: Context): ir.Local {
  const { kind, local } = context.variables.find(variable) ?? context.variables.declare(variable, "implicit");
  if (kind === "use" || kind === "cycle") {
    report(context, variable.span, "syntax", `$${variable.name} is declared by {${kind}}, so a loop cannot assign it`);
  }
  return local;
}

export function lowerDelimiter({ span, modulo, remainder, body }: Delimiter, context: Context): ir.Block {
  const delimiter = context.loop?.delimiter;
  if (!delimiter) {
    report(context, span, "syntax", "{delimiter} belongs in {foreach} or {while}");
    return [];
  }
  const isDue =
    modulo &&
    ir.php.equals(
      ir.php.modulo(delimiter.turns, lowerAs("value", "modulo", modulo, context).code),
      remainder ? lowerExpression(remainder, context) : 0,
    );
  const noReturn = context.noReturn ?? (context.region && "a {delimiter} that is cached");
  const block = lowerBody(body, context, { sink: delimiter.pending, noReturn });
  return isDue ? [ir.when(span, isDue, block)] : block;
}

export function lowerJump({ kind, span }: Jump, context: Context): ir.Block {
  const { loop, canJump } = context;
  if (!loop || !canJump) {
    report(context, span, "syntax", `{${kind}} belongs in a loop, with no block but {if} in between`);
    return [];
  }
  const jump = ir.jump(span, kind === "break" ? "break" : "continue", loop.label);
  if (kind !== "skip" || !loop.delimiter) return [jump];
  const { pending, turns } = loop.delimiter;
  return [ir.assign(span, pending, ""), ir.assign(span, turns, ir.binary(turns, "-", 1)), jump];
}

export function lowerCycleMove({ kind, cycles }: CycleMove, context: Context): ir.Block {
  return cycles.flatMap((cycle) => {
    const { local, position } = context.variables.get(cycle);
    if (!position) {
      report(context, cycle.span, "type", `$${cycle.name} is not a cycle`, "declare it with {cycle}");
      return [];
    }
    const moved = kind === "reset" ? 0 : helpers.moveCycle(local, position, kind === "increment" ? 1 : -1);
    return ir.assign(cycle.span, position, moved);
  });
}
