import { core } from "./core.ts";
import { assignment, binary, conditional, list, local, logical, not, type Operand } from "./expressions.ts";
import type { Expression } from "./nodes.ts";
import { php } from "./php.ts";

export type Operation = (left: Expression, right: Expression) => Expression;
export type UnaryOperation = (operand: Expression) => Expression;

type Arithmetic = "+" | "-" | "*" | "/" | "%" | "**" | ".";
type Bitwise = "&" | "|" | "^" | "<<" | ">>";
type Comparison = "==" | "!=" | "===" | "!==" | "<" | "<=" | ">" | ">=" | "<=>";
type Connective = "&&" | "||" | "xor";
type Cast = "int" | "float" | "bool" | "string" | "array";

/** PHP's binary operators, by their usual spelling. */
export const PHP_OPERATORS: Readonly<Record<Arithmetic | Bitwise | Comparison | Connective, Operation>> = {
  "+": php.add,
  "-": php.subtract,
  "*": php.multiply,
  "/": php.divide,
  "%": php.modulo,
  "**": php.power,
  ".": php.concat,
  "&": php.bitAnd,
  "|": php.bitOr,
  "^": php.bitXor,
  "<<": php.shiftLeft,
  ">>": php.shiftRight,
  "==": php.equals,
  "!=": (left, right) => not(php.equals(left, right)),
  "===": php.identical,
  "!==": (left, right) => not(php.identical(left, right)),
  "<": php.less,
  "<=": php.lessOrEqual,
  ">": php.greater,
  ">=": php.greaterOrEqual,
  "<=>": php.compare,
  "&&": (left, right) => logical(php.toBool(left), "&&", php.toBool(right)),
  "||": (left, right) => logical(php.toBool(left), "||", php.toBool(right)),
  xor: (left, right) => binary(php.toBool(left), "!==", php.toBool(right)),
};

/** PHP's prefix operators and casts. */
export const PHP_PREFIXES: Readonly<Record<"!" | "-" | "+" | "~" | Cast, UnaryOperation>> = {
  "!": (operand) => not(php.toBool(operand)),
  "-": php.negate,
  "+": php.toNumber,
  "~": php.bitNot,
  int: php.toInt,
  float: php.toFloat,
  bool: php.toBool,
  string: core.toText,
  array: php.toArray,
};

/** `value ?: otherwise`, which computes the value once. */
export function phpElvis(value: Expression, otherwise: Operand): Expression {
  const held = local("value");
  return conditional(php.toBool(assignment(held, value)), held, otherwise);
}

/** An array literal. An entry without a key takes the next integer. */
export function phpArray(entries: readonly (readonly [key: Expression | undefined, value: Expression])[]): Expression {
  if (entries.every(([key]) => !key)) return list(entries.map(([, value]) => value));
  return php.fromEntries(list(entries.map(([key, value]) => list([key && php.toKey(key), value]))));
}

/** Whether a key is known to be a name, so that `container[key]` is a plain `member` and never a string's offset. */
export function isNameKey(key: Expression): boolean {
  return key.kind === "literal" && typeof key.value === "string" && !/^-?\d+$/.test(key.value);
}
