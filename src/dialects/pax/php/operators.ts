import { type Operation, PHP_OPERATORS, PHP_PREFIXES, type UnaryOperation } from "../../../ir/index.ts";

/** `.` and `??` are not lowered from here, since their operands may be markup. */
export const BINARY: ReadonlyMap<string, Operation> = new Map(
  Object.entries({ ...PHP_OPERATORS, "<>": PHP_OPERATORS["!="], and: PHP_OPERATORS["&&"], or: PHP_OPERATORS["||"] }),
);

export const UNARY: ReadonlyMap<string, UnaryOperation> = new Map(Object.entries(PHP_PREFIXES));
