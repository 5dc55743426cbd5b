// PHP's value rules and function library, for all dialects.
export * from "./arithmetic.ts";
export * from "./array.ts";
export * from "./compare.ts";
export * from "./functions/index.ts";
export * from "./numbers.ts";
