import { bodiesOf, type Node, type Text } from "./syntax.ts";

// The original's removal of whitespace, which lets a template be indented by its blocks.

const TAB_WIDTH = 8;
/** The tags whose own column counts as indentation, wherever in a line they stand. */
const MEASURED: ReadonlySet<Node["kind"]> = new Set(["output", "assignment", "comment", "empty"]);
const BLANK_FIRST_LINE = /^[ \t]*(?:\r\n?|\n|$)/;

/** Each line with its line break. The last has none, and may be empty. */
function linesOf(text: string): string[] {
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  return /[\r\n]/.test(text.slice(-1)) ? [...lines, ""] : lines;
}

const isBlank = (line: string): boolean => !/[^ \t\r\n]/.test(line);

/** Changes the text nodes in place. */
export function trimWhitespace(template: readonly Node[]): void {
  const top = flattened(template);
  const [first, last] = [top[0], top.at(-1)];
  if (first?.kind === "text") first.text = withoutLeadingLines(first.text);
  if (last?.kind === "text") last.text = withoutTrailingLines(last.text);
  for (const node of top) dedentBlocks(node);
  trimAfterTags(top, false);
}

/** `{cache_template}` encloses nothing as far as whitespace goes. */
function flattened(nodes: readonly Node[]): Node[] {
  return nodes.flatMap((node) =>
    node.kind === "cache_template" ? [{ ...node, body: [] }, ...flattened(node.body)] : node,
  );
}

function withoutLeadingLines(text: string): string {
  const lines = linesOf(text);
  const first = lines.findIndex((line) => !isBlank(line));
  return first < 0 ? "" : lines.slice(first).join("");
}

function withoutTrailingLines(text: string): string {
  const lines = linesOf(text);
  const last = lines.findLastIndex((line) => !isBlank(line));
  return last < 0 ? (lines[0] ?? "").replace(/^[ \t]+/, "") : lines.slice(0, last + 1).join("");
}

/** Tags that stand for text keep the rest of their line. */
function isTextual({ kind }: Node): boolean {
  return kind === "text" || kind === "output" || kind === "verbatim" || kind === "empty" || kind === "cache_template";
}

/** A tag that has the rest of its line to itself takes the line break with it. */
function trimAfterTags(nodes: readonly Node[], followsTag: boolean): void {
  let trims = followsTag;
  for (const node of nodes) {
    if (node.kind === "text" && trims) node.text = node.text.replace(BLANK_FIRST_LINE, "");
    for (const body of bodiesOf(node)) trimAfterTags(body, true);
    trims = !isTextual(node);
  }
}

/** Removes from each block the indentation that all its lines share. Gives the node's leftmost column. */
function dedentBlocks(node: Node): number {
  const column = node.span.source.position(node.span.start).column - 1;
  if (node.kind === "text") {
    const lines = linesOf(node.text).slice(column === 0 ? 0 : 1);
    return lines.reduce((least, line) => (isBlank(line) ? least : Math.min(least, line.search(/[^ \t]/))), Infinity);
  }
  let leftmost = MEASURED.has(node.kind) ? column : Infinity;
  for (const body of bodiesOf(node)) {
    const shared = body.reduce((least, child) => Math.min(least, dedentBlocks(child)), Infinity);
    for (const [index, child] of body.entries()) if (child.kind === "text") dedent(child, shared, body[index + 1]);
    leftmost = Math.min(leftmost, shared);
  }
  return leftmost;
}

function dedent(node: Text, columns: number, next: Node | undefined): void {
  // The original prints either brace as an opening one inside a block.
  const lines = linesOf(node.isBrace ? "{" : node.text);
  const kept = lines.map((line, index) => (index > 0 && columns < Infinity ? withoutColumns(line, columns) : line));
  const beforeTag = !next || !isTextual(next);
  if (beforeTag && kept.length > 1 && isBlank(kept.at(-1) ?? "")) kept.pop();
  node.text = kept.join("");
}

/** A tab that reaches past the last column goes whole. */
function withoutColumns(line: string, columns: number): string {
  let index = 0;
  for (let column = 0; column < columns && (line[index] === " " || line[index] === "\t"); index++) {
    column += line[index] === "\t" ? TAB_WIDTH - (column % TAB_WIDTH) : 1;
  }
  return line.slice(index);
}
