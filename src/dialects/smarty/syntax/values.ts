import { errorAt } from "../../../source/diagnostics.ts";
import { parseTag } from "./body.ts";
import { parseExpression, parseUnary } from "./operators.ts";
import type { Parser } from "./parser.ts";
import { parseDoubleQuoted, parseSingleQuoted } from "./strings.ts";
import { type ArrayEntry, type Expression, join, literal, type Modifier, type Scalar } from "./tree.ts";
import { parseAccesses, parseVariable } from "./variables.ts";

export const NAME = /\d*[A-Za-z_]\w*/y;
export const ARGUMENTS = /\s*\(/y;
const CLASS_NAME = /\\?[A-Za-z_][\w\\]*(?=::)/y;
const NUMBER = /\d+\.\d*|\.\d+|\d+/y;

const KEYWORDS: ReadonlyMap<string, Scalar> = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

export const isKeyword = (word: string): boolean => KEYWORDS.has(word.toLowerCase());
export const looksConstant = (word: string): boolean => /^[A-Z_][A-Z\d_]+$/.test(word);

/** A value with the modifiers after it. */
export function parseModified(parser: Parser): Expression {
  return applyModifiers(parseValue(parser), parseModifiers(parser));
}

export function applyModifiers(value: Expression, modifiers: readonly Modifier[]): Expression {
  return modifiers.reduce<Expression>(
    (input, { name, args, span }) => ({ kind: "call", name, args: [input, ...args], span }),
    value,
  );
}

export function parseModifiers(parser: Parser): Modifier[] {
  const modifiers: Modifier[] = [];
  while (!parser.peek(parser.close) && parser.take(/\|(?!\|)@?/y)) {
    parser.checkChain(modifiers.length);
    modifiers.push(parseModifier(parser));
  }
  return modifiers;
}

export function parseModifier(parser: Parser): Modifier {
  const start = parser.offset;
  const name = parser.take(NAME) ?? parser.unexpected("the name of a modifier");
  const span = parser.spanFrom(start);
  parser.mentions.push(name);
  const args: Expression[] = [];
  while (parser.takeSpaced(":")) args.push(parseUnary(parser, parseValue));
  return { name, args, span };
}

export function parseValue(parser: Parser): Expression {
  const start = parser.offset;
  if (parser.peek(parser.open)) return parseInnerTag(parser);
  if (parser.peek("$")) {
    const target = parseVariable(parser);
    const step = parser.peek(parser.close) ? undefined : parser.take(/\+\+|--/y);
    return step ? stepOf(parser, target, step, false) : target;
  }
  const step = parser.take(/(?:\+\+|--)(?=\$)/y);
  if (step) return stepOf(parser, parseVariable(parser), step, true);
  if (parser.take("#")) {
    const name = parser.peek("$") ? parseVariable(parser) : literal(parser.take(/\w+/y) ?? parser.unexpected("a name"));
    parser.expect("#");
    return parseAccesses(parser, parser.variable(join(literal("#"), name), parser.spanFrom(start)));
  }
  if (parser.peek("'")) return parseSingleQuoted(parser);
  if (parser.peek('"')) return parseDoubleQuoted(parser);
  if (parser.take("[")) return parseArray(parser, "]");
  if (parser.take(/array\s*\(/iy)) return parseArray(parser, ")");
  if (parser.take("(")) {
    parser.skipSpace();
    const inner = parseExpression(parser);
    parser.expect(")");
    return { ...inner, isBracketed: true };
  }
  const className = parser.take(CLASS_NAME);
  if (className) return parseAccesses(parser, { kind: "class", name: className.replace(/^\\/, "") });
  return parseWord(parser) ?? parseNumber(parser);
}

function stepOf(parser: Parser, target: Expression, operator: string, prefix: boolean): Expression {
  parser.mayAssignAny();
  return { kind: "step", target, by: operator === "++" ? 1 : -1, prefix };
}

function parseInnerTag(parser: Parser): Expression {
  const start = parser.offset;
  const { quoted } = parser;
  parser.quoted = false;
  const node = parseTag(parser);
  parser.quoted = quoted;
  for (const name of node && "mentions" in node ? node.mentions : []) parser.mentions.push(name);
  return { kind: "output", body: node ? [node] : [], span: parser.spanFrom(start) };
}

function parseWord(parser: Parser): Expression | undefined {
  const start = parser.offset;
  const word = parser.take(NAME);
  if (word === undefined) return undefined;
  if (parser.peek(ARGUMENTS)) {
    const span = parser.spanFrom(start);
    parser.mentions.push(word);
    const call: Expression = { kind: "call", name: word, span, args: parseArguments(parser) };
    return parser.peek("->") ? parseAccesses(parser, call) : call;
  }
  if (isKeyword(word)) return literal(KEYWORDS.get(word.toLowerCase()) ?? null);
  return looksConstant(word) ? { kind: "constant", name: literal(word), otherwise: word } : literal(word);
}

function parseNumber(parser: Parser): Expression {
  const start = parser.offset;
  const digits = parser.take(NUMBER) ?? parser.unexpected("a value");
  if (!/^0\d+$/.test(digits)) return literal(Number(digits));
  if (/[89]/.test(digits)) throw errorAt(parser.spanFrom(start), "syntax", `${digits} is not an octal number`);
  return literal(Number.parseInt(digits, 8));
}

function parseList<Item>(parser: Parser, end: string, parseItem: () => Item): Item[] {
  const items: Item[] = [];
  for (parser.skipSpace(); !parser.take(end); parser.skipSpace()) {
    items.push(parseItem());
    parser.skipSpace();
    if (!parser.take(",") && !parser.peek(end)) parser.unexpected(`\`,\` or \`${end}\``);
  }
  return items;
}

export function parseArguments(parser: Parser): Expression[] {
  parser.expect("(");
  return parseList(parser, ")", () => parseExpression(parser));
}

function parseArray(parser: Parser, end: string): Expression {
  const entries = parseList(parser, end, (): ArrayEntry => {
    // Before `=>`, even true, false and null are plain words.
    const word = parser.take(/[A-Za-z_]\w*(?=\s*=>)/y);
    const first = word ? literal(word) : parseExpression(parser);
    return parser.takeSpaced("=>") ? { key: first, value: parseExpression(parser) } : { key: undefined, value: first };
  });
  return { kind: "array", entries };
}
