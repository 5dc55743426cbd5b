import { type Key, normalKey } from "./collections.ts";
import { fail } from "./errors.ts";
import { Raw } from "./raw.ts";

// The one gate between a template and the properties of JavaScript values.

type Properties = Record<Key, unknown>;

/** The entry or property `key`, or undefined. Members of built-in prototypes are not there. */
export function member(container: unknown, key: Key): unknown {
  if (typeof container !== "object" || container === null) return undefined;
  if (container instanceof Map) {
    const value: unknown = container.get(key);
    return value === undefined ? container.get(otherSpelling(key)) : value;
  }
  return hasProperty(container, key) ? (container as Properties)[key] : undefined;
}

/** Whether the key exists, even with a null value. */
export function hasMember(container: unknown, key: Key): boolean {
  if (typeof container !== "object" || container === null) return false;
  if (container instanceof Map) return container.has(key) || container.has(otherSpelling(key));
  return hasProperty(container, key);
}

function otherSpelling(key: Key): Key {
  return typeof key === "string" ? normalKey(key) : `${key}`;
}

function hasProperty(object: object, key: Key): boolean {
  if (Object.hasOwn(object, key)) return key !== "length" || !Array.isArray(object);
  if (key === "constructor" || !(key in object) || object instanceof Raw) return false;
  let owner: object = object;
  while (!Object.hasOwn(owner, key)) {
    owner = Object.getPrototypeOf(owner);
    if (owner === null) return true; // a proxy that answers for the key
  }
  return !isBuiltInPrototype(owner);
}

let verdicts: WeakMap<object, boolean> | undefined;

/** Built-in prototypes have a native constructor, except those of iterators and generators, which have a tag. */
function isBuiltInPrototype(prototype: object): boolean {
  verdicts ??= new WeakMap();
  let verdict = verdicts.get(prototype);
  if (verdict === undefined) {
    const maker: unknown = Object.hasOwn(prototype, "constructor") && prototype.constructor;
    verdict =
      typeof maker === "function"
        ? /\[native code\]\s*\}\s*$/.test(Function.prototype.toString.call(maker))
        : Symbol.iterator in prototype || Symbol.toStringTag in prototype;
    verdicts.set(prototype, verdict);
  }
  return verdict;
}

/** Whether `callMethod` would find a method of that name. */
export function hasMethod(object: unknown, name: string): boolean {
  return typeof object === "object" && object !== null && hasProperty(object, name) && isCallable(object, name);
}

function isCallable(object: object, name: string): boolean {
  return typeof (object as Properties)[name] === "function";
}

/** Calls a method that the user wrote. */
export function callMethod(object: unknown, name: string, args: readonly unknown[]): unknown {
  if (!hasMethod(object, name)) return fail("undefined", `there is no method ${name}() on this value`);
  return Reflect.apply((object as Properties)[name] as () => unknown, object, args);
}
