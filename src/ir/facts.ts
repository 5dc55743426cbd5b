import type { Expression, RuntimeExport, ValueType } from "./nodes.ts";
import { operandsOf } from "./walk.ts";

// What passes and back ends may assume about an expression.

export function typeOf(node: Expression): ValueType | undefined {
  const shared = (first: Expression, second: Expression): ValueType | undefined => {
    const type = typeOf(second);
    return type && type === typeOf(first) ? type : undefined;
  };
  switch (node.kind) {
    case "literal": {
      const type = typeof node.value;
      return type === "boolean" || type === "number" || type === "string" ? type : undefined;
    }
    case "not":
      return "boolean";
    case "binary":
      if (node.operator === "+") return shared(node.left, node.right) === "number" ? "number" : undefined;
      return "-*/%".includes(node.operator) ? "number" : "boolean";
    case "logical":
      return shared(node.left, node.right);
    case "conditional":
      return shared(node.consequent, node.alternate);
    case "call":
      return node.callee.traits.returns;
    default:
      return undefined;
  }
}

/** Whether evaluating it can be skipped: it neither throws nor has an effect. */
export function isDroppable(node: Expression): boolean {
  if (node.kind === "assign") return false;
  const callee = node.kind === "call" ? node.callee : node.kind === "member" ? node.read : undefined;
  return (callee === undefined || callee.traits.droppable === true) && operandsOf(node).every(isDroppable);
}

export function isCallOf(node: Expression, callee: RuntimeExport): node is Extract<Expression, { kind: "call" }> {
  return node.kind === "call" && node.callee.value === callee.value;
}

function namesOn(prototypes: readonly object[]): Set<string> {
  return new Set(prototypes.flatMap((prototype) => Object.getOwnPropertyNames(prototype)));
}

const ON_EVERY_OBJECT = namesOn([Object.prototype]);
const ON_BUILT_INS = namesOn([
  ...[Array, String, Number, Boolean, BigInt, Symbol, Function, Date, RegExp, Promise].map((type) => type.prototype),
  ...[Map, Set, WeakMap, WeakSet, WeakRef, ArrayBuffer, DataView, Uint8Array].map((type) => type.prototype),
  Object.getPrototypeOf(Uint8Array.prototype),
  { next: 0, return: 0, throw: 0, prototype: 0, callee: 0 },
]);
// Too common a field to give up, and all that it can leak is the name of the user's own function.
ON_BUILT_INS.delete("name");

/**
 * How a member may be read without its guard: "always" where no built-in prototype has that key, "plain" where only a
 * plain object is sure not to inherit it, else "never".
 */
export function inlineRead(key: Expression): "always" | "plain" | "never" {
  if (key.kind !== "literal" || typeof key.value !== "string") return "never";
  if (ON_EVERY_OBJECT.has(key.value) || /^-?\d*$/.test(key.value)) return "never";
  return ON_BUILT_INS.has(key.value) ? "plain" : "always";
}
