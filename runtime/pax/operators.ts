import { entriesOf, isArray } from "../collections.ts";
import { fail } from "../errors.ts";
import { hasMember, member } from "../member.ts";
import { element, fromEntries, toKey, withElement } from "../php/array.ts";
import { describeType, isNumeric, toInt, toNumber } from "../php/numbers.ts";
import { unwrap } from "../raw.ts";

// PHP's operators that only whole blocks of PHP need.

/** The value after `++` (a step of 1) or `--`. */
export function stepped(value: unknown, step: 1 | -1): unknown {
  if (typeof value === "number") return value + step;
  if (value === undefined || value === null) return step > 0 ? 1 : null;
  if (typeof value === "boolean") return value;
  if (isNumeric(value)) return toNumber(value) + step;
  return fail("type", `cannot count with ${describeType(value)} that is not a number`);
}

const bitsOf = (value: unknown): bigint => BigInt(toInt(toNumber(value)));

function distanceOf(value: unknown): bigint {
  const distance = bitsOf(value);
  if (distance < 0n) fail("arithmetic", "cannot shift by a negative number");
  return distance > 64n ? 64n : distance;
}

export function shiftLeft(value: unknown, distance: unknown): number {
  return Number(BigInt.asIntN(64, bitsOf(value) << distanceOf(distance)));
}

export function shiftRight(value: unknown, distance: unknown): number {
  return Number(bitsOf(value) >> distanceOf(distance));
}

export function bitNot(value: unknown): number {
  return Number(~bitsOf(value));
}

export function elementIfSet(container: unknown, key: unknown): unknown {
  const value = element(container, key);
  return value === "" && typeof unwrap(container) === "string" ? undefined : value;
}

/** `unset($container[a][b])`, as a copy. */
export function withoutPath(container: unknown, keys: readonly unknown[]): unknown {
  const key = toKey(keys[0]);
  if (!isArray(container) || !hasMember(container, key)) return container;
  if (keys.length > 1) return withElement(container, key, withoutPath(member(container, key), keys.slice(1)));
  return fromEntries(entriesOf(container).filter(([other]) => other !== key));
}
