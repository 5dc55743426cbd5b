import { isArray } from "../collections.ts";
import { fail } from "../errors.ts";
import { checkLength } from "../limits.ts";
import { element as anyElement, toKey, withElement } from "../php/array.ts";
import { describeType, parseNumeric } from "../php/numbers.ts";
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

/** `$container[$key]` as `is_set` reads it: a string has nothing at a wrong offset. */
export function peek(container: unknown, key: unknown): unknown {
  const plain = unwrap(container);
  const found = anyElement(plain, key);
  return typeof plain === "string" && found === "" ? undefined : found;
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

function stepped(value: unknown, step: number): unknown {
  if (typeof value === "number" || typeof value === "bigint") return Number(value) + step;
  if (typeof value === "boolean") return value;
  return fail("type", `cannot count ${step > 0 ? "up" : "down"} from ${describeType(value)}`);
}

/** `++`, which also counts through letters: "az" becomes "ba". */
export function increment(value: unknown): unknown {
  if (typeof value === "number") return value + 1;
  const plain = unwrap(value) ?? 0;
  if (typeof plain !== "string") return stepped(plain, 1);
  const number = parseNumeric(plain);
  return number === undefined ? successor(plain) : number + 1;
}

/** `--`, which leaves null and words as they are. */
export function decrement(value: unknown): unknown {
  const plain = unwrap(value) ?? null;
  if (typeof plain !== "string") return plain === null ? null : stepped(plain, -1);
  const number = plain === "" ? 0 : parseNumeric(plain);
  return number === undefined ? plain : number - 1;
}

function successor(text: string): string {
  let start = text.length;
  while (start > 0 && "zZ9".includes(text.charAt(start - 1))) start--;
  const rolled = text.slice(start).replaceAll("z", "a").replaceAll("Z", "A").replaceAll("9", "0");
  if (start === 0) return (/^[aA]/.test(rolled) ? rolled.charAt(0) : "1") + rolled;
  const last = text.charAt(start - 1);
  return (
    text.slice(0, start - 1) + (/[a-z\d]/i.test(last) ? String.fromCharCode(last.charCodeAt(0) + 1) : last) + rolled
  );
}
