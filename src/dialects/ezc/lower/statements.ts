import * as ir from "../../../ir/index.ts";
import type { Node } from "../syntax.ts";
import { lowerAssignment, lowerDeclaration } from "./assignments.ts";
import { lowerCache, lowerDynamic } from "./cache.ts";
import { lowerCustomBlock } from "./calls.ts";
import { lowerIf, lowerSwitch } from "./conditions.ts";
import { type Context, report, write } from "./context.ts";
import { lowerInclude, lowerReturn } from "./include.ts";
import { lowerCycleMove, lowerDelimiter, lowerForeach, lowerJump, lowerWhile } from "./loops.ts";
import { lowerCapture, lowerOutput, lowerTranslation } from "./output.ts";

export function lowerNodes(nodes: readonly Node[], context: Context): ir.Block {
  return nodes.flatMap((node) => lowerNode(node, context));
}

function lowerNode(node: Node, context: Context): ir.Block {
  switch (node.kind) {
    case "text":
    case "verbatim":
      return node.text === "" ? [] : write(ir.text(node.span, node.text), context);
    case "comment":
    case "empty":
    case "charset":
      return [];
    case "output":
      return lowerOutput(node, context);
    case "assignment":
      return [ir.evaluate(node.span, lowerAssignment(node, context))];
    case "var":
    case "use":
    case "cycle":
      return lowerDeclaration(node, context);
    case "increment":
    case "decrement":
    case "reset":
      return lowerCycleMove(node, context);
    case "if":
      return lowerIf(node, context);
    case "switch":
      return lowerSwitch(node, context);
    case "case":
    case "default":
      report(context, node.span, "syntax", `{${node.kind}} belongs in {switch}`);
      return [];
    case "foreach":
      return lowerForeach(node, context);
    case "while":
      return lowerWhile(node, context);
    case "delimiter":
      return lowerDelimiter(node, context);
    case "break":
    case "continue":
    case "skip":
      return lowerJump(node, context);
    case "capture":
      return lowerCapture(node, context);
    case "include":
      return lowerInclude(node, context);
    case "return":
      return lowerReturn(node, context);
    case "cache_block":
    case "cache_template":
      return lowerCache(node, context);
    case "dynamic":
      return lowerDynamic(node, context);
    case "tr":
      return lowerTranslation(node, context);
    case "tr_context":
      context.translation.context = node.context;
      return [];
    case "custom":
      return lowerCustomBlock(node, context);
  }
}
