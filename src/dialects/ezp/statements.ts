import * as ir from "../../ir/index.ts";
import { recoverable } from "../../source/diagnostics.ts";
import type { Source } from "../../source/source.ts";
import type { Context, Page } from "./context.ts";
import { lowerOutput } from "./output.ts";
import { parseTemplate } from "./parse/template.ts";
import { isTag, type Node, type Tag } from "./syntax.ts";
import { undefine } from "./tags/assignments.ts";
import { lowerIf } from "./tags/conditions.ts";
import { FUNCTIONS } from "./tags/index.ts";
import { lowerLoop } from "./tags/loops.ts";
import { lowerPlugin } from "./tags/plugins.ts";

/** One file, whose `{def}` variables end with it. */
export function lowerTemplate(source: Source, start: Pick<Context, "page" | "scope" | "top" | "root">): ir.Block {
  const { page, root } = start;
  const nodes = page.trees.get(source.name) ?? parseTemplate(source, page.unit, (name) => hasEndTag(name, page));
  page.trees.set(source.name, nodes);
  const definitions = new Map<string, ir.Local>();
  findDefinitions(nodes, definitions);
  const context: Context = { ...start, current: { global: false, prefix: root }, definitions, bindings: new Map() };

  page.including.push(source.name);
  const body = lowerNodes(nodes, context);
  page.including.pop();
  return [
    ...Array.from(definitions.values(), (created) => ir.assign(source.span(0), created, false)),
    ...body,
    ...undefine(source.span(source.text.length), [...definitions.keys()], context),
  ];
}

function hasEndTag(name: string, page: Page): boolean | undefined {
  const builtIn = FUNCTIONS.get(name);
  if (builtIn) return builtIn.hasEndTag;
  return page.hasPlugin("functions", name) ? false : page.hasPlugin("blocks", name) || undefined;
}

function findDefinitions(nodes: readonly Node[], found: Map<string, ir.Local>): void {
  for (const node of nodes) {
    if (isTag(node, "def")) for (const { name } of node.parameters) found.set(name, ir.local(`${name}_defined`));
    else if (node.kind === "if") for (const { children } of node.branches) findDefinitions(children, found);
    else if ("children" in node) findDefinitions(node.children ?? [], found);
  }
}

/** A fault in one node is reported, and the others are still lowered. */
export function lowerNodes(nodes: readonly Node[], context: Context): ir.Block {
  return nodes.flatMap((node) => {
    try {
      return lowerNode(node, context);
    } catch (error) {
      context.page.unit.report(recoverable(error));
      return [];
    }
  });
}

function lowerNode(node: Node, context: Context): ir.Block {
  switch (node.kind) {
    case "text":
      return [ir.text(node.span, node.text)];
    case "output":
      return lowerOutput(node.span, node.value, context);
    case "if":
      return lowerIf(node, context);
    case "loop":
      return lowerLoop(node, context);
    case "tag":
      return FUNCTIONS.get(node.name)?.lower(node, context) ?? lowerPlugin(node, context, FUNCTIONS.keys());
  }
}

export function lowerChildren(tag: Tag, context: Context): ir.Block {
  return lowerNodes(tag.children ?? [], context);
}
