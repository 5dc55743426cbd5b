import { onPart } from "./joins.ts";
import type { Parser } from "./parser.ts";
import type { BinaryOperator, Expression, UnaryOperator } from "./tree.ts";
import { parseModified, parseValue } from "./values.ts";

const SYMBOL = /===|!==|==|!=|<>|<=|>=|&&|\|\||\?\?|[<>*/%+&^-]/y;
const WORD = /(?<=\s)(?:eq|neq|ne|gte|gt|ge|lte|lt|le|mod|and|or)(?=[\s\d$(])/iy;
const TEST = /(?<=\s)(?:is\s+(?:not\s+)?(?:(?:even|odd|div)\s+by|even|odd|in)|matches|instanceof)\b(?!=)/iy;
const PREFIX =
  /!|not\s+(?=\S)|-(?!-\$)|\+(?!\+\$)|\((?:int|integer|float|double|real|bool|boolean|string|binary|array)\)/iy;

const SPELLINGS: Readonly<Record<string, string>> = {
  ...{ eq: "==", ne: "!=", neq: "!=", "<>": "!=", gt: ">", ge: ">=", gte: ">=", lt: "<", le: "<=", lte: "<=" },
  ...{ mod: "%", and: "&&", or: "||", not: "!" },
  ...{ integer: "int", double: "float", real: "float", boolean: "bool", binary: "string" },
};

/** PHP's levels above the ternary, loosest first. `and` and `or` are spellings of `&&` and `||` here. */
const LEVELS: readonly (readonly BinaryOperator[])[] = [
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

function operation(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  if (levelOf(operator) < levelOf("+")) return { kind: "binary", operator, left, right };
  return onPart(right, "first", (first) =>
    onPart(left, "last", (last) => ({ kind: "binary", operator, left: last, right: first })),
  );
}

export function parseExpression(parser: Parser): Expression {
  return parser.nested(() => {
    const left = parseTernary(parser);
    if (!parser.takeSpaced(/(?<=\s)xor(?=[\s$(])/iy)) return left;
    return { kind: "binary", operator: "xor", left, right: parseExpression(parser) };
  });
}

function parseTernary(parser: Parser): Expression {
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
}

/** Operands and the operators between them, grouped by precedence as they come. */
class Operations {
  readonly #waiting: { readonly left: Expression; readonly operator: BinaryOperator; readonly isWord: boolean }[] = [];
  last: Expression;

  constructor(first: Expression) {
    this.last = first;
  }

  get lastOperator(): BinaryOperator | undefined {
    return this.#waiting.at(-1)?.operator;
  }

  add(operator: BinaryOperator, isWord: boolean, operand: Expression): void {
    this.#waiting.push({ left: this.last, operator, isWord });
    this.last = operand;
  }

  /** Joins the last operand to those before it for as long as `binds` accepts their operators. */
  group(binds: (operator: BinaryOperator, isWord: boolean) => boolean): Expression {
    for (let top = this.#waiting.at(-1); top && binds(top.operator, top.isWord); top = this.#waiting.at(-1)) {
      this.last = operation(top.operator, top.left, this.last);
      this.#waiting.pop();
    }
    return this.last;
  }
}

function parseOperations(parser: Parser): Expression {
  const first = parseUnary(parser, parseModified);
  if (parser.atClose()) return first;
  const operations = new Operations(first);
  for (let links = 0; ; links++) {
    parser.checkChain(links);
    const test = parser.takeSpaced(TEST);
    if (test) {
      operations.last = parseTest(parser, test.toLowerCase(), operations);
      continue;
    }
    const token = parser.takeSpaced(SYMBOL) ?? parser.takeSpaced(WORD);
    if (!token) return operations.group(() => true);
    const operator = spelling(token) as BinaryOperator;
    const level = levelOf(operator);
    operations.group((earlier) => levelOf(earlier) > level);
    if (isComparison(operator) && operations.lastOperator && levelOf(operations.lastOperator) === level) {
      parser.unexpected("brackets around one of two comparisons");
    }
    operations.group((earlier) => levelOf(earlier) === level && operator !== "??");
    operations.add(operator, /\w/.test(token), parseUnary(parser, parseModified));
  }
}

/** `is even`, `is not div by 3`, `is in $list` and the like. They test the arithmetic before them. */
function parseTest(parser: Parser, words: string, operations: Operations): Expression {
  const arithmetic = (level = 0): Expression =>
    operations.group((operator, isWord) => !isWord && isArithmetic(operator) && levelOf(operator) >= level);
  const against = (operator: BinaryOperator, left: Expression): Expression => ({
    kind: "binary",
    operator,
    left,
    right: parseUnary(parser, parseModified),
  });
  if (words === "matches") return against("matches", arithmetic());
  if (words === "instanceof") return { kind: "instanceof", operand: operations.last, name: parseValue(parser) };

  // As in Smarty, the division takes only the last term: `$a + 1 is div by 3` tests `$a + 1 % 3`.
  if (words.endsWith("by")) operations.last = against(words.includes("div") ? "%" : "/", arithmetic(levelOf("/")));
  let result = arithmetic();
  if (words.endsWith("in")) result = against("in", result);
  else if (!words.includes("div")) result = { kind: "unary", operator: "odd", operand: result };
  // The space after a test without an operand may be what separates an attribute from it.
  while (/\s/.test(parser.text.charAt(parser.offset - 1))) parser.offset--;
  return words.includes("not") === /even|div/.test(words) ? result : { kind: "unary", operator: "!", operand: result };
}

export function parseUnary(parser: Parser, parseOperand: (parser: Parser) => Expression): Expression {
  const start = parser.offset;
  const prefix = parser.peek(parser.open) ? undefined : parser.take(PREFIX);
  if (prefix && !parser.atClose()) {
    parser.skipSpace();
    const operand = parser.nested(() => parseUnary(parser, parseOperand));
    return onPart(operand, "first", (first) => ({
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
