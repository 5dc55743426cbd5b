import * as ir from "../../../ir/index.ts";
import { helpers } from "../runtime.ts";
import {
  argumentsOnly,
  constantOf,
  filter,
  inputIfAny,
  joining,
  MANY,
  type Operand,
  type Operator,
  reshaping,
  type Site,
  unary,
} from "./operator.ts";

const { php } = ir;

/** A key without a value is dropped. */
function lowerHash(operands: readonly Operand[], site: Site): ir.Expression {
  const pairs: [Operand, ir.Expression][] = [];
  for (let index = 1; index < operands.length; index += 2)
    pairs.push([operands[index - 1], site.part(operands[index])]);
  const names = pairs.map(([key]) => constantOf(key));
  // A JavaScript object keeps the order of every key but a number.
  const isName = (name: unknown): boolean => typeof name === "string" && !/^-?\d+$/.test(name);
  if (names.every(isName) && new Set(names).size === names.length) {
    return ir.record(pairs.map(([, value], index) => [`${names[index]}`, value]));
  }
  return php.fromEntries(
    ir.list(pairs.map(([key, value]) => ir.list([ir.logical(site.value(key), "??", null), value]))),
  );
}

const append: Operator = joining(helpers.append, [0, MANY]);
const prepend: Operator = joining(helpers.prepend, [0, MANY]);
const merge: Operator = {
  operands: inputIfAny,
  lower: (operands, site) => php.array_merge(...operands.map(site.part)),
};

export const COLLECTIONS: Readonly<Record<string, Operator>> = {
  array: { operands: argumentsOnly, lower: (operands, site) => ir.list(operands.map(site.part)) },
  hash: { operands: argumentsOnly, lower: lowerHash },
  count: unary(helpers.count),
  append,
  prepend,
  merge,
  array_append: append,
  array_prepend: prepend,
  array_merge: merge,
  contains: filter(helpers.contains, [1, 1]),
  compare: filter(helpers.compare, [1, 1]),
  begins_with: filter(helpers.beginsWith, [1, MANY]),
  ends_with: filter(helpers.endsWith, [1, MANY]),
  extract: reshaping(helpers.extract, [1, 2]),
  extract_left: reshaping(helpers.extractLeft, [1, 1]),
  extract_right: reshaping(helpers.extractRight, [1, 1]),
  insert: joining(helpers.insert, [1, MANY]),
  remove: reshaping(helpers.remove, [1, 2]),
  replace: joining(helpers.replace, [2, MANY]),
  repeat: reshaping(helpers.repeat, [1, 1]),
  reverse: reshaping(helpers.reverse),
  explode: reshaping(helpers.split, [1, 1]),
  implode: joining(helpers.join, [0, 1]),
  unique: filter(php.array_unique),
  array_sum: filter(php.array_sum),
};
