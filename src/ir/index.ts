// All that a front end needs to build the IR: `import * as ir from "../../ir/index.ts"`.
export * from "./bind.ts";
export * from "./cache.ts";
export * from "./core.ts";
export * from "./expressions.ts";
export * from "./front-end.ts";
export type * from "./nodes.ts";
export * from "./php.ts";
export * from "./php-functions.ts";
export * from "./php-operators.ts";
export type * from "./shape.ts";
export * from "./statements.ts";
