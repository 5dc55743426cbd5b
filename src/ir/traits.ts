import type { Traits } from "./nodes.ts";

// The usual traits of runtime functions that depend on their arguments alone, by what they return.

export const PURE: Traits = { pure: true };
export const TEXT: Traits = { pure: true, returns: "string" };
export const NUMBER: Traits = { pure: true, returns: "number" };
export const TEST: Traits = { pure: true, returns: "boolean" };
