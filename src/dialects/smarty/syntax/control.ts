import { AttributeList } from "./attributes.ts";
import { parseInside, takeClause, takeClosing } from "./body.ts";
import { parseExpression } from "./operators.ts";
import type { Parser } from "./parser.ts";
import { type Body, constantText, type Expression, type Head, type If, type Tag } from "./tree.ts";
import { parseAssignmentOrExpression } from "./variables.ts";

/** The brackets of `($row = next())`, which only an assignment that is the whole condition may have. */
const BRACKETS_OF_ASSIGNMENT = /(?:\(\s*){1,9}(?=\$\w+(?:\.\$?\w+|\[[^[\]]*\])*\s*=(?![=>]))/y;

function parseStatement(parser: Parser): Expression {
  const brackets = parser.take(BRACKETS_OF_ASSIGNMENT)?.match(/\(/g) ?? [];
  const statement = parseAssignmentOrExpression(parser);
  for (const _ of brackets) parser.expect(")");
  return statement;
}

function parseCondition(parser: Parser, name: string, start: number): Head & { readonly test: Expression } {
  if (parser.atClose()) parser.unexpected(`a condition for ${parser.show(name)}`);
  parser.skipSpace();
  const test = parseStatement(parser);
  const attributes = new AttributeList(parser, name, start, {});
  return { ...parser.endTag(start, "swallows", attributes.has("nocache")), test };
}

export function parseIf(parser: Parser, start: number): Tag {
  const { test, ...head } = parseCondition(parser, "if", start);
  const branches: If["branches"][number][] = [{ span: head.span, test, body: parseInside(parser, "if") }];
  let otherwise: Body | undefined;
  let { nocache } = head;
  while (!otherwise) {
    const elseif = takeClause(parser, "elseif");
    const clause = elseif ?? takeClause(parser, "else");
    if (clause === undefined) break;
    if (elseif !== undefined || parser.take(/\s+if\b/iy)) {
      const condition = parseCondition(parser, "elseif", clause);
      nocache ||= condition.nocache;
      branches.push({ span: condition.span, test: condition.test, body: parseInside(parser, "if") });
    } else {
      // Smarty ignores whatever else is in the tag, and templates have come to hold things there.
      while (!parser.atClose() && parser.skipSpace()) parseExpression(parser);
      parser.endTag(clause, "swallows");
      otherwise = parseInside(parser, "if");
    }
  }
  takeClosing(parser, "if", head, "swallows");
  return { kind: "if", ...head, nocache, branches, otherwise: otherwise ?? [] };
}

function parseLoopBodies(
  parser: Parser,
  name: string,
  head: Head,
  variables: readonly string[] = [],
): { body: Body; otherwise: Body } {
  parser.loopVariables.push(...variables);
  const body = parseInside(parser, name);
  parser.loopVariables.length -= variables.length;
  const clause = takeClause(parser, `${name}else`);
  if (clause !== undefined) parser.endTag(clause, "swallows");
  const otherwise = clause === undefined ? [] : parseInside(parser, name);
  takeClosing(parser, name, head, name === "while" ? "keeps" : "swallows");
  return { body, otherwise };
}

export function parseWhile(parser: Parser, start: number): Tag {
  const head = parseCondition(parser, "while", start);
  return { kind: "while", ...head, start: [], update: undefined, ...parseLoopBodies(parser, "while", head) };
}

export function parseFor(parser: Parser, start: number): Tag {
  const first: Expression[] = [];
  parser.skipSpace();
  do first.push(parseStatement(parser));
  while (parser.takeSpaced(","));

  if (parser.takeSpaced(";")) {
    const test = parseExpression(parser);
    if (!parser.takeSpaced(";")) parser.unexpected("`;`");
    const update = parseStatement(parser);
    const head = parser.endTag(start, "swallows", new AttributeList(parser, "for", start, {}).has("nocache"));
    return { kind: "while", ...head, start: first, test, update, ...parseLoopBodies(parser, "for", head) };
  }

  const [counter] = first;
  const isPlain = counter?.kind === "assignment" && counter.path.length === 0 && first.length === 1;
  const name = isPlain ? constantText(counter.name) : undefined;
  if (!isPlain || name === undefined || !parser.takeSpaced(/to\b/iy))
    return parser.unexpected("`$name = start to end`");
  const to = parseExpression(parser);
  const step = parser.takeSpaced(/step\b(?!\s*=)/iy) ? parseExpression(parser) : undefined;
  const attributes = new AttributeList(parser, "for", start, { optional: ["step", "max"] });
  const head = parser.endTag(start, "swallows", attributes.has("nocache"));
  const range = { name, from: counter.value, to, step: step ?? attributes.take("step"), max: attributes.take("max") };
  return { kind: "range", ...head, ...range, ...parseLoopBodies(parser, "for", head) };
}

/** `$list as $key => $item`, or undefined where the tag has attributes instead. */
function parseAsClause(parser: Parser): { from: Expression; key: string | undefined; item: string } | undefined {
  const start = parser.offset;
  parser.skipSpace();
  if (parser.atClose() || parser.peek(/\w+\s*=(?!=)/y)) {
    parser.offset = start;
    return undefined;
  }
  const from = parseExpression(parser);
  if (!parser.takeSpaced(/as\b/iy)) return { from, key: undefined, item: "" };
  const takeName = (): string => (parser.take(/\$\w+/y) ?? parser.unexpected("a variable")).slice(1);
  const first = takeName();
  return parser.takeSpaced("=>") ? { from, key: first, item: takeName() } : { from, key: undefined, item: first };
}

export function parseForeach(parser: Parser, start: number): Tag {
  const clause = parseAsClause(parser);
  const shorthand = clause ? (clause.item ? [] : ["item", "key", "name"]) : ["from", "item", "key", "name"];
  const attributes = new AttributeList(parser, "foreach", start, {
    shorthand,
    optional: ["key", "name", "properties"],
  });
  const from = clause?.from ?? attributes.require("from");
  const item = clause?.item || attributes.requireWord("item");
  const key = clause?.key ?? attributes.takeWord("key");
  const name = attributes.takeWord("name");
  const properties = attributes.take("properties");
  for (const { value } of properties?.kind === "array" ? properties.entries : []) {
    parser.outline.reads.add(`${item}@${constantText(value)}`).add(`foreach.${name}@${constantText(value)}`);
  }
  const head = parser.endTag(start, "swallows", attributes.has("nocache"));
  const variables = key === undefined ? [item] : [item, key];
  const bodies = parseLoopBodies(parser, "foreach", head, variables);
  const keepsItem = item !== key && parser.isUnchangedSince(head.span.end, item);
  for (const variable of variables) parser.changed(variable);
  return { kind: "foreach", ...head, from, item, key, name, keepsItem, ...bodies };
}

export function parseSection(parser: Parser, start: number): Tag {
  const optional = ["start", "step", "max", "show", "properties"];
  const attributes = new AttributeList(parser, "section", start, { shorthand: ["name", "loop"], optional });
  const name = attributes.requireWord("name");
  attributes.rest.set("loop", attributes.require("loop"));
  const head = parser.endTag(start, "swallows", attributes.has("nocache"));
  return { kind: "section", ...head, name, attributes: attributes.rest, ...parseLoopBodies(parser, "section", head) };
}

export function parseJump(parser: Parser, start: number, name: string): Tag {
  const attributes = new AttributeList(parser, name, start, { shorthand: ["levels"] });
  const given = attributes.take("levels");
  const levels = given ? Number(constantText(given)) : 1;
  if (!(Number.isInteger(levels) && levels >= 1)) attributes.refuse("needs a whole number of levels");
  return { kind: name === "break" ? "break" : "continue", ...parser.endTag(start, "swallows"), levels };
}
