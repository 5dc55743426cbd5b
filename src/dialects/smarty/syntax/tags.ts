import { member } from "../../../../runtime/member.ts";
import { hasPlugin, PHP_CONSTANTS } from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import { FUNCTIONS } from "../library/index.ts";
import { takesTemplate } from "../plugins.ts";
import { AttributeList } from "./attributes.ts";
import { beginClosing, parseEnclosedBody, parseInside } from "./body.ts";
import {
  parseBlock,
  parseCall,
  parseEval,
  parseExtends,
  parseFunction,
  parseInclude,
  parseRelative,
} from "./composition.ts";
import { parseFor, parseForeach, parseIf, parseJump, parseSection, parseWhile } from "./control.ts";
import type { Parser } from "./parser.ts";
import { textNode } from "./text.ts";
import { type Expression, literal, type Node, type Tag } from "./tree.ts";
import { applyModifiers, isKeyword, looksConstant, NAME, parseModifier, parseModifiers } from "./values.ts";
import { parseAssignmentOrExpression } from "./variables.ts";

/** Reads a tag from after its name. `start` is the offset of its opening delimiter. */
type TagRule = (parser: Parser, start: number, name: string) => Node | undefined;

const RULES: ReadonlyMap<string, TagRule> = new Map<string, TagRule>([
  ["append", parseAssign],
  ["assign", parseAssign],
  ["block", parseBlock],
  ["break", parseJump],
  ["call", parseCall],
  ["capture", parseCapture],
  ["config_load", parseConfigLoad],
  ["continue", parseJump],
  ["eval", parseEval],
  ["extends", parseExtends],
  ["for", parseFor],
  ["foreach", parseForeach],
  ["function", parseFunction],
  ["if", parseIf],
  ["include", parseInclude],
  ["ldelim", parseDelimiter],
  ["nocache", parseNocache],
  ["rdelim", parseDelimiter],
  ["section", parseSection],
  ["setfilter", parseSetfilter],
  ["while", parseWhile],
]);

const OPERATOR = /\s*(?:[+*/%?<>]|-(?!>)|[=!]=)/y;

export const TAG_NAMES: readonly string[] = [...RULES.keys(), "else", "elseif", "literal", "strip"];

