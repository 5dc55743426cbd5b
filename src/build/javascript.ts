import { createRequire } from "node:module";
import type * as acorn from "acorn";

/** Loaded on first use: a plain render parses no JavaScript. */
export function loadAcorn(): typeof acorn {
  return createRequire(import.meta.url)("acorn");
}

/** The name that a property key or an export specifier spells. */
export function keyOf(node: acorn.Expression): string {
  return node.type === "Identifier" ? node.name : String((node as acorn.Literal).value);
}
