import { errorAt } from "../../../source/diagnostics.ts";
import { AttributeList } from "./attributes.ts";
import { parseEnclosedBody } from "./body.ts";
import type { Parser } from "./parser.ts";
import {
  constantText,
  type Expression,
  type FunctionDefinition,
  type Include,
  join,
  literal,
  type Tag,
} from "./tree.ts";

// The tags that put templates together: includes, inheritance and template functions.

function noted(parser: Parser, node: Include): Include {
  parser.outline.includes.push(node);
  parser.mayAssignAny();
  if (!parser.openTags.includes("block") && !parser.openTags.includes("function"))
    parser.outline.topIncludes.push(node);
  return node;
}

export function parseInclude(parser: Parser, start: number): Tag {
  const signature = { shorthand: ["file"], flags: ["inline", "caching"], open: true };
  const attributes = new AttributeList(parser, "include", start, signature);
  const cache = { id: attributes.take("cache_id"), lifetime: attributes.take("cache_lifetime") };
  attributes.take("compile_id");
  return noted(parser, {
    kind: "include",
    file: attributes.require("file"),
    assign: parser.assigned(attributes.take("assign")),
    scope: attributes.takeScope(),
    cache: cache.id || cache.lifetime || attributes.has("caching") ? cache : undefined,
    variables: attributes.rest,
    ...parser.endTag(start, "swallows", attributes.has("nocache")),
  });
}

export function parseEval(parser: Parser, start: number): Tag {
  const attributes = new AttributeList(parser, "eval", start, { shorthand: ["var", "assign"] });
  return noted(parser, {
    kind: "include",
    file: join(literal("eval:"), attributes.require("var")),
    assign: parser.assigned(attributes.take("assign")),
    scope: undefined,
    cache: undefined,
    variables: new Map(),
    ...parser.endTag(start, "swallows", attributes.has("nocache")),
  });
}

export function parseExtends(parser: Parser, start: number): undefined {
  const file = new AttributeList(parser, "extends", start, { shorthand: ["file"] }).require("file");
  parser.outline.parents.push({ file, span: parser.endTag(start, "passes").span });
}

export function parseBlock(parser: Parser, start: number): Tag {
  const signature = { shorthand: ["name"], optional: ["assign"], flags: ["append", "prepend", "hide"] };
  const attributes = new AttributeList(parser, "block", start, signature);
  const name = attributes.require("name");
  if (constantText(name) === undefined) parser.outline.hasComputedBlock = true;
  if (!parser.openTags.includes("block")) parser.outline.topBlocks++;
  parser.mayAssignAny();
  const head = parser.endTag(start, "keeps", attributes.has("nocache"));

  const outerCallsChild = parser.callsChild;
  parser.callsChild = false;
  const body = parseEnclosedBody(parser, "block", head, "keeps");
  const { callsChild } = parser;
  parser.callsChild = outerCallsChild;
  const flags = { append: attributes.has("append"), prepend: attributes.has("prepend"), hide: attributes.has("hide") };
  return {
    kind: "block",
    ...head,
    name,
    ...flags,
    callsChild,
    assign: parser.assigned(attributes.take("assign")),
    body,
  };
}

export function parseRelative(parser: Parser, start: number, kind: "parent" | "child"): Tag {
  const head = parser.endTag(start, "keeps");
  if (!parser.openTags.includes("block")) {
    throw errorAt(head.span, "syntax", `$smarty.block.${kind} is not inside a ${parser.show("block")}`);
  }
  parser.mayAssignAny();
  parser.callsChild ||= kind === "child";
  return { kind, ...head };
}

export function parseFunction(parser: Parser, start: number): undefined {
  const attributes = new AttributeList(parser, "function", start, { shorthand: ["name"], open: true });
  const name = attributes.requireWord("name");
  const { swallowsLineBreak, strippedRun } = parser;
  const head = parser.endTag(start, "keeps");
  attributes.rest.set("name", literal(name));
  const definition: FunctionDefinition = { name, span: head.span, defaults: attributes.rest, body: [] };
  // The first definition to end is the one that counts, so one inside another of its name replaces that.
  const known = parser.outline.functions.get(name);
  if (!known || parser.openFunctions.includes(known)) parser.outline.functions.set(name, definition);

  const loopVariables = parser.loopVariables.splice(0);
  parser.openFunctions.push(definition);
  definition.body = parseEnclosedBody(parser, "function", head, "keeps");
  parser.openFunctions.pop();
  parser.loopVariables.push(...loopVariables);
  Object.assign(parser, { swallowsLineBreak, strippedRun });
}

/** `{call name=menu}`, or `{menu}` where the file has defined that function. */
export function parseCall(parser: Parser, start: number, tag: string): Tag {
  const attributes = new AttributeList(parser, tag, start, {
    shorthand: tag === "call" ? ["name"] : [],
    open: true,
    numbered: true,
  });
  const name: Expression = tag === "call" ? attributes.require("name") : literal(tag);
  attributes.take("name");
  parser.mayAssignAny();
  parser.outline.calls.add(constantText(name));
  const assign = parser.assigned(attributes.take("assign"));
  return {
    kind: "call",
    name,
    assign,
    variables: attributes.rest,
    ...parser.endTag(start, "keeps", attributes.has("nocache")),
  };
}
