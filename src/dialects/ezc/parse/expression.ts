import { nextUnescaped } from "../../../source/text.ts";
import type { Binding, Expression, Literal, Operator, Step, Variable } from "../syntax.ts";
import type { Scanner } from "./scanner.ts";

/** From the weakest to the strongest. All associate to the left. */
const LEVELS: readonly (readonly Operator[])[] = [
  ["||"],
  ["&&"],
  ["==", "!=", "===", "!=="],
  ["<", "<=", ">", ">="],
  [".."],
  ["+", "-", "."],
  ["*", "/", "%"],
];

const levelOf = (operator: Operator): number => LEVELS.findIndex((level) => level.includes(operator));

const OPERATOR = /\|\||&&|[=!]==?|[<>]=?|\.\.|[-+.*/%](?!=)/y;
const NUMBER = /\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const LARGEST_INTEGER = 2 ** 63;

export const LITERAL_WORDS: ReadonlyMap<string, boolean | null> = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** `first` is an operand that the caller has already read. */
export function parseExpression(scanner: Scanner, first?: Expression): Expression {
  return parseOperations(scanner, first ?? parseUnary(scanner), 0);
}

function parseOperations(scanner: Scanner, left: Expression, weakest: number): Expression {
  const operator = scanner.peek(() => scanner.match(OPERATOR)) as Operator | undefined;
  if (operator === undefined || levelOf(operator) < weakest) return left;
  scanner.at += operator.length;
  return scanner.unit.nested(left.span, () => {
    const right = parseOperations(scanner, parseUnary(scanner), levelOf(operator) + 1);
    const span = scanner.since(left.span.start);
    return parseOperations(scanner, { kind: "binary", span, operator, left, right }, weakest);
  });
}

function parseUnary(scanner: Scanner): Expression {
  const start = scanner.skip();
  const operator = scanner.match(/[-+!]/y);
  const operand = scanner.unit.nested(scanner.since(start), () => parseOperand(scanner));
  return operator === "-" || operator === "!"
    ? { kind: "unary", span: scanner.since(start), operator, operand }
    : operand;
}

function parseOperand(scanner: Scanner): Expression {
  const start = scanner.skip();
  if (scanner.sees("$")) return parseVariable(scanner);
  if (scanner.eat("(")) {
    const operand = parseExpression(scanner);
    scanner.expect(")");
    return { kind: "unary", span: scanner.since(start), operator: "()", operand };
  }
  const literal = parseLiteral(scanner);
  if (literal) return literal;
  const name = scanner.attempt(() => {
    const word = scanner.word();
    return word !== undefined && scanner.eat("(") ? word : undefined;
  });
  if (name === undefined) throw scanner.expected("a value");
  return name === "array" ? parseArray(scanner, start) : parseCall(scanner, name, start);
}

function parseLiteral(scanner: Scanner): Literal | undefined {
  const start = scanner.skip();
  const value =
    parseString(scanner) ?? parseNumber(scanner) ?? scanner.attempt(() => LITERAL_WORDS.get(scanner.word() ?? ""));
  return value === undefined ? undefined : { kind: "literal", span: scanner.since(start), value };
}

function parseNumber(scanner: Scanner): number | undefined {
  const digits = scanner.match(NUMBER);
  if (digits === undefined) return undefined;
  return /\D/.test(digits) ? Number(digits) : Math.min(Number(digits), LARGEST_INTEGER);
}

const CONTROL_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

export function parseString(scanner: Scanner): string | undefined {
  const start = scanner.skip();
  const quote = scanner.match(/["']/y);
  if (quote === undefined) return undefined;
  const { text } = scanner;
  const end = nextUnescaped(text, quote, scanner.at);
  scanner.through(quote, "string", start, end);
  const escapes = quote === '"' ? /\\([\\"nrt])/g : /\\([\\'])/g;
  return text.slice(start + 1, end).replace(escapes, (_, escaped: string) => CONTROL_ESCAPES[escaped] ?? escaped);
}

/** Stops before `[]`, which only an assignment may have. */
export function parseVariable(scanner: Scanner): Variable {
  const { name, span } = scanner.variableName();
  const steps: Step[] = [];
  const parseSteps = (): void => {
    const step = parseStep(scanner);
    if (!step) return;
    steps.push(step);
    scanner.unit.nested(span, parseSteps);
  };
  parseSteps();
  return { kind: "variable", span, name, steps };
}

function parseStep(scanner: Scanner): Step | undefined {
  if (scanner.attempt(() => (scanner.eat("[") && !scanner.sees("]")) || undefined)) {
    const key = parseExpression(scanner);
    scanner.expect("]");
    return { kind: "element", key };
  }
  if (!scanner.eat("->")) return undefined;
  if (scanner.sees("$")) return { kind: "property", key: { kind: "variable", ...scanner.variableName(), steps: [] } };
  const start = scanner.at;
  const value = scanner.word();
  if (value === undefined) throw scanner.expected("the name of a property");
  if (scanner.sees("(")) throw scanner.error("a template cannot call a method", "add a function to plugins.functions");
  return { kind: "property", key: { kind: "literal", span: scanner.since(start), value } };
}

function parseArray(scanner: Scanner, start: number): Expression {
  const entries: { key: Expression | undefined; value: Expression }[] = [];
  while (!scanner.sees(")")) {
    const first = parseExpression(scanner);
    entries.push(
      scanner.eat("=>") ? { key: first, value: parseExpression(scanner) } : { key: undefined, value: first },
    );
    if (!scanner.eat(",")) break;
  }
  scanner.expect(")");
  return { kind: "array", span: scanner.since(start), entries };
}

function parseCall(scanner: Scanner, name: string, start: number): Expression {
  const args: Expression[] = [];
  const named: Binding[] = [];
  const parseArgument = (): void => {
    const from = scanner.skip();
    const label = scanner.attempt(() => {
      const word = scanner.word();
      return word !== undefined && scanner.match(/=(?!=)/y) ? word : undefined;
    });
    if (label !== undefined) named.push({ name: label, span: scanner.since(from), value: parseExpression(scanner) });
    else if (named.length > 0) throw scanner.error("an argument without a name cannot follow a named one");
    else args.push(parseExpression(scanner));
  };
  if (!scanner.sees(")")) scanner.commaSeparated(parseArgument);
  scanner.expect(")");
  return { kind: "call", span: scanner.since(start), name, args, named };
}
