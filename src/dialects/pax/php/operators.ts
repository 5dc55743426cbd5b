import * as ir from "../../../ir/index.ts";
import { helpers } from "../runtime.ts";

type Operation = (left: ir.Expression, right: ir.Expression) => ir.Expression;

const { php } = ir;
const both: Operation = (left, right) => ir.logical(php.toBool(left), "&&", php.toBool(right));
const either: Operation = (left, right) => ir.logical(php.toBool(left), "||", php.toBool(right));
const differs: Operation = (left, right) => ir.not(php.equals(left, right));

/** All but `.` and `??`, whose operands may be markup. */
export const BINARY: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ["+", php.add],
  ["-", php.subtract],
  ["*", php.multiply],
  ["/", php.divide],
  ["%", php.modulo],
  ["**", php.power],
  ["&", php.bitAnd],
  ["|", php.bitOr],
  ["^", php.bitXor],
  ["<<", helpers.shiftLeft],
  [">>", helpers.shiftRight],
  ["==", php.equals],
  ["!=", differs],
  ["<>", differs],
  ["===", php.identical],
  ["!==", (left, right) => ir.not(php.identical(left, right))],
  ["<", php.less],
  ["<=", php.lessOrEqual],
  [">", php.greater],
  [">=", php.greaterOrEqual],
  ["<=>", php.compare],
  ["&&", both],
  ["and", both],
  ["||", either],
  ["or", either],
  ["xor", (left, right) => ir.binary(php.toBool(left), "!==", php.toBool(right))],
]);

/** Prefix operators and casts. */
export const UNARY: ReadonlyMap<string, (operand: ir.Expression) => ir.Expression> = new Map<
  string,
  (operand: ir.Expression) => ir.Expression
>([
  ["!", (operand) => ir.not(php.toBool(operand))],
  ["-", php.negate],
  ["+", php.toNumber],
  ["~", helpers.bitNot],
  ["int", php.toInt],
  ["float", php.toFloat],
  ["bool", php.toBool],
  ["string", ir.core.toText],
  ["array", php.toArray],
]);
