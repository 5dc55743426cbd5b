import * as ir from "../../../ir/index.ts";
import type { Modifier } from "./types.ts";

function phpModifiers(): [string, Modifier][] {
  return Array.from(ir.PHP_FUNCTIONS, ([name, { minArgs, maxArgs }]) => {
    const call = ir.php[name as "strlen"];
    return [name, { minArgs, maxArgs, lower: (args) => call(...args) }];
  });
}

/** Smarty's own modifiers, and PHP's functions. */
export const MODIFIERS: ReadonlyMap<string, Modifier> = new Map<string, Modifier>([
  ...phpModifiers(),
  ["cat", { minArgs: 1, maxArgs: Number.POSITIVE_INFINITY, lower: (args) => ir.php.concat(...args) }],
  ["raw", { minArgs: 1, maxArgs: 1, lower: ([value]) => ir.expression(value), isEscaped: () => true }],
]);