export function parseTagContent(parser: Parser, start: number): Node | undefined {
  const afterOpen = parser.offset;
  const relative = parser.take(/\$smarty\.block\.(?:parent|child)/y);
  if (relative && parser.atClose())
    return parseRelative(parser, start, relative.endsWith("child") ? "child" : "parent");
  parser.offset = afterOpen;

  const name = parser.take(NAME) ?? "";
  const lowerName = name.toLowerCase();
  const rule = RULES.get(lowerName);
  const continuesValue =
    !parser.peek(parser.close) && parser.peek(rule ? /\(|::|\\/y : /\s*\(|::|\\/y) && !/^(if|while)$/.test(lowerName);
  if (name === "" || continuesValue || isKeyword(name) || PHP_CONSTANTS.has(name) || lowerName === "not") {
    parser.offset = afterOpen;
    return parseValueTag(parser, start);
  }
  if (rule) return rule(parser, start, lowerName);
  if (parser.outline.functions.has(name)) return parseCall(parser, start, name);
  if (!namesConstant(parser, name)) return parsePlugin(parser, start, name);
  if (parser.atClose() || !parser.peek(OPERATOR)) {
    return parseValueTag(parser, start, applyModifiers({ kind: "defined", name }, parseModifiers(parser)));
  }
  parser.offset = afterOpen;
  return parseValueTag(parser, start);
}

/** Constants are known only while rendering, so a word in capitals is taken for one where it can be nothing else. */
function namesConstant(parser: Parser, name: string): boolean {
  return (
    looksConstant(name) &&
    !isUserTag(parser, name) &&
    !parser.isClosedSomewhere(name) &&
    (parser.atClose() || (parser.peek(/\||\s+(?:nofilter|nocache|assign)\b/y) ?? parser.peek(OPERATOR)) !== undefined)
  );
}

function isUserTag({ unit }: Parser, name: string): boolean {
  return hasPlugin(unit.options, "functions", name) || hasPlugin(unit.options, "blocks", name);
}

/** `{$value}` and `{$name = $value}`. `given` is the value where it has been read already. */
function parseValueTag(parser: Parser, start: number, given?: Expression): Tag {
  const startsWithVariable = !given && parser.peek(/[$#]/y) !== undefined;
  const value = given ?? parseAssignmentOrExpression(parser);
  if (value.kind === "assignment") {
    const attributes = new AttributeList(parser, "", start, { optional: ["scope"], flags: ["noscope"] });
    const scoped: Expression = { ...value, scope: attributes.takeScope() };
    return { kind: "evaluate", value: scoped, ...parser.endTag(start, "swallows", attributes.has("nocache")) };
  }
  const attributes = new AttributeList(parser, "", start, { optional: ["assign"], flags: ["nofilter"] });
  const name = parser.assigned(attributes.take("assign"));
  const head = parser.endTag(start, name ? "swallows" : "keeps", attributes.has("nocache"));
  if (name) return { kind: "evaluate", value: { kind: "assignment", name, path: [], value }, ...head };
  // In a string, Smarty reads a variable or a calculation as a part of it, and anything else as a tag that prints.
  const isOperation = value.kind === "binary" || value.kind === "ternary";
  const isPlainPart = parser.quoted && value.kind !== "call" && (startsWithVariable || isOperation) && !head.nocache;
  return { kind: "print", value, nofilter: isPlainPart || attributes.has("nofilter"), ...head };
}

function parseAssign(parser: Parser, start: number, tag: string): Tag {
  const optional = tag === "append" ? ["scope", "index"] : ["scope"];
  const attributes = new AttributeList(parser, tag, start, {
    shorthand: ["var", "value"],
    optional,
    flags: ["noscope"],
  });
  const name = parser.assigned(attributes.require("var"));
  if (tag === "append") parser.variable(name, parser.spanFrom(start));
  const path = tag === "append" ? [attributes.take("index")] : [];
  const value: Expression = {
    kind: "assignment",
    name,
    path,
    value: attributes.require("value"),
    scope: attributes.takeScope(),
  };
  return { kind: "evaluate", value, ...parser.endTag(start, "swallows", attributes.has("nocache")) };
}

function parseCapture(parser: Parser, start: number): Tag {
  const attributes = new AttributeList(parser, "capture", start, {
    shorthand: ["name"],
    optional: ["assign", "append"],
  });
  const head = parser.endTag(start, "swallows", attributes.has("nocache"));
  const append = parser.assigned(attributes.take("append"));
  if (append) parser.variable(append, head.span);
  return {
    kind: "capture",
    ...head,
    name: attributes.take("name") ?? literal("default"),
    assign: parser.assigned(attributes.take("assign")),
    append,
    body: parseEnclosedBody(parser, "capture", head, "swallows"),
  };
}

function parseConfigLoad(parser: Parser, start: number): Tag {
  const attributes = new AttributeList(parser, "config_load", start, { shorthand: ["file", "section"] });
  const file = attributes.require("file");
  const head = parser.endTag(start, "keeps", attributes.has("nocache"));
  return { kind: "config", file, section: attributes.take("section"), ...head };
}

function parseDelimiter(parser: Parser, start: number, name: string): Node {
  parser.endTag(start, "keeps");
  const text = name === "ldelim" ? parser.open : parser.close;
  return parser.quoted ? { kind: "text", span: parser.spanFrom(start), text } : textNode(parser, start, text);
}

function parseNocache(parser: Parser, start: number): Tag {
  const head = parser.endTag(start, "passes", true);
  return { kind: "group", ...head, body: parseEnclosedBody(parser, "nocache", head, "passes") };
}

function parseSetfilter(parser: Parser, start: number): Tag {
  parser.skipSpace();
  const filters = [parseModifier(parser), ...parseModifiers(parser)];
  const head = parser.endTag(start, "passes");
  return { kind: "group", ...head, filters, body: parseEnclosedBody(parser, "setfilter", head, "passes") };
}

function parsePlugin(parser: Parser, start: number, name: string): Tag {
  if (!parser.peek(parser.close) && parser.peek("->")) {
    const hint = `assign the object and call it as $${name}->method()`;
    throw errorAt(parser.spanFrom(start), "unsupported", "registered objects exist only in PHP", hint);
  }
  parser.mentions.push(name);

  const modifiers = parseModifiers(parser);
  const { functions, blocks } = parser.unit.options.plugins;
  const isGiven = isUserTag(parser, name);
  const isBuiltIn = !isGiven && (FUNCTIONS.has(name) || name === "fetch");
  const list = new AttributeList(parser, name, start, { open: true, numbered: !isBuiltIn });
  parser.assigned(list.rest.get("assign"));
  const isBlock =
    member(blocks, name) ||
    FUNCTIONS.get(name)?.isBlock ||
    (!member(functions, name) && parser.isClosedSomewhere(name));
  if (takesTemplate(parser.unit, isBlock ? "blocks" : "functions", name) !== "no") {
    parser.outline.readsAny = true;
    parser.mayAssignAny();
  }
  if (!isGiven && !isBuiltIn && !isBlock) {
    // It may call a template function of another file.
    parser.outline.calls.add(name);
    parser.mayAssignAny();
  }
  const head = parser.endTag(start, isBlock ? "swallows" : "keeps", list.has("nocache"));
  const plugin = { kind: "plugin", ...head, name, attributes: list.rest } as const;
  if (!isBlock) return { ...plugin, modifiers, body: undefined };

  const body = parseInside(parser, name);
  const closing = beginClosing(parser, name, head);
  if (closing === undefined) return { ...plugin, modifiers, body };
  const closingModifiers = parseModifiers(parser);
  parser.endTag(closing, "swallows");
  return { ...plugin, modifiers: closingModifiers, body };
}
