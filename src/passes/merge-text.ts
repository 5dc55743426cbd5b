import { type Escaper, escaped } from "../../runtime/escape.ts";
import { toText } from "../../runtime/text.ts";
import * as ir from "../ir/index.ts";
import { mapParts, unchanged } from "../ir/walk.ts";

/** Turns printed constants into text, and joins neighbouring text into one write. */
export function mergeText(routine: ir.Routine): ir.Block {
  return mergeBlock(routine.body);
}

function mergeBlock(body: ir.Block): ir.Block {
  const merged: ir.Statement[] = [];
  for (const node of body) {
    const text = constantText(node);
    const previous = merged.at(-1);
    if (text === undefined) merged.push(mapParts(node, unchanged, mergeBlock));
    else if (previous?.kind === "text") merged[merged.length - 1] = ir.text(previous.span, previous.text + text);
    else if (text !== "") merged.push(ir.text(node.span, text));
  }
  return merged;
}

function constantText(node: ir.Statement): string | undefined {
  if (node.kind === "text") return node.text;
  if (node.kind !== "print" || node.value.kind !== "literal" || node.value.value instanceof RegExp) return undefined;
  const { value } = node.value;
  return typeof node.escape === "string" ? toText(value) : escaped(value, node.escape.value as Escaper);
}
