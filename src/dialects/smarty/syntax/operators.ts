import type { Parser } from "./parser.ts";
import type { BinaryOperator, Expression, UnaryOperator } from "./tree.ts";
import { parseModified, parseValue } from "./values.ts";

const SYMBOL = /===|!==|==|!=|<>|<=|>=|&&|\|\||\?\?|[<>*/%+&^-]/y;
const WORD = /(?<=\s)(?:eq|neq|ne|gte|gt|ge|lte|lt|le|mod|and|or|xor)(?=[\s\d$(])/iy;
const TEST = /(?<=\s)(?:is\s+(?:not\s+)?(?:(?:even|odd|div)\s+by|even|odd|in)|matches|instanceof)\b(?!=)/iy;
const PREFIX =
  /!|not\s+(?=\S)|-(?!-\$)|\+(?!\+\$)|\((?:int|integer|float|double|real|bool|boolean|string|binary|array)\)/iy;

const SPELLINGS: Readonly<Record<string, string>> = {
  ...{ eq: "==", ne: "!=", neq: "!=", "<>": "!=", gt: ">", ge: ">=", gte: ">=", lt: "<", le: "<=", lte: "<=" },
  ...{ mod: "%", and: "&&", or: "||", not: "!" },
  ...{ integer: "int", double: "float", real: "float", boolean: "bool", binary: "string" },
};

/** PHP's levels, loosest first. `and` and `or` are spellings of `&&` and `||` here. */
const LEVELS: readonly (readonly BinaryOperator[])[] = [
  ["xor"],
  ["??"],
  ["||"],
  ["&&"],
  ["^"],
  ["&"],
  ["==", "!=", "===", "!=="],
  ["<", "<=", ">", ">="],
  ["+", "-"],
  ["*", "/", "%"],
];

const levelOf = (operator: BinaryOperator): number => LEVELS.findIndex((level) => level.includes(operator));
const isComparison = (operator: BinaryOperator): boolean => /^[<>=!]/.test(operator);
const isArithmetic = (operator: BinaryOperator): boolean => /^[-+*/%&^]$/.test(operator);

function spelling(token: string): string {
  const word = token.toLowerCase().replace(/[()\s]/g, "");
  return SPELLINGS[word] ?? word;
}

// Smarty writes `|cat` as PHP's `.` without brackets, so arithmetic beside it takes only the nearest part:
// `$n + 1|cat:"px"` is `($n + 1)|cat:"px"`.

function isOpenCat(node: Expression): node is Extract<Expression, { kind: "call" }> {
  return node.kind === "call" && node.name === "cat" && !node.isBracketed;
}

function onFirstPart(node: Expression, apply: (part: Expression) => Expression): Expression {
  if (!isOpenCat(node)) return apply(node);
  return { ...node, args: node.args.map((part, index) => (index === 0 ? apply(part) : part)) };
}

function operation(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  if (levelOf(operator) < levelOf("+")) return { kind: "binary", operator, left, right };
  return onFirstPart(right, (first) => {
    const apply = (last: Expression): Expression => ({ kind: "binary", operator, left: last, right: first });
    if (!isOpenCat(left)) return apply(left);
    return { ...left, args: left.args.map((part, index) => (index === left.args.length - 1 ? apply(part) : part)) };
  });
}

export function parseExpression(parser: Parser): Expression {
  return parser.nested(() => {
    let test = parseOperations(parser);
    for (let links = 0; parser.takeSpaced(/\?\s*:/y); links++) {
      parser.checkChain(links);
      test = { kind: "binary", operator: "?:", left: test, right: parseOperations(parser) };
    }
    if (!parser.takeSpaced("?")) return test;
    const yes = parseExpression(parser);
    parser.expect(":");
    parser.skipSpace();
    return { kind: "ternary", test, yes, no: parseOperations(parser) };
  });
}

function parseOperations(parser: Parser): Expression {
  const waiting: { readonly left: Expression; readonly operator: BinaryOperator }[] = [];
  let right = parseUnary(parser, parseModified);
  const reduceWhile = (binds: (operator: BinaryOperator) => boolean): void => {
    for (let last = waiting.at(-1); last && binds(last.operator); last = waiting.at(-1)) {
      right = operation(last.operator, last.left, right);
      waiting.pop();
    }
  };

  for (let links = 0; ; links++) {
    parser.checkChain(links);
    const test = parser.takeSpaced(TEST);
    if (test) {
      reduceWhile(isArithmetic);
      right = parseTest(parser, test.toLowerCase(), right);
      continue;
    }
    const token = parser.takeSpaced(SYMBOL) ?? parser.takeSpaced(WORD);
    if (!token) break;
    const operator = spelling(token) as BinaryOperator;
    reduceWhile((earlier) => {
      const difference = levelOf(earlier) - levelOf(operator);
      if (difference === 0 && isComparison(operator)) parser.unexpected("brackets around one of two comparisons");
      return difference > 0 || (difference === 0 && operator !== "??");
    });
    waiting.push({ left: right, operator });
    right = parseUnary(parser, parseModified);
  }
  reduceWhile(() => true);
  return right;
}

/** `is even`, `is not div by 3`, `is in $list` and the like. They test the arithmetic before them. */
function parseTest(parser: Parser, words: string, left: Expression): Expression {
  const against = (operator: BinaryOperator): Expression => ({
    kind: "binary",
    operator,
    left,
    right: parseUnary(parser, parseModified),
  });
  if (words === "matches") return against("matches");
  if (words === "instanceof") return { kind: "instanceof", operand: left, name: parseValue(parser) };

  let result: Expression;
  if (words.endsWith("in")) result = against("in");
  else if (words.includes("div")) result = against("div by");
  else result = { kind: "unary", operator: "odd", operand: words.endsWith("by") ? against("/") : left };
  // The space after a test without an operand may be what separates an attribute from it.
  while (/\s/.test(parser.text.charAt(parser.offset - 1))) parser.offset--;
  return words.includes("not") !== words.includes("even") ? { kind: "unary", operator: "!", operand: result } : result;
}

export function parseUnary(parser: Parser, parseOperand: (parser: Parser) => Expression): Expression {
  const start = parser.offset;
  const prefix = parser.peek(parser.open) ? undefined : parser.take(PREFIX);
  if (prefix && !parser.atClose()) {
    parser.skipSpace();
    const operand = parser.nested(() => parseUnary(parser, parseOperand));
    return onFirstPart(operand, (first) => ({
      kind: "unary",
      operator: spelling(prefix) as UnaryOperator,
      operand: first,
    }));
  }
  parser.offset = start;
  const left = parseOperand(parser);
  if (parseOperand !== parseModified || !parser.takeSpaced("**")) return left;
  return { kind: "binary", operator: "**", left, right: parser.nested(() => parseUnary(parser, parseOperand)) };
}
