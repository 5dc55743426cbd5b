import * as ir from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import { helpers } from "../runtime.ts";
import { isSet } from "../variables.ts";
import {
  argumentsOnly,
  constantOf,
  inputFirst,
  inputIfAny,
  inputIfFewerThan,
  type Lowering,
  type Operand,
  type Operator,
  type Site,
  unary,
} from "./operator.ts";

const { php } = ir;

function comparison(compare: ir.Operation, operands: Operator["operands"] = inputIfAny): Operator {
  return { operands, lower: ([left, right], site) => compare(site.value(left), site.value(right)) };
}

function chain(operator: "&&" | "||"): Lowering {
  return (operands, site) => {
    const [first = ir.literal(false), ...rest] = operands.map(site.test);
    return rest.reduce((left, right) => ir.logical(left, operator, right), first);
  };
}

function lowerAnd(operands: readonly Operand[], site: Site): ir.Expression {
  const tests = operands.slice(0, -1).map(site.test);
  const last = ir.phpElvis(site.part(operands.at(-1)), false);
  return tests.reduceRight((rest, test) => ir.logical(test, "&&", rest), last);
}

/** `cond( test, value, test, value, otherwise )` */
function lowerCond(operands: readonly Operand[], site: Site): ir.Expression {
  let result = operands.length % 2 === 1 ? site.part(operands.at(-1)) : ir.literal(null);
  for (let index = operands.length - 2 - (operands.length % 2); index >= 0; index -= 2) {
    result = ir.conditional(site.test(operands[index]), site.part(operands[index + 1]), result);
  }
  return result;
}

/** Between two choices, the input's truth decides; among more, its number. */
function lowerChoose([input, ...choices]: readonly Operand[], site: Site): ir.Expression {
  const fixed = constantOf(input);
  if (typeof fixed === "number" && !(Math.trunc(fixed) in choices)) {
    site.page.unit.report(
      errorAt(site.span, "bad-argument", `choose has no choice number ${fixed}`, "they count from 0"),
    );
  }
  if (choices.length === 2) return ir.conditional(site.test(input), site.part(choices[1]), site.part(choices[0]));
  const index = ir.local("choice");
  const chosen = choices.reduceRight<ir.Expression>(
    (rest, choice, position) => ir.conditional(php.equals(index, position), site.part(choice), rest),
    ir.literal(null),
  );
  return ir.sequence(ir.assignment(index, site.value(input)), chosen);
}

export const LOGIC: Readonly<Record<string, Operator>> = {
  true: { operands: argumentsOnly, lower: () => ir.literal(true) },
  false: { operands: argumentsOnly, lower: () => ir.literal(false) },
  eq: comparison(php.equals, inputIfFewerThan(2)),
  ne: comparison(ir.PHP_OPERATORS["!="], inputIfFewerThan(2)),
  lt: comparison(php.less),
  le: comparison(php.lessOrEqual),
  gt: comparison(php.greater),
  ge: comparison(php.greaterOrEqual),
  not: { operands: inputIfAny, lower: ([operand], site) => ir.not(site.test(operand)) },
  and: { operands: inputIfAny, lower: lowerAnd, test: chain("&&") },
  or: {
    operands: inputIfAny,
    lower: (operands, site) =>
      operands.map(site.part).reduceRight((rest, value) => ir.phpElvis(value, rest), ir.literal(false)),
    test: chain("||"),
  },
  cond: { operands: argumentsOnly, lower: lowerCond },
  choose: { operands: inputFirst, lower: lowerChoose },
  first_set: {
    operands: argumentsOnly,
    lower: (operands, site) =>
      operands.map(site.part).reduceRight((rest, value) => ir.logical(value, "??", rest), ir.literal(null)),
  },

  null: { ...unary(php.is_null), operands: inputIfAny },
  is_null: unary(php.is_null),
  is_unset: unary(php.is_null),
  is_set: unary(isSet),
  is_array: unary(php.is_array),
  is_boolean: unary(php.is_bool),
  is_integer: unary(php.is_int),
  is_float: unary(php.is_float),
  is_numeric: unary(php.is_numeric),
  is_string: unary(php.is_string),
  is_object: unary(helpers.isObject),
  is_class: {
    operands: inputFirst,
    least: 2,
    lower: ([input, name, object], site) => helpers.isClass(site.value(object ?? input), site.value(name)),
  },
  get_class: unary(helpers.getClass),
  get_type: unary(helpers.getType),
};
