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

const KEPT_START = /<(script|pre|textarea)[^<>]*>/gi;
const AFTER_NAME_OR_VALUE = /([a-z\d]\s*=\s*"[^"]*"|'[^']*'|<\w+)\s+([a-z/>])/gi;

export function strip(text: string): string {
  if (!text.includes("<")) return joinLines(text);
  // Each kept element stands aside as an empty tag, so that the space around it is treated as around any other.
  const kept: string[] = [];
  const outside = splitKept(text, kept).map((part) => part.replaceAll("\0", "\0\0"));
  let index = 0;
  return joinLines(
    outside
      .join("<\0>")
      .replace(/>[ \t]+(?=<|$)/g, "> ")
      .replace(AFTER_NAME_OR_VALUE, "$1 $2"),
  ).replace(/<\0>|\0\0/g, (mark) => (mark === "\0\0" ? "\0" : (kept[index++] ?? "")));
}

function joinLines(text: string): string {
  return text.replace(/[ \t\n]+/g, (space) => (space.includes("\n") ? "" : space));
}

/** The text around the elements whose white space matters, which go to `kept`. */
function splitKept(text: string, kept: string[]): string[] {
  const outside: string[] = [];
  const neverClosed = new Set<string>();
  let copied = 0;
  for (const { 0: tag, 1: spelt = "", index } of text.matchAll(KEPT_START)) {
    const name = spelt.toLowerCase();
    if (index < copied || neverClosed.has(name)) continue;
    const closing = new RegExp(`</${name}[^<>]*>`, "gi");
    closing.lastIndex = index + tag.length;
    if (!closing.test(text)) {
      neverClosed.add(name);
      continue;
    }
    outside.push(text.slice(copied, index));
    kept.push(text.slice(index, closing.lastIndex));
    copied = closing.lastIndex;
  }
  return [...outside, text.slice(copied)];
}
