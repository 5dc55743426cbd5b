import { fail } from "../errors.ts";
import { add, divide, modulo, multiply, subtract } from "../php/arithmetic.ts";
import { bitXor } from "../php/bits.ts";
import * as math from "../php/functions/math.ts";
import { sprintf } from "../php/functions/printf.ts";
import { round } from "../php/functions/round.ts";
import { isNumeric, toBool, toInt } from "../php/numbers.ts";
import type { Attributes } from "./attributes.ts";
import type { Term } from "./equation.ts";

type Operation = readonly [apply: (...operands: unknown[]) => unknown, least: number, most: number];

function buildOperations(): ReadonlyMap<string, Operation> {
  const { abs, acos, acosh, asin, asinh, atan, atanh, ceil, cos, cosh, deg2rad, exp, floor } = math;
  const { log10, rad2deg, sin, sinh, sqrt, tan, tanh } = math;
  const unary = {
    abs,
    acos,
    acosh,
    asin,
    asinh,
    atan,
    atanh,
    ceil,
    cos,
    cosh,
    deg2rad,
    exp,
    floor,
    log10,
    rad2deg,
    sin,
    sinh,
    sqrt,
    tan,
    tanh,
    "(int)": toInt,
  };
  const binary = { "+": add, "-": subtract, "*": multiply, "/": divide, "%": modulo, "^": bitXor, pow: math.pow };
  return new Map<string, Operation>([
    ...Object.entries(unary).map(([name, apply]): [string, Operation] => [name, [apply, 1, 1]]),
    ...Object.entries(binary).map(([name, apply]): [string, Operation] => [name, [apply, 2, 2]]),
    ["log", [math.log, 1, 2]],
    ["max", [math.max, 1, Number.POSITIVE_INFINITY]],
    ["min", [math.min, 1, Number.POSITIVE_INFINITY]],
    ["pi", [math.pi, 0, 0]],
    ["rand", [math.mt_rand, 0, 2]],
    ["round", [round, 1, 3]],
    ["srand", [() => null, 0, 2]],
  ]);
}

let operations: ReadonlyMap<string, Operation> | undefined;

function operationNamed(name: string): Operation | undefined {
  operations ??= buildOperations();
  return operations.get(name);
}

/** The first name in the equation that is neither one of the variables nor a function that {math} allows. */
export function unknownName(term: Term, variables: Attributes): string | undefined {
  if (typeof term === "number") return undefined;
  if (typeof term === "string") return Object.hasOwn(variables, term) ? undefined : term;
  const { operation: name, operands } = term;
  return operationNamed(name) ? operands.map((operand) => unknownName(operand, variables)).find(Boolean) : name;
}

function evaluate(term: Term, variables: Attributes): unknown {
  if (typeof term !== "object") return typeof term === "number" ? term : variables[term];
  const { operation: name, operands } = term;
  const [apply, least = 0, most = 0] = operationNamed(name) ?? [];
  if (operands.length < least || operands.length > most)
    fail("bad-argument", `${name}() cannot take ${operands.length} values`);
  return apply?.(...operands.map((operand) => evaluate(operand, variables)));
}

/** Undefined, as Smarty prints nothing, for a faulty equation or a variable that is not a number. */
export function calculate(equation: Term | null, variables: Attributes, format?: unknown): unknown {
  if (equation === null || !Object.values(variables).every(isNumeric)) return undefined;
  if (unknownName(equation, variables) !== undefined) return undefined;
  const result = evaluate(equation, variables) ?? null;
  return toBool(format) ? sprintf(format, result) : result;
}
