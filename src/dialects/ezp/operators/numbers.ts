import * as ir from "../../../ir/index.ts";
import { helpers } from "../runtime.ts";
import { argumentsOnly, inputIfAny, inputIfFewerThan, type Operator, unary } from "./operator.ts";

const { php } = ir;

function running(combine: ir.CallBuilder): Operator {
  return {
    operands: inputIfAny,
    least: 1,
    lower: (operands, site) => operands.map(site.value).reduce((left, right) => combine(left, right)),
  };
}

function overAll(call: ir.CallBuilder): Operator {
  return { operands: inputIfAny, least: 1, lower: (operands, site) => call(...operands.map(site.value)) };
}

export const NUMBERS: Readonly<Record<string, Operator>> = {
  sum: running(php.add),
  sub: running(php.subtract),
  mul: running(php.multiply),
  div: running(php.divide),
  mod: {
    operands: inputIfFewerThan(2),
    least: 2,
    lower: ([left, right], site) => php.modulo(site.value(left), site.value(right)),
  },
  inc: { ...unary((value) => php.subtract(value, -1)), operands: inputIfAny },
  dec: { ...unary((value) => php.subtract(value, 1)), operands: inputIfAny },
  max: overAll(php.max),
  min: overAll(php.min),
  abs: unary(php.abs),
  ceil: unary(php.ceil),
  floor: unary(php.floor),
  round: unary(php.round),
  int: unary(php.toInt),
  float: unary(php.toFloat),
  roman: unary(helpers.roman),
  rand: { operands: argumentsOnly, lower: (operands, site) => php.mt_rand(...operands.slice(0, 2).map(site.value)) },
};
