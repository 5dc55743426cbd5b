import type { BuiltInFunction } from "./types.ts";

export const FUNCTIONS: ReadonlyMap<string, BuiltInFunction> = new Map();
