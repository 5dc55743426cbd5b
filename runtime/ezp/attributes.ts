import { type Key, listOf } from "../collections.ts";
import { callMethod, hasMethod, member } from "../member.ts";
import { toKey } from "../php/array.ts";
import { is_object } from "../php/functions/index.ts";

/** An object whose attributes are what its `attribute(name)` gives, whatever properties it has. */
class Offer {
  readonly #object: object;

  constructor(object: object) {
    this.#object = object;
  }

  /** Static, because a template must not find it as a member. */
  static read(offer: Offer, key: Key): unknown {
    const object = offer.#object;
    if (hasMethod(object, "hasAttribute") && !callMethod(object, "hasAttribute", [key])) return undefined;
    return callMethod(object, "attribute", [key]);
  }
}

function offersAttributes(value: unknown): value is object {
  return typeof (value as { attribute?: unknown } | null | undefined)?.attribute === "function";
}

/** A plain object is an array, unless it has an `attribute` method. */
export function isObject(value: unknown): boolean {
  return offersAttributes(value) || is_object(value);
}

/** What to read attributes from: the value itself, unless its properties must stay hidden from inline reads. */
export function subject(value: unknown): unknown {
  return offersAttributes(value) ? new Offer(value) : value;
}

/** `container` comes from `subject`. */
export function attribute(container: unknown, key: unknown): unknown {
  return container instanceof Offer ? Offer.read(container, toKey(key)) : member(container, toKey(key));
}

/** `$value.a.b` for a list of keys. */
export function attributePath(value: unknown, keys: readonly unknown[]): unknown {
  return keys.reduce((object, key) => attribute(subject(object), key), value);
}

/** What an object's `attributes()` lists. */
export function attributeNames(value: unknown): readonly unknown[] {
  return hasMethod(value, "attributes") ? listOf(callMethod(value, "attributes", [])) : [];
}
