import { isArray } from "../collections.ts";
import { fail } from "../errors.ts";
import { checkLength } from "../limits.ts";
import { element as anyElement, toKey, withElement } from "../php/array.ts";
import { Raw, unwrap } from "../raw.ts";
import { toText } from "../text.ts";

/** The XHTML context refuses an array, where PHP's `echo` prints "Array". */
export function printable(value: unknown): unknown {
  if (typeof value !== "object" || !isArray(value)) return value;
  return fail("type", "cannot print an array", "use str_join() or {foreach}");
}

function offsetOf(key: unknown): number {
  const offset = toKey(key);
  return typeof offset === "number" ? offset : fail("type", `a string has no element "${offset.slice(0, 40)}"`);
}

/** `$container[$key]` */
export function element(container: unknown, key: unknown): unknown {
  if (typeof container !== "string" && !(container instanceof Raw)) return anyElement(container, key);
  return anyElement(container.toString(), offsetOf(key));
}

/** A copy with `$container[a][b]` set. An undefined key stands for `[]`. */
export function withElements(container: unknown, keys: readonly unknown[], value: unknown): unknown {
  if (keys.length === 0) return value;
  const [key, ...rest] = keys;
  const plain = unwrap(container);
  if (typeof plain === "string" && key !== undefined && rest.length === 0) return withCharacter(plain, key, value);
  const inner = key === undefined || rest.length === 0 ? undefined : anyElement(plain, key);
  return withElement(plain, key, withElements(inner, rest, value));
}

/** As `withElements`, but where `container` is `owned`, a copy that nothing else holds, it is changed in place. */
export function putElements(container: unknown, owned: unknown, keys: readonly unknown[], value: unknown): unknown {
  if (container !== owned) return withElements(container, keys, value);
  const [key, ...rest] = keys;
  const index = Array.isArray(container) ? (key ?? container.length) : key;
  const item = (): unknown => withElements(key === undefined ? undefined : anyElement(container, key), rest, value);
  if (container instanceof Map && key !== undefined) return container.set(key, item());
  if (!Array.isArray(container) || typeof index !== "number" || index < 0 || index > container.length) {
    return withElements(container, keys, value);
  }
  container[index] = item();
  return container;
}

function withCharacter(text: string, key: unknown, value: unknown): string {
  const offset = offsetOf(key);
  const index = offset < 0 ? text.length + offset : offset;
  const character = toText(value)[0] ?? fail("type", "cannot put an empty string at an offset of a string");
  checkLength(index);
  return index < 0 ? text : text.slice(0, index).padEnd(index) + character + text.slice(index + 1);
}
