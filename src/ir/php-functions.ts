import type { Traits } from "./nodes.ts";

/** What a front end needs to know of one of PHP's library functions. */
export interface PhpSignature extends Traits {
  readonly minArgs: number;
  readonly maxArgs: number;
}

/** By PHP's name, which is also the name of the export in `runtime/php`. */
export const PHP_FUNCTIONS: ReadonlyMap<string, PhpSignature> = new Map();

export const FUNCTION_TRAITS: Readonly<Record<string, Traits>> = Object.fromEntries(PHP_FUNCTIONS);
