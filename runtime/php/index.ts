// PHP's value rules and function library, for all dialects.
export * from "./arithmetic.ts";
export * from "./array.ts";
export * from "./bits.ts";
export { isInstance } from "./classes.ts";
export { compare, equals, greater, greaterOrEqual, identical, less, lessOrEqual } from "./compare.ts";
export * from "./functions/index.ts";
export * from "./numbers.ts";
export * from "./step.ts";
