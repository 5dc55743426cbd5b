// Smarty's built-in modifiers and function plug-ins, as tables for the front end.
export { FUNCTIONS } from "./functions.ts";
export { MODIFIERS } from "./modifiers.ts";
export type { BuiltInFunction, FunctionCall, Modifier } from "./types.ts";
