export type { FunctionCall } from "../blocks/compile.ts";
export type { ClassOptions } from "../blocks/options.ts";
export { IT } from "./it.ts";
export { type BlockTree, Sigma } from "./sigma.ts";
