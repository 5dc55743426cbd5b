import { keptElements, outsideKept, tightenAttributes } from "../markup.ts";
import type { Text } from "./tree.ts";

// What `{strip}` does to one run of text between tags.

/** Text in `{strip}` that only tags without an effect of their own, such as `{nocache}`, divide into several nodes. */
export interface StrippedRun {
  source: string;
  readonly nodes: Text[];
}

/** Smarty strips such a run as a whole. */
export function stripAsOne({ source, nodes }: StrippedRun): void {
  for (const [index, node] of nodes.entries()) node.text = index === 0 ? strip(source) : "";
}

export function strip(text: string): string {
  if (!text.includes("<")) return joinLines(text);
  return outsideKept(text, keptElements(text), (rest) =>
    joinLines(tightenAttributes(rest.replace(/>[ \t]+(?=<|$)/g, "> "))),
  );
}

function joinLines(text: string): string {
  return text.replace(/[ \t\n]+/g, (space) => (space.includes("\n") ? "" : space));
}
