import type { Assignment, Expression, Variable } from "../syntax.ts";
import { parseExpression, parseVariable } from "./expression.ts";
import type { Scanner } from "./scanner.ts";

const STEP = /\+\+|--/y;

/** The contents of a tag without a name. Only there may an expression change a variable. */
export function parseAssignmentOrExpression(scanner: Scanner): Assignment | Expression {
  const start = scanner.skip();
  const prefix = scanner.match(STEP);
  if (prefix) return assignment(scanner, start, parseVariable(scanner), prefix);
  return parseAssignable(scanner, true);
}

function parseAssignable(scanner: Scanner, isOutermost: boolean): Assignment | Expression {
  const start = scanner.skip();
  if (!scanner.sees("$")) return parseExpression(scanner);
  const target = parseVariable(scanner);
  const postfix = isOutermost && scanner.match(STEP);
  if (postfix) return assignment(scanner, start, target, postfix);
  const operator = parseOperator(scanner);
  if (operator === undefined) return parseExpression(scanner, target);
  const value = scanner.unit.nested(target.span, () => parseAssignable(scanner, false));
  return assignment(scanner, start, target, operator, value);
}

function parseOperator(scanner: Scanner): string | undefined {
  if (!scanner.eat("[")) return scanner.match(/[-+*/%.]=|=(?![=>])/y)?.charAt(0);
  scanner.expect("]");
  if (!scanner.match(/=(?!=)/y)) throw scanner.expected('"=" after "[]"');
  return "[]";
}

function assignment(
  scanner: Scanner,
  start: number,
  target: Variable,
  operator: string,
  value?: Assignment["value"],
): Assignment {
  const span = scanner.since(start);
  return { kind: "assignment", span, target, operator: operator as Assignment["operator"], value };
}
